import { Button, Group, SegmentedControl, Text } from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import { useMemo, useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import { formatPosition } from '../../../shared/coordinates.ts'
import { sum } from '../../../shared/damage/tally.ts'
import { boundsOf } from '../../../shared/geometry.ts'
import { shelterState } from '../../../shared/shelters/records.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { MapView } from '../../map/MapView.tsx'
import { Bars } from '../../ui/Bars.tsx'
import { DataList, TwoLines, type Column } from '../../ui/DataList.tsx'
import { downloadCsv } from '../../ui/download.ts'
import { Notice } from '../../ui/Notice.tsx'
import { useFigures } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import { Page, Panel, Waiting } from '../../ui/Page.tsx'
import { useOnAir, useZones } from '../alerts/queries.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useAreas, viewOf } from '../areas/queries.ts'
import { ImportButton } from '../imports/ImportDialog.tsx'
import { useWorkingEventId } from '../incidents/working-event.tsx'
import { AlertMark, OccupancyBar, ShelterMark, useShelterMarkers } from './looks.tsx'
import { useShelters, type ShelterRow } from './queries.ts'
import { ShelterDialog } from './ShelterDialog.tsx'

const VIEWS = {
  all: ({ enabled }: ShelterRow) => enabled,
  open: ({ open }: ShelterRow) => open,
  warned: (shelter: ShelterRow) => shelterState(shelter) === 'over' || (shelter.enabled && shelter.alerts.length > 0),
  disabled: ({ enabled }: ShelterRow) => !enabled,
}
const CHARTED = 7

export function SheltersPage(): ReactNode {
  const t = useT()
  const write = useFigures()
  const [, navigate] = useLocation()
  const { user, can } = useSession()
  const areas = useAreas()
  const eventId = useWorkingEventId()
  const [view, setView] = useState<keyof typeof VIEWS>('all')
  const [areaId, setAreaId] = useState<string | null>(null)
  const [isAdding, setIsAdding] = useState(false)
  const { data, error } = useShelters(areaId)
  const rows = useMemo(() => data?.rows.filter(VIEWS[view]) ?? [], [data, view])
  const zones = useZones(useOnAir().data?.filter(({ standing }) => standing === 'active') ?? [])
  const markers = useShelterMarkers(rows)

  const open = data?.rows.filter(VIEWS.open) ?? []
  const summary = t('shelters.summary', {
    open: write(open.length),
    total: write(data?.rows.filter(VIEWS.all).length ?? 0),
    people: write(sum(open.map(({ people }) => people ?? 0))),
    capacity: write(sum(open.map(({ capacity }) => capacity ?? 0))),
  })
  const fullness = ({ people, capacity }: ShelterRow): number => (people ?? 0) / (capacity ?? Infinity) || 0
  const fullest = open
    .filter(({ people }) => people !== null)
    .sort((a, b) => fullness(b) - fullness(a) || (b.people ?? 0) - (a.people ?? 0))
    .slice(0, CHARTED)
    .map(({ name, people, capacity }) => ({ label: name, value: people ?? 0, limit: capacity }))
  const points = data?.rows.flatMap(({ point }) => (point ? [point] : [])) ?? []

  const placeOf = ({ areaId: id }: ShelterRow): string => areas.byId.get(id)?.fullName ?? ''
  const stateOf = (shelter: ShelterRow): string => t(`shelterState.${shelterState(shelter)}`)
  const columns: Column<ShelterRow>[] = [
    {
      title: t('field.name'),
      width: '1.5fr',
      value: ({ name, code, type }) => `${name} ${code} ${t(`shelterType.${type}`)}`,
      show: ({ name, type }) => <TwoLines first={name} second={t(`shelterType.${type}`)} />,
    },
    {
      title: t('field.area'),
      width: '1.2fr',
      value: (shelter) => `${placeOf(shelter)} ${shelter.address}`,
      show: (shelter) => <TwoLines first={placeOf(shelter)} second={shelter.address} />,
    },
    {
      title: t('common.state'),
      width: '170px',
      value: stateOf,
      show: (shelter) => (
        <>
          <ShelterMark shelter={shelter} />
          <AlertMark alerts={shelter.alerts} />
        </>
      ),
    },
    {
      title: t('shelters.occupancy'),
      width: '110px',
      value: (shelter) => Math.round(100 * fullness(shelter)),
      show: (shelter) => <OccupancyBar shelter={shelter} />,
    },
  ]
  // Under the titles that the import reads.
  const exportRows = (shown: ShelterRow[]): void =>
    downloadCsv(t('nav.shelters'), [
      (['code', 'name', 'type', 'area', 'address', 'position', 'state', 'capacity', 'people'] as const).map((field) =>
        t(`field.${field}`),
      ),
      ...shown.map((shelter) => {
        const { code, name, type, address, point, isExact, capacity, people } = shelter
        const position = isExact && point ? formatPosition(point) : ''
        return [
          code,
          name,
          t(`shelterType.${type}`),
          placeOf(shelter),
          address,
          position,
          stateOf(shelter),
          capacity ?? '',
          people ?? '',
        ]
      }),
    ])
  const toolbar = (
    <SegmentedControl
      size="xs"
      flex="none"
      value={view}
      onChange={setView}
      data={optionsOf(Object.keys(VIEWS) as (typeof view)[], (each) => t(`shelters.view.${each}`))}
    />
  )
  const actions = (
    <Group gap={8} wrap="nowrap">
      <AreaSelect
        w={190}
        aria-label={t('field.area')}
        noneLabel={t('incidents.anyArea')}
        value={areaId}
        onChange={setAreaId}
      />
      {can('records.manage') && <ImportButton kind="shelters" label={t('shelters.import')} eventId={eventId} isLarge />}
      {can('records.manage') && (
        <Button leftSection={<IconPlus size={16} />} onClick={() => setIsAdding(true)}>
          {t('shelters.new')}
        </Button>
      )}
    </Group>
  )
  return (
    <Page
      title={t('nav.shelters')}
      help="shelters"
      actions={actions}
      badges={data && <Text c="dimmed">{summary}</Text>}
    >
      {data?.more && <Notice tone="warn">{t('shelters.more')}</Notice>}
      <div className="columns" style={{ gridTemplateColumns: 'minmax(690px, 1.5fr) minmax(0, 1fr)' }}>
        {data ? (
          <DataList
            name={t('nav.shelters')}
            rows={rows}
            keyOf={({ id }) => id}
            columns={columns}
            empty={t('shelters.empty')}
            rowHeight={50}
            toolbar={toolbar}
            onOpen={({ id }) => navigate(`/shelters/${id}`)}
            onExport={exportRows}
          />
        ) : (
          <Waiting error={error} />
        )}
        <div className="columns" style={{ gridTemplateRows: 'minmax(0, 1fr) 210px' }}>
          <MapView
            zones={zones}
            places={markers}
            view={points.length > 1 ? boundsOf(points) : viewOf(areas, areaId ?? user.jurisdiction)}
          />
          <Panel label={t('shelters.occupancy')}>
            {fullest.length > 0 ? (
              <Bars title={t('shelters.fullest')} bars={fullest} />
            ) : (
              <Text c="dimmed">{t('shelters.noneCounted')}</Text>
            )}
          </Panel>
        </div>
      </div>
      {isAdding && <ShelterDialog shelter={undefined} onClose={() => setIsAdding(false)} />}
    </Page>
  )
}
