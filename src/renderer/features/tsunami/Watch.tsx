import { Anchor, Group, Select, Text, Title } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
import { Link } from 'wouter'
import { greatCircleKm } from '../../../shared/coordinates.ts'
import { boundsOf } from '../../../shared/geometry.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { MapView } from '../../map/MapView.tsx'
import { Panel, Waiting } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { useBuoys, useDetections, useRecords } from '../buoys/queries.ts'
import { SeaPanel, type Subject } from '../buoys/SeaPanel.tsx'
import { SirenSummary, useSirenMarkers } from '../sirens/looks.tsx'
import { Arrivals, QuakeActions, QuakeFacts } from './Quake.tsx'
import { useQuakes, useReplay, useWatchSetup, type QuakeRow } from './queries.ts'
import { ReplayControls } from './ReplayControls.tsx'
import { SeaLayer } from './SeaLayer.tsx'

const GRAVITY = ['near', 'distant', 'information', 'none']
/** Far islands would shrink the coast to a line. */
const MAINLAND_KM = 700

/** The map, one buoy's or record's sea level, and the earthquake that goes with it. */
export function Watch(): ReactNode {
  const t = useT()
  const time = useTime()
  const { station } = useSession()
  const [setup, buoys, records, quakes, replay] = [useWatchSetup(), useBuoys(), useRecords(), useQuakes(), useReplay()]
  const detections = useDetections()
  const [chosenId, choose] = useState<string>()
  const [quakeId, setQuakeId] = useState<string | null>(null)
  const inUse = useMemo(() => buoys?.filter(({ enabled }) => enabled) ?? [], [buoys])

  // A real detection takes the screen, even from a replay, until the operator chooses otherwise.
  const detected = detections
    .filter(({ buoyId }) => buoyId !== null)
    .sort((a, b) => Number(a.exercise) - Number(b.exercise))[0]
  const realId = detected?.exercise === false ? detected.buoyId : undefined
  const ids = [chosenId, realId, replay?.recordId, detected?.buoyId, inUse[0]?.id, records[0]?.id]
  const id = ids.find((each) => [...inUse, ...records].some((known) => known.id === each))
  const [buoy, record] = [inUse.find((each) => each.id === id), records.find((each) => each.id === id)]
  const exercise = realId === id ? false : station.mode === 'exercise' || detected?.buoyId === id
  const playing = replay?.recordId === id ? replay : null
  const subject: Subject | undefined = record ? { record, replayAt: playing?.now } : buoy && { buoy, exercise }

  const { data: recordQuake } = useLive(['tsunami'], ['record-outlook', record?.id], async () =>
    record ? api.tsunami.recordOutlook.query({ id: record.id }) : null,
  )
  const gravest = (a: QuakeRow, b: QuakeRow): number =>
    Number(a.exercise) - Number(b.exercise) ||
    GRAVITY.indexOf(a.rating) - GRAVITY.indexOf(b.rating) ||
    b.magnitude - a.magnitude
  const liveQuake = quakes.find((each) => each.id === quakeId) ?? quakes.toSorted(gravest)[0]
  const quake = record ? recordQuake : liveQuake
  const sirens = useSirenMarkers()

  if (!setup || !buoys) return <Waiting error={null} />
  const places = [
    ...inUse,
    ...setup.towns.filter(({ position }) => greatCircleKm(position, setup.centre.position) < MAINLAND_KM),
    ...(record ? [record] : []),
    ...(quake ? [quake] : []),
  ]
  // Across the date line, the Pacific is the short way round.
  const [west, south, east, north] = boundsOf(
    places.map(({ position: [lon, lat] }) => [lon > 90 ? lon - 360 : lon, lat]),
  )
  return (
    <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 1fr) minmax(360px, 24%)' }}>
      <div className="columns" style={{ gridTemplateRows: 'minmax(120px, 1fr) minmax(250px, 46%)' }}>
        <MapView view={[west - 0.4, south - 0.3, east + 0.4, north + 0.3]} places={sirens}>
          <SeaLayer
            buoys={inUse}
            record={record}
            centre={setup.centre}
            quake={quake ? { ...quake, id: record?.id ?? liveQuake?.id ?? '', isRecord: Boolean(record) } : undefined}
            onOpen={choose}
          />
        </MapView>
        <SeaPanel
          key={`${id ?? ''} ${String(Boolean(playing))}`}
          subject={subject}
          buoys={inUse}
          records={records}
          onChoose={choose}
        />
      </div>
      <Panel label={t('quake.arrivals')}>
        <Group gap="2px 12px">
          <Title order={2}>
            <Anchor component={Link} href="/tsunami/sirens" inherit>
              {t('tsunamiTab.sirens')}
            </Anchor>
          </Title>
          <SirenSummary />
        </Group>
        {record && <ReplayControls record={record} playing={playing} />}
        <Title order={2}>{t(record ? 'quake.ofRecord' : 'quake.title')}</Title>
        {!record && quakes.length > 1 && (
          <Select
            size="xs"
            aria-label={t('quake.title')}
            data={quakes.map((each) => ({
              value: each.id,
              label: `M ${each.magnitude.toFixed(1)} · ${time.short(each.at)} · ${each.place}`,
            }))}
            value={liveQuake?.id ?? null}
            onChange={setQuakeId}
          />
        )}
        {quake ? (
          <QuakeFacts quake={quake} />
        ) : (
          <Text c="dimmed">{t(record ? 'quake.noneInRecord' : 'quake.none')}</Text>
        )}
        {!record && liveQuake && <QuakeActions quake={liveQuake} />}
        {quake && <Arrivals quake={quake} clock={record ? (playing?.now ?? null) : 'station'} />}
      </Panel>
    </div>
  )
}
