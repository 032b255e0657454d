import { Button, Group, Menu, Select, Text } from '@mantine/core'
import { useInterval } from '@mantine/hooks'
import { IconChevronDown } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { MAX_PUBLIC_DRILL_HOURS, type OutputFields } from '../../../shared/outputs.ts'
import { api } from '../../app/api.ts'
import { stationNow } from '../../app/connection.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { DataList, RowButton, TwoLines, type Column } from '../../ui/DataList.tsx'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { Page, Waiting } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { CHANNELS, channelView } from './channels.ts'
import { HealthMark } from './Health.tsx'
import { OutputDialog } from './OutputDialog.tsx'
import { useOutputs, type OutputRow } from './queries.ts'
import { TestDialog } from './TestDialog.tsx'

/** Counters change with every byte, so they are polled and not pushed. */
const COUNTERS_MS = 5000

export function EquipmentPage(): ReactNode {
  const t = useT()
  const time = useTime()
  const { can, station } = useSession()
  const { data: outputs, error, refetch } = useOutputs()
  const [edited, setEdited] = useState<OutputFields>()
  const [tested, setTested] = useState<{ id: string; name: string }>()
  const [drilled, setDrilled] = useState<OutputRow>()
  useInterval(() => void refetch(), COUNTERS_MS, { autoInvoke: true })

  const detail = ({ health, counters }: OutputRow): string =>
    health.state === 'down'
      ? t(health.cause)
      : counters?.lastHeard
        ? t('equipment.heard', { time: time.precise(counters.lastHeard) })
        : ''
  const traffic = ({ counters }: OutputRow): string =>
    counters
      ? t('equipment.counters', { bytesIn: counters.bytesIn, bytesOut: counters.bytesOut, damaged: counters.damaged })
      : ''
  const use = ({ mode, publicDrillUntil: until }: OutputRow): ReactNode => (
    <>
      <Text fw={mode === 'live' ? 600 : undefined}>{t(`equipment.mode.${mode}`)}</Text>
      {until !== null && until > stationNow() && (
        <Text size="xs" c="var(--warn)" lh={1.1}>
          {t('equipment.publicDrillUntil', { time: time.short(until) })}
        </Text>
      )}
    </>
  )
  const actions = (output: OutputRow): ReactNode => (
    <Group gap={4} wrap="nowrap">
      {output.enabled && can('outputs.test') && (
        <RowButton label={t('equipment.test')} onClick={() => setTested(output)} />
      )}
      {output.settings && (
        <RowButton label={t('common.edit')} onClick={() => setEdited({ ...output, settings: output.settings ?? {} })} />
      )}
      {output.settings && output.mode === 'live' && output.channel !== 'feed' && (
        <RowButton label={t('equipment.publicDrill')} onClick={() => setDrilled(output)} />
      )}
    </Group>
  )
  const columns: Column<OutputRow>[] = [
    {
      title: t('equipment.output'),
      width: '1fr',
      value: ({ name }) => name,
      show: ({ name, address }) => <TwoLines first={name} second={address} />,
    },
    { title: t('equipment.channel'), width: '105px', value: ({ channel }) => t(channelView(channel).title) },
    { title: t('equipment.mode'), width: '110px', value: ({ mode }) => t(`equipment.mode.${mode}`), show: use },
    {
      title: t('common.state'),
      width: '120px',
      value: ({ health }) => t(`health.${health.state}`),
      show: ({ health }) => <HealthMark health={health} />,
    },
    {
      title: t('equipment.detail'),
      width: '1.5fr',
      value: detail,
      show: (output) => <TwoLines first={detail(output)} second={traffic(output)} />,
    },
    { title: t('common.actions'), width: '245px', show: actions },
  ]
  const addMenu = (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button rightSection={<IconChevronDown size={16} />}>{t('equipment.add')}</Button>
      </Menu.Target>
      <Menu.Dropdown>
        {CHANNELS.map(({ name, title, icon: ChannelIcon }) => (
          <Menu.Item
            key={name}
            leftSection={<ChannelIcon size={16} />}
            onClick={() =>
              setEdited({
                channel: name,
                name: t(title),
                mode: station.mode === 'live' ? 'live' : 'rehearsal',
                enabled: true,
                settings: {},
              })
            }
          >
            {t(title)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  )

  return (
    <Page title={t('nav.equipment')} help="equipment" actions={can('station.configure') && addMenu}>
      {outputs ? (
        <DataList
          name={t('nav.equipment')}
          rows={outputs}
          keyOf={({ id }) => id}
          columns={columns}
          empty={t('equipment.empty')}
          rowHeight={56}
        />
      ) : (
        <Waiting error={error} />
      )}
      {edited && (
        <OutputDialog
          output={edited}
          onClose={() => setEdited(undefined)}
          onSaved={(saved) => {
            setEdited(undefined)
            if (saved.enabled) setTested(saved)
          }}
        />
      )}
      {tested && <TestDialog id={tested.id} name={tested.name} onClose={() => setTested(undefined)} />}
      {drilled && <PublicDrillDialog output={drilled} onClose={() => setDrilled(undefined)} />}
    </Page>
  )
}

function PublicDrillDialog({ output: { id, name }, onClose }: { output: OutputRow; onClose: () => void }): ReactNode {
  const t = useT()
  const submission = useSubmission({ hours: '0' }, ({ hours }) =>
    api.equipment.openToPublicDrill.mutate({ id, hours: Number(hours) }).then(onClose),
  )
  const options = [0, 1, 2, 4, MAX_PUBLIC_DRILL_HOURS].map((total) => ({
    value: String(total),
    label: total === 0 ? t('equipment.publicDrillOff') : t('common.hours', { total }),
  }))
  return (
    <FormDialog title={t('equipment.publicDrill')} act={t('common.save')} submission={submission} onClose={onClose}>
      <Select label={t('equipment.publicDrillFor')} data={options} {...submission.form.getInputProps('hours')} />
      {submission.form.values.hours !== '0' && <Notice tone="warn">{t('equipment.publicDrillHint', { name })}</Notice>}
    </FormDialog>
  )
}
