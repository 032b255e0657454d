import { ActionIcon, Group, Menu, Select, Text } from '@mantine/core'
import { keepPreviousData, useQuery } from '@tanstack/react-query'
import {
  IconArrowsHorizontal,
  IconChevronLeft,
  IconChevronRight,
  IconDots,
  IconZoomIn,
  IconZoomOut,
} from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { DAY, HOUR, MINUTE } from '../../../shared/time.ts'
import type { Series } from '../../../shared/tsunami/sea.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { download } from '../../ui/download.ts'
import { Problems } from '../../ui/Notice.tsx'
import { Waiting } from '../../ui/Page.tsx'
import { useNow, useTime } from '../../ui/time.ts'
import { ImportRecordDialog, RemoveRecordDialog } from './RecordDialogs.tsx'
import type { BuoyRow, SeaRecord } from './queries.ts'
import { SeaChart, type Span } from './SeaChart.tsx'

export type Subject = { buoy: BuoyRow; exercise: boolean } | { record: SeaRecord; replayAt: number | undefined }

interface SeaPanelProps {
  subject: Subject | undefined
  buoys: BuoyRow[]
  records: SeaRecord[]
  onChoose: (id: string) => void
}

const NARROWEST_MS = 10 * MINUTE

function useSeries(subject: Subject | undefined, span?: Span): { data: Series | undefined; error: unknown } {
  const [from, to] = span ?? []
  const of =
    subject && ('buoy' in subject ? { id: subject.buoy.id, exercise: subject.exercise } : { id: subject.record.id })
  return useQuery({
    queryKey: ['series', of, from, to],
    queryFn: () =>
      of?.exercise === undefined
        ? api.tsunami.record.query({ id: of?.id ?? '', from, to })
        : api.buoys.series.query({ ...of, from, to }),
    enabled: of !== undefined,
    meta: { topics: ['sea'], restMs: 300 },
    placeholderData: keepPreviousData,
    gcTime: 0,
  })
}

/** What is worth looking at, until the operator zooms. */
function usualSpan(subject: Subject, { events, span }: Series, now: number): Span {
  if ('buoy' in subject) {
    const latest = events.findLast(({ lastAt }) => now - lastAt < 3 * HOUR)
    return [latest ? Math.min(latest.declaredAt, now - HOUR) - HOUR : now - DAY, now]
  }
  const { record, replayAt } = subject
  if (replayAt !== undefined) {
    const end = Math.ceil(replayAt / (30 * MINUTE)) * 30 * MINUTE
    return [end - 2 * HOUR, end]
  }
  const wave = events.find(({ kind }) => kind === 'tsunami')?.declaredAt ?? record.quake?.at
  return wave === undefined
    ? (span ?? [record.from, record.to])
    : [Math.min(record.quake?.at ?? Infinity, wave - 30 * MINUTE) - 15 * MINUTE, wave + 2 * HOUR]
}

export function SeaPanel({ subject, buoys, records, onChoose }: SeaPanelProps): ReactNode {
  const t = useT()
  const now = useNow(MINUTE / 4)
  const [zoomed, zoom] = useState<Span>()
  const { data: whole, error } = useSeries(subject)
  const span = zoomed ?? (subject && whole && usualSpan(subject, whole, Math.ceil(now / (5 * MINUTE)) * 5 * MINUTE))
  const shown = useSeries(span && subject, span).data
  const [from = 0, to = 0] = span ?? []
  const scale = (factor: number, shift = 0): void => {
    const half = Math.max(NARROWEST_MS, Math.min(400 * DAY, (to - from) * factor)) / 2
    const middle = (from + to) / 2 + shift * (to - from)
    zoom([middle - half, middle + half])
  }
  const buttons = [
    ['sea.earlier', IconChevronLeft, () => scale(1, -0.5)],
    ['sea.zoomOut', IconZoomOut, () => scale(2.5)],
    ['sea.zoomIn', IconZoomIn, () => scale(0.4)],
    ['sea.later', IconChevronRight, () => scale(1, 0.5)],
    [
      zoomed ? 'sea.usual' : 'sea.whole',
      IconArrowsHorizontal,
      () => zoom(zoomed ? undefined : (whole?.span ?? undefined)),
    ],
  ] as const
  const wave = shown?.events.findLast(
    ({ kind, declaredAt, lastAt }) => kind === 'tsunami' && declaredAt <= to && lastAt >= from,
  )
  const figures = wave && [
    wave.crestMm === undefined ? t('sea.height', { mm: wave.largestMm }) : t('sea.crest', { mm: wave.crestMm }),
    wave.periodMinutes !== undefined && t('sea.period', { minutes: wave.periodMinutes }),
  ]
  const options = (rows: { id: string; name: string }[]): { value: string; label: string }[] =>
    rows.map(({ id, name }) => ({ value: id, label: name }))

  return (
    <section
      className="panel"
      aria-label={t('sea.title')}
      style={{ display: 'flex', flexDirection: 'column', padding: 8, gap: 2 }}
    >
      <Group gap={4} wrap="nowrap">
        <Select
          size="xs"
          w={250}
          aria-label={t('sea.title')}
          data={[
            {
              group: t('tsunamiTab.buoys'),
              items: options(buoys.map(({ id, name }) => ({ id, name: t('buoy.named', { name }) }))),
            },
            { group: t('sea.records'), items: options(records) },
          ]}
          value={subject ? ('buoy' in subject ? subject.buoy : subject.record).id : null}
          onChange={(id) => id && onChoose(id)}
        />
        <Text flex={1} ml={6} size="xs" fw={600} truncate>
          {figures?.filter(Boolean).join(' · ')}
        </Text>
        {buttons.map(([label, ButtonIcon, run], index) => (
          <ActionIcon
            key={index}
            variant="default"
            size={30}
            aria-label={t(label)}
            title={t(label)}
            disabled={!whole?.span}
            onClick={run}
          >
            <ButtonIcon size={16} />
          </ActionIcon>
        ))}
        <RecordMenu subject={subject} hasData={Boolean(whole?.span)} buoys={buoys} onChoose={onChoose} />
      </Group>
      {subject && !shown ? (
        <Waiting error={error} />
      ) : shown && span && whole?.span ? (
        <SeaChart
          series={shown}
          span={span}
          onZoom={([start, end]) => zoom([start, Math.max(end, start + NARROWEST_MS)])}
        />
      ) : (
        <Text c="dimmed" m="auto" p="md" ta="center">
          {t(subject ? 'sea.noData' : 'sea.nothing')}
        </Text>
      )}
    </section>
  )
}

function RecordMenu({
  subject,
  hasData,
  buoys,
  onChoose,
}: Omit<SeaPanelProps, 'records'> & { hasData: boolean }): ReactNode {
  const t = useT()
  const time = useTime()
  const now = useNow(MINUTE)
  const { can } = useSession()
  const [dialog, show] = useState<ReactNode>()
  const close = (): void => show(undefined)
  const act = useAction((work: () => Promise<unknown>) => work())
  const live =
    subject && 'buoy' in subject && hasData
      ? { id: subject.buoy.id, exercise: subject.exercise, name: subject.buoy.name }
      : undefined
  const keep = async (): Promise<void> => {
    if (live)
      onChoose(
        (await api.buoys.keepAsRecord.mutate({ ...live, name: `${live.name} ${time.sortable(now).slice(0, 16)}` })).id,
      )
  }
  return (
    <>
      <Menu position="top-end">
        <Menu.Target>
          <ActionIcon variant="default" size={30} aria-label={t('sea.records')} title={t('sea.records')}>
            <IconDots size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item
            disabled={!can('tsunami.operate')}
            onClick={() => show(<ImportRecordDialog buoys={buoys} onImported={onChoose} onClose={close} />)}
          >
            {t('sea.import')}
          </Menu.Item>
          {live && (
            <Menu.Item
              onClick={() =>
                act.run(async () => download(`${live.name}.txt`, 'text/plain', await api.buoys.exportNdbc.query(live)))
              }
            >
              {t('sea.export')}
            </Menu.Item>
          )}
          {live && can('tsunami.operate') && <Menu.Item onClick={() => act.run(keep)}>{t('sea.keep')}</Menu.Item>}
          {subject && 'record' in subject && can('records.manage') && (
            <Menu.Item onClick={() => show(<RemoveRecordDialog record={subject.record} onClose={close} />)}>
              {t('sea.remove')}
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      <Problems problems={act.problems} />
      {dialog}
    </>
  )
}
