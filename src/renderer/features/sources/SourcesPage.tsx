import { Button, Group, Menu, Text } from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import type { Health } from '../../../shared/outputs.ts'
import { blankSource, DRAWN_LAYERS, isOneOf, SOURCE_KINDS } from '../../../shared/sources.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { DataList, RowButton, TwoLines, type Column } from '../../ui/DataList.tsx'
import { upload } from '../../ui/files.ts'
import { Notice, Problems, type Tone } from '../../ui/Notice.tsx'
import { Page, Waiting } from '../../ui/Page.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { useTime } from '../../ui/time.ts'
import { HealthMark } from '../equipment/Health.tsx'
import { useSources, type SourceRow } from './queries.ts'
import { SourceDialog, type EditedSource } from './SourceDialog.tsx'

function healthOf({ enabled, problem, heardAt }: SourceRow): Health {
  if (!enabled) return { state: 'off' }
  return problem ? { state: 'down', cause: problem } : { state: heardAt === null ? 'starting' : 'up' }
}

export function SourcesPage(): ReactNode {
  const t = useT()
  const time = useTime()
  const { can } = useSession()
  const { data: rows, error } = useSources()
  const [edited, setEdited] = useState<EditedSource>()
  const act = useAction((work: () => Promise<[Tone, string]>) => work())

  const visit = (id: string, name: string): void =>
    act.run(async () => {
      const { problem } = await api.sources.visit.mutate({ id })
      return problem ? ['bad', `${name}: ${t(problem)}`] : ['good', t('source.answered', { name })]
    })
  const load = ({ id, name, enabled }: SourceRow, file: File): void =>
    act.run(async () => {
      const { total, notes } = await api.hazards.load.mutate({ id, uploadId: await upload('hazards', file) })
      const said = [
        t('source.loaded', { name, total }),
        ...notes.map((note) => t(note)),
        ...(enabled ? [] : [t('source.loadedOff')]),
      ]
      return [said.length > 1 ? 'warn' : 'good', said.join(' ')]
    })

  const isFileOnly = ({ enabled, hasAddress }: SourceRow): boolean => enabled && !hasAddress
  const detail = ({ problem, heardAt, enabled }: SourceRow): string =>
    [enabled && problem && t(problem), heardAt !== null && t('equipment.heard', { time: time.short(heardAt) })]
      .filter(Boolean)
      .join(' ')
  const columns: Column<SourceRow>[] = [
    {
      title: t('common.name'),
      width: '1.3fr',
      value: ({ name }) => name,
      show: ({ name, kind }) => <TwoLines first={name} second={t(`source.kind.${kind}`)} />,
    },
    {
      title: t('common.state'),
      width: '130px',
      value: (row) => t(isFileOnly(row) ? 'source.fileOnly' : `health.${healthOf(row).state}`),
      show: (row) =>
        isFileOnly(row) ? <Text c="dimmed">{t('source.fileOnly')}</Text> : <HealthMark health={healthOf(row)} />,
    },
    {
      title: t('equipment.detail'),
      width: '2fr',
      value: detail,
      show: (row) => <TwoLines first={detail(row)} second={row.address.replace(/\/\/[^/@]*@/, '//')} />,
    },
    {
      title: t('common.actions'),
      width: '270px',
      show: (row) => (
        <Group gap={6} wrap="nowrap">
          {can('station.configure') && <RowButton label={t('common.edit')} onClick={() => setEdited(row)} />}
          {can('outputs.test') && row.enabled && row.hasAddress && (
            <RowButton label={t('source.visit')} onClick={() => visit(row.id, row.name)} />
          )}
          {can('records.manage') && isOneOf(DRAWN_LAYERS, row.kind) && (
            <PickFile size="compact-xs" h={26} label={t('source.load')} onPick={(file) => load(row, file)} />
          )}
        </Group>
      ),
    },
  ]
  const actions = can('station.configure') && (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button leftSection={<IconPlus size={16} />}>{t('source.add')}</Button>
      </Menu.Target>
      <Menu.Dropdown>
        {SOURCE_KINDS.map((kind) => (
          <Menu.Item key={kind} onClick={() => setEdited(blankSource(kind))}>
            {t(`source.kind.${kind}`)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  )
  return (
    <Page title={t('nav.sources')} help="sources" actions={actions}>
      {act.pending && <Notice tone="quiet">{t('source.working')}</Notice>}
      {act.result && <Notice tone={act.result[0]}>{act.result[1]}</Notice>}
      <Problems problems={act.problems} />
      {rows ? (
        <DataList
          name={t('nav.sources')}
          rows={rows.toSorted((a, b) => Number(b.enabled) - Number(a.enabled))}
          keyOf={({ id }) => id}
          columns={columns}
          empty={t('common.loading')}
          rowHeight={50}
        />
      ) : (
        <Waiting error={error} />
      )}
      {edited && (
        <SourceDialog
          source={edited}
          onSaved={(id, { name, enabled, address }) => enabled && address.trim() !== '' && visit(id, name)}
          onClose={() => setEdited(undefined)}
        />
      )}
    </Page>
  )
}
