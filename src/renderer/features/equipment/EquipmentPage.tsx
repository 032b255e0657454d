import { ActionIcon, Button, Group, Menu, Text } from '@mantine/core'
import { useInterval } from '@mantine/hooks'
import { IconChevronDown, IconChevronRight, IconDots, IconRouter } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { api, useLive } from '../../app/api.ts'
import { stationNow } from '../../app/connection.ts'
import { useT, type TextKey } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { DataList, RowButton, TwoLines, type Column } from '../../ui/DataList.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { Page, Waiting } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { CHANNELS, channelView } from './channels.ts'
import { BridgeDialog, PublicDrillDialog, SettingsDialog, StopDialog } from './dialogs.tsx'
import { HealthMark } from './Health.tsx'
import { Monitor } from './Monitor.tsx'
import { OutputDialog } from './OutputDialog.tsx'
import { fieldsOf, useOutputs, type OutputRow } from './queries.ts'
import { TestDialog, type Tested } from './TestDialog.tsx'
import { treeOf, type BridgeRow, type Node } from './tree.ts'

/** Counters change with every byte, so they are polled and not pushed. */
const COUNTERS_MS = 5000
const INDENT = 22

export function EquipmentPage(): ReactNode {
  const t = useT()
  const time = useTime()
  const { can, station } = useSession()
  const outputs = useOutputs()
  const details = useLive(['outputs'], ['equipment-details'], () => api.equipment.details.query())
  const [dialog, show] = useState<ReactNode>()
  const [unfolded, setUnfolded] = useState<string[]>([])
  const act = useAction((work: () => Promise<unknown>) => work())
  useInterval(() => void Promise.all([outputs.refetch(), details.refetch()]), COUNTERS_MS, { autoInvoke: true })

  const close = (): void => show(undefined)
  const test = (tested: Tested): void => show(<TestDialog {...tested} onClose={close} />)
  const saved = (tested: Tested & { enabled: boolean }): void => (tested.enabled ? test(tested) : close())
  const editBridge = (bridge?: BridgeRow): void =>
    show(<BridgeDialog bridge={bridge} onClose={close} onSaved={saved} />)
  const add = (channel: string, name: string): void => {
    const output = {
      channel,
      name,
      mode: station.mode === 'live' ? 'live' : 'rehearsal',
      enabled: true,
      settings: {},
    } as const
    show(<OutputDialog output={output} onClose={close} onSaved={saved} />)
  }

  const moreActions = (output: OutputRow): [TextKey, () => void][] => {
    const { id, enabled, mode, channel, hasLink } = output
    const configures = output.settings !== null
    const offered: [boolean, TextKey, () => void][] = [
      [hasLink && can('links.monitor'), 'equipment.monitor', () => show(<Monitor output={output} onClose={close} />)],
      [enabled && can('outputs.test'), 'equipment.restart', () => act.run(() => api.equipment.restart.mutate({ id }))],
      [enabled && configures, 'equipment.stop', () => show(<StopDialog output={output} onClose={close} />)],
      [
        !enabled && configures,
        'equipment.start',
        () => act.run(() => api.equipment.save.mutate({ ...fieldsOf(output), enabled: true })),
      ],
      [
        configures && mode === 'live' && channel !== 'feed' && !output.isInput,
        'equipment.publicDrill',
        () => show(<PublicDrillDialog output={output} onClose={close} />),
      ],
    ]
    return offered.filter(([isOffered]) => isOffered).map(([, label, run]) => [label, run])
  }
  const actions = ({ output, bridge, name, key: id }: Node): ReactNode => {
    const more = output ? moreActions(output) : []
    return (
      <Group gap={4} wrap="nowrap">
        {(output ?? bridge)?.enabled && can('outputs.test') && (
          <RowButton label={t('equipment.test')} onClick={() => test({ id, name, isBridge: Boolean(bridge) })} />
        )}
        {bridge && can('station.configure') && (
          <RowButton label={t('common.edit')} onClick={() => editBridge(bridge)} />
        )}
        {output?.settings && (
          <RowButton
            label={t('common.edit')}
            onClick={() => show(<OutputDialog output={fieldsOf(output)} onClose={close} onSaved={saved} />)}
          />
        )}
        {more.length > 0 && (
          <Menu position="bottom-end">
            <Menu.Target>
              <ActionIcon variant="default" size={26} aria-label={t('equipment.more', { name })}>
                <IconDots size={14} />
              </ActionIcon>
            </Menu.Target>
            <Menu.Dropdown>
              {more.map(([label, run]) => (
                <Menu.Item key={label} onClick={run}>
                  {t(label)}
                </Menu.Item>
              ))}
            </Menu.Dropdown>
          </Menu>
        )}
      </Group>
    )
  }

  const branch = ({ key, depth, name, address, devices }: Node): ReactNode => {
    const isOpen = unfolded.includes(key)
    return (
      <Group gap={2} wrap="nowrap" pl={depth * INDENT + (devices ? 0 : INDENT + 2)}>
        {devices && (
          <ActionIcon
            variant="subtle"
            color="gray"
            size={INDENT}
            aria-label={t('equipment.devices', { name })}
            aria-expanded={isOpen}
            onClick={() => setUnfolded(isOpen ? unfolded.filter((each) => each !== key) : [...unfolded, key])}
          >
            {isOpen ? <IconChevronDown size={16} /> : <IconChevronRight size={16} />}
          </ActionIcon>
        )}
        <div style={{ minWidth: 0 }}>
          <TwoLines first={name} second={address} />
        </div>
      </Group>
    )
  }
  const kind = ({ output, bridge }: Node): string =>
    output ? t(channelView(output.channel).title) : bridge ? t('equipment.bridge') : ''
  const usage = ({ output }: Node): string => {
    const until = output?.publicDrillUntil ?? 0
    if (until > stationNow()) return t('equipment.publicDrillUntil', { time: time.short(until) })
    return output ? t(`equipment.mode.${output.mode}`) : ''
  }
  const detail = ({ health, devices, output }: Node): string => {
    if (health?.state === 'down') return t(health.cause)
    if (devices?.silent) return t('equipment.silent', devices)
    const { bytesIn, bytesOut, damaged } = output?.counters ?? {}
    return bytesIn === undefined
      ? ''
      : t('equipment.counters', { bytesIn, bytesOut: bytesOut ?? 0, damaged: damaged ?? 0 })
  }
  const columns: Column<Node>[] = [
    { title: t('equipment.device'), width: '1.4fr', value: ({ name }) => name, show: branch },
    {
      title: t('field.type'),
      width: '135px',
      value: (node) => `${kind(node)} ${usage(node)}`.trim(),
      show: (node) => <TwoLines first={kind(node)} second={usage(node)} />,
    },
    {
      title: t('common.state'),
      width: '115px',
      value: ({ health }) => (health ? t(`health.${health.state}`) : ''),
      show: ({ health }) => health && <HealthMark health={health} />,
    },
    {
      title: t('equipment.heard'),
      width: '105px',
      value: ({ lastHeard }) => (lastHeard === null ? '' : time.sortable(lastHeard)),
      show: ({ lastHeard }) =>
        lastHeard !== null && (
          <Text>{time.short(lastHeard).length > 5 ? time.short(lastHeard) : time.precise(lastHeard)}</Text>
        ),
    },
    {
      title: t('equipment.signal'),
      width: '64px',
      value: ({ signalDbm }) => (signalDbm === null ? '' : `${signalDbm} dBm`),
    },
    { title: t('equipment.errors'), width: '48px', value: ({ errors }) => errors ?? '' },
    {
      title: t('equipment.detail'),
      width: '1fr',
      value: detail,
      show: (node) => (
        <Text
          size="xs"
          lineClamp={3}
          lh={1.2}
          title={detail(node)}
          c={node.health?.state === 'down' || node.devices?.silent ? undefined : 'dimmed'}
        >
          {detail(node)}
        </Text>
      ),
    },
    { title: t('common.actions'), width: '140px', show: actions },
  ]
  const settings = details.data?.settings
  const buttons = (
    <>
      <Button
        variant="default"
        onClick={() => settings && show(<SettingsDialog settings={settings} onClose={close} />)}
      >
        {t('common.settings')}
      </Button>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button rightSection={<IconChevronDown size={16} />}>{t('equipment.add')}</Button>
        </Menu.Target>
        <Menu.Dropdown>
          {CHANNELS.map(({ name, title, icon: ChannelIcon }) => (
            <Menu.Item key={name} leftSection={<ChannelIcon size={16} />} onClick={() => add(name, t(title))}>
              {t(title)}
            </Menu.Item>
          ))}
          <Menu.Item leftSection={<IconRouter size={16} />} onClick={() => editBridge()}>
            {t('equipment.bridgeTitle')}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </>
  )

  return (
    <Page title={t('nav.equipment')} help="equipment" actions={can('station.configure') && buttons}>
      <Problems problems={act.problems} />
      {outputs.data && details.data ? (
        <DataList
          name={t('nav.equipment')}
          rows={treeOf(outputs.data, details.data, unfolded)}
          keyOf={({ key }) => key}
          columns={columns}
          empty={t('equipment.empty')}
          rowHeight={50}
          holdsOrder={false}
        />
      ) : (
        <Waiting error={outputs.error ?? details.error} />
      )}
      {dialog}
    </Page>
  )
}
