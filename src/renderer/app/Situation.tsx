import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { NewAlertButton } from '../features/alerts/AlertsPage.tsx'
import { LiveAlerts } from '../features/alerts/LiveAlerts.tsx'
import { useOnAir, useZones } from '../features/alerts/queries.ts'
import { useAreas, viewOf } from '../features/areas/queries.ts'
import { useSites } from '../features/equipment/queries.ts'
import { HazardLayers } from '../features/hazards/HazardLayers.tsx'
import { NewIncidentButton } from '../features/incidents/IncidentsPage.tsx'
import { useOpenIncidentMarkers } from '../features/incidents/markers.ts'
import { OpenIncidents } from '../features/incidents/OpenIncidents.tsx'
import { EmergencyNotices } from '../features/radio/Emergencies.tsx'
import { RadioLayer } from '../features/radio/RadioLayer.tsx'
import { ReportButton, useSituationFilter } from '../features/reports/links.tsx'
import { useShelterMarkers } from '../features/shelters/looks.tsx'
import { useOpenShelters } from '../features/shelters/queries.ts'
import { DetectionNotices } from '../features/tsunami/Detections.tsx'
import { MapView } from '../map/MapView.tsx'
import { Page, Panel } from '../ui/Page.tsx'
import { useT } from './i18n.ts'
import { useSession } from './session.ts'

export function Situation({ isWall = false }: { isWall?: boolean }): ReactNode {
  const t = useT()
  const [, navigate] = useLocation()
  const { user, station } = useSession()
  const exercise = station.mode === 'exercise'
  const { data: onAir } = useOnAir()
  const actions = (
    <>
      <ReportButton label={t('reportName.situation')} name="situation" filter={useSituationFilter()} />
      <NewIncidentButton />
      <NewAlertButton />
    </>
  )
  const panels = (
    <>
      <LiveAlerts />
      <Panel label={t('incidents.open')}>
        <OpenIncidents exercise={exercise} />
      </Panel>
    </>
  )
  return (
    <Page title={t('nav.situation')} help={isWall ? undefined : 'situation'} actions={!isWall && actions}>
      <DetectionNotices isWall={isWall} />
      <EmergencyNotices isWall={isWall} />
      {/* Nobody scrolls a wall, so there the two panels stand side by side. */}
      <div
        className="columns"
        style={{ gridTemplateColumns: `minmax(0, 1fr) ${isWall ? '28% 26%' : 'minmax(400px, 26%)'}` }}
      >
        <MapView
          zones={useZones(onAir?.filter(({ standing }) => standing === 'active') ?? [])}
          sites={useSites()}
          markers={useOpenIncidentMarkers(exercise, !isWall)}
          places={useShelterMarkers(useOpenShelters(), !isWall)}
          view={viewOf(useAreas(), user.jurisdiction)}
          onZoneClick={isWall ? undefined : (id) => navigate(`/alerts/${id}`)}
        >
          <HazardLayers isWall={isWall} />
          <RadioLayer followsEmergency opens={!isWall} />
        </MapView>
        {isWall ? (
          panels
        ) : (
          <div className="columns" style={{ gridTemplateRows: 'fit-content(55%) minmax(0, 1fr)' }}>
            {panels}
          </div>
        )}
      </div>
    </Page>
  )
}
