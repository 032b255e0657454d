import { Anchor, Button, Checkbox, Select, Text } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { boundsOf } from '../../../shared/geometry.ts'
import { api, useLive } from '../../app/api.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { MapView } from '../../map/MapView.tsx'
import { useAction, useSubmission } from '../../ui/action.ts'
import { DataList, TwoLines, type Column } from '../../ui/DataList.tsx'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { Waiting } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { lookOf, SirenMark, useSirenMarkers, useSirens, type SirenRow } from './looks.tsx'

export function SirenBoard(): ReactNode {
  const t = useT()
  const time = useTime()
  const { can } = useSession()
  const sirens = useSirens()
  const markers = useSirenMarkers(true)
  const [keys, setKeys] = useState<string[]>([])
  const [sounding, setSounding] = useState(false)
  const chosen = sirens?.filter(({ key }) => keys.includes(key)) ?? []
  const meant = chosen.length > 0 ? chosen : (sirens ?? [])
  const testing = useAction(() =>
    Promise.all([...new Set(meant.map(({ output }) => output.id))].map((id) => api.equipment.test.mutate({ id }))),
  )
  if (!sirens) return <Waiting error={null} />

  const toggle = (key: string): void =>
    setKeys(keys.includes(key) ? keys.filter((each) => each !== key) : [...keys, key])
  const detail = ({ order, check, output: { health } }: SirenRow): string => {
    if (order?.evidence) return `${time.precise(order.at)} ${t(order.evidence)}`
    return health.state === 'down' ? t(health.cause) : check?.ok === false ? t(check.evidence) : ''
  }
  const tested = ({ check, isTestable }: SirenRow): string =>
    t(!isTestable ? 'sirens.untestable' : !check ? 'sirens.untested' : check.ok ? 'sirens.passed' : 'sirens.failedTest')
  const columns: Column<SirenRow>[] = [
    {
      title: t('sirens.siren'),
      width: '1fr',
      value: ({ name }) => name,
      show: ({ key, name, output }) => (
        <Checkbox
          size="xs"
          checked={keys.includes(key)}
          onChange={() => toggle(key)}
          styles={{ body: { alignItems: 'center' }, labelWrapper: { minWidth: 0 } }}
          label={<TwoLines first={name} second={output.name} />}
        />
      ),
    },
    {
      title: t('common.state'),
      width: '1.5fr',
      value: (siren) => t(`sirenState.${lookOf(siren)}`),
      show: (siren) => (
        <>
          <SirenMark look={lookOf(siren)} />
          <Text size="xs" c="dimmed" truncate lh={1.1} title={detail(siren)}>
            {siren.order ? (
              <Anchor component={Link} href={`/alerts/${siren.order.messageId}`} inherit>
                {detail(siren) || t('detection.openAlert')}
              </Anchor>
            ) : (
              detail(siren)
            )}
          </Text>
        </>
      ),
    },
    {
      title: t('sirens.lastTest'),
      width: '125px',
      value: tested,
      show: (siren) => (
        <div title={siren.check ? t(siren.check.evidence) : undefined}>
          <TwoLines first={tested(siren)} second={siren.check ? time.short(siren.check.at) : ''} />
        </div>
      ),
    },
  ]
  const toolbar = sirens.length > 0 && (
    <>
      {can('outputs.test') && (
        <Button size="xs" flex="none" variant="default" loading={testing.pending} onClick={() => testing.run()}>
          {t('sirens.testNow')}
        </Button>
      )}
      {can('alerts.write') && (
        <Button size="xs" flex="none" variant="default" onClick={() => setSounding(true)}>
          {t(chosen.length > 0 ? 'sirens.soundChosen' : 'sirens.soundAll')}
        </Button>
      )}
    </>
  )
  return (
    <>
      <Problems problems={testing.problems} />
      <div className="columns" style={{ gridTemplateColumns: 'minmax(720px, 55%) minmax(0, 1fr)' }}>
        <DataList
          name={t('tsunamiTab.sirens')}
          rows={sirens}
          keyOf={({ key }) => key}
          columns={columns}
          empty={t('sirens.none')}
          toolbar={toolbar}
          rowHeight={46}
        />
        <MapView
          places={{ ...markers, onOpen: (index) => toggle(sirens[index]?.key ?? '') }}
          view={meant.length > 0 ? boundsOf(meant.map(({ position }) => position)) : undefined}
        />
      </div>
      {sounding && <SoundingDialog sirens={meant} onClose={() => setSounding(false)} />}
    </>
  )
}

function SoundingDialog({ sirens, onClose }: { sirens: SirenRow[]; onClose: () => void }): ReactNode {
  const t = useT()
  const language = useLanguage()
  const [, navigate] = useLocation()
  const { data: templates = [] } = useLive(['templates', 'profile'], ['sounding-templates'], () =>
    api.alerts.templates.query(),
  )
  const submission = useSubmission({ templateId: '' }, async ({ templateId }) => {
    const { id } = await api.sirens.draftSounding.mutate({
      keys: sirens.map(({ key }) => key),
      templateId: templateId || (templates[0]?.id ?? ''),
    })
    navigate(`/alerts/${id}`)
  })
  const { form } = submission
  return (
    <FormDialog title={t('sirens.sound')} act={t('sirens.prepare')} submission={submission} onClose={onClose}>
      <Text lineClamp={4}>{sirens.map(({ name }) => name).join(', ')}</Text>
      <Select
        label={t('sirens.cause')}
        data={templates.map(({ id, texts }) => ({ value: id, label: texts[language].event }))}
        {...form.getInputProps('templateId')}
        value={form.values.templateId || (templates[0]?.id ?? null)}
      />
      <Text c="dimmed">{t('sirens.soundHint')}</Text>
    </FormDialog>
  )
}
