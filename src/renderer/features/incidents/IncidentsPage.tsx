import { Button, Group, Select, Switch, Text } from '@mantine/core'
import { useDebouncedValue } from '@mantine/hooks'
import { IconPlus } from '@tabler/icons-react'
import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import { create } from 'zustand'
import { INCIDENT_STATES, OPEN_STATES, QUEUES, type IncidentState } from '../../../shared/incidents/lifecycle.ts'
import { PRIORITIES, type IncidentFilter } from '../../../shared/incidents/records.ts'
import { api, problemsIn } from '../../app/api.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { MapView } from '../../map/MapView.tsx'
import { useAction } from '../../ui/action.ts'
import { DataList, TwoLines, type Column } from '../../ui/DataList.tsx'
import { download } from '../../ui/download.ts'
import { Problems } from '../../ui/Notice.tsx'
import { optionsOf } from '../../ui/options.ts'
import { Page } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useAreas, viewOf } from '../areas/queries.ts'
import { ImportButton } from '../imports/ImportDialog.tsx'
import { PriorityMark, StateMark } from './looks.tsx'
import { useOpenIncidentMarkers } from './markers.ts'
import { useEvents, useTypeName, type IncidentRow } from './queries.ts'
import { TypeSelect } from './TypeSelect.tsx'
import { useWorkingEventId } from './working-event.tsx'

const VIEWS = ['queue', 'open', 'all', 'disabled'] as const

type Choices = Omit<IncidentFilter, 'exercise' | 'states' | 'disabled'> & {
  view: (typeof VIEWS)[number] | IncidentState
  showReal: boolean
}

/** Outlives the page, so that the list is as it was left after opening an incident. */
const useChoices = create<Choices>(() => ({
  view: 'queue',
  showReal: false,
  priority: null,
  eventId: null,
  areaId: null,
  typeId: null,
  search: '',
  sort: 'priority',
  reversed: false,
}))
const choose = useChoices.setState

export function IncidentsPage(): ReactNode {
  const t = useT()
  const time = useTime()
  const language = useLanguage()
  const typeName = useTypeName()
  const areas = useAreas()
  const [, navigate] = useLocation()
  const { user, station, can } = useSession()
  const workingEventId = useWorkingEventId()
  const { view, showReal, ...choices } = useChoices()
  const [search] = useDebouncedValue(choices.search, 200)
  const exercise = station.mode === 'exercise' && !showReal
  const statesOf: Partial<Record<typeof view, IncidentState[]>> = { queue: QUEUES[user.role], open: OPEN_STATES }
  const filter: IncidentFilter = {
    ...choices,
    search,
    exercise,
    states: statesOf[view] ?? INCIDENT_STATES.filter((state) => state === view),
    disabled: view === 'disabled',
  }

  const { data, error, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: ['incidents', filter],
    queryFn: ({ pageParam: offset }) => api.incidents.page.query({ ...filter, offset }),
    initialPageParam: 0,
    getNextPageParam: ({ rows, total }, _pages, offset) =>
      rows.length > 0 && offset + rows.length < total ? offset + rows.length : undefined,
    placeholderData: keepPreviousData,
    meta: { topics: ['incidents', 'accounts'], restMs: 400 },
    gcTime: 0,
  })
  const exportCsv = useAction(async () =>
    download(`${t('nav.incidents')}.csv`, 'text/csv', await api.incidents.exportCsv.query({ ...filter, language })),
  )
  // Pages fetched at different moments can overlap.
  const rows = [...new Map(data?.pages.flatMap((page) => page.rows.map((row) => [row.id, row] as const))).values()]
  const { total = 0, more = false } = data?.pages[0] ?? {}

  const columns: Column<IncidentRow>[] = [
    { title: t('field.state'), width: '135px', sortKey: 'state', show: ({ state }) => <StateMark state={state} /> },
    {
      title: t('field.priority'),
      width: '80px',
      sortKey: 'priority',
      show: ({ priority }) => <PriorityMark priority={priority} />,
    },
    {
      title: t('incidents.what'),
      width: '1fr',
      show: ({ typeId, areaId, address }) => (
        <TwoLines first={`${typeName(typeId)} · ${areas.byId.get(areaId)?.name ?? ''}`} second={address} />
      ),
    },
    { title: t('common.time'), width: '95px', sortKey: 'time', show: ({ occurredAt }) => time.short(occurredAt) },
    { title: t('field.code'), width: '160px', sortKey: 'code', show: ({ code }) => <Text size="xs">{code}</Text> },
  ]
  const actions = (
    <>
      {can('records.manage') && (
        <>
          {' '}
          <ImportButton isLarge kind="incidents" label={t('incidents.import')} eventId={workingEventId} />
          <ImportButton isLarge kind="damage" label={t('damage.import')} eventId={workingEventId} />
        </>
      )}
      <NewIncidentButton />
    </>
  )
  return (
    <Page title={t('nav.incidents')} help="incidents" actions={actions}>
      <Filters />
      <Problems problems={[...problemsIn(error), ...exportCsv.problems]} />
      <div className="columns" style={{ gridTemplateColumns: 'minmax(760px, 1.7fr) minmax(0, 1fr)' }}>
        <DataList
          name={t('nav.incidents')}
          rows={rows}
          keyOf={({ id }) => id}
          columns={columns}
          empty={t(data ? 'incidents.empty' : 'common.loading')}
          onOpen={({ id }) => navigate(`/incidents/${id}`)}
          toolbar={<Text c="dimmed">{t(more ? 'incidents.totalOver' : 'incidents.total', { total })}</Text>}
          // Whoever searches wants the incident whatever has become of it.
          searched={{
            text: choices.search,
            onChange: (text) => choose({ search: text, ...(view === 'queue' && { view: 'all' }) }),
          }}
          sorted={{
            key: choices.sort,
            reversed: choices.reversed,
            onChange: (sort, reversed) => choose({ sort: sort as Choices['sort'], reversed }),
          }}
          onEnd={hasNextPage ? fetchNextPage : undefined}
          onExport={() => exportCsv.run()}
        />
        <MapView
          markers={useOpenIncidentMarkers(exercise, true)}
          view={viewOf(areas, choices.areaId ?? user.jurisdiction)}
          highlightedArea={choices.areaId}
        />
      </div>
    </Page>
  )
}

function Filters(): ReactNode {
  const t = useT()
  const { station } = useSession()
  const events = useEvents()
  const { view, priority, typeId, areaId, eventId, showReal } = useChoices()
  const views = [
    ...optionsOf(VIEWS, (name) => t(`incidents.view.${name}`)),
    ...optionsOf(INCIDENT_STATES, (state) => t(`incidentState.${state}`)),
  ]
  const any = (label: string, placeholder: string): object => ({
    size: 'xs',
    flex: 1,
    clearable: true,
    clearButtonProps: { 'aria-label': t('common.remove') },
    'aria-label': label,
    placeholder,
  })
  const isHistory = (chosen: string): boolean => ['all', 'disabled', 'closed', 'false'].includes(chosen)
  return (
    <Group gap={6} wrap="nowrap">
      <Select
        size="xs"
        flex={1}
        aria-label={t('incidents.view')}
        data={views}
        value={view}
        onChange={(chosen) =>
          chosen && choose({ view: chosen, sort: isHistory(chosen) ? 'time' : 'priority', reversed: false })
        }
      />
      <Select
        {...any(t('field.priority'), t('incidents.anyPriority'))}
        data={optionsOf(PRIORITIES, (each) => t(`incidentPriority.${each}`))}
        value={priority}
        onChange={(chosen) => choose({ priority: chosen })}
      />
      <TypeSelect
        {...any(t('field.type'), t('incidents.anyType'))}
        value={typeId}
        onChange={(chosen) => choose({ typeId: chosen })}
      />
      <AreaSelect
        {...any(t('field.area'), t('incidents.anyArea'))}
        flex={1.5}
        value={areaId}
        onChange={(chosen) => choose({ areaId: chosen })}
      />
      <Select
        {...any(t('field.event'), t('incidents.anyEvent'))}
        data={events.map(({ id, name }) => ({ value: id, label: name }))}
        value={eventId}
        onChange={(chosen) => choose({ eventId: chosen })}
      />
      {station.mode === 'exercise' && !station.demo && (
        <Switch
          size="xs"
          label={t('incidents.showReal')}
          checked={showReal}
          onChange={() => choose({ showReal: !showReal })}
        />
      )}
    </Group>
  )
}

export function NewIncidentButton(): ReactNode {
  const t = useT()
  return (
    useSession().can('incidents.register') && (
      <Button component={Link} href="/incidents/new" title="Alt+I" leftSection={<IconPlus size={16} />}>
        {t('incidents.new')}
      </Button>
    )
  )
}
