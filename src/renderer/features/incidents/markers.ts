import { useQuery } from '@tanstack/react-query'
import { useMemo } from 'react'
import { useLocation } from 'wouter'
import { INCIDENT_STATES } from '../../../shared/incidents/lifecycle.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { spread, type Markers } from '../../map/marker-layers.ts'
import { useAction } from '../../ui/action.ts'
import { lookOf } from './looks.tsx'

export function useLooks(): Markers['looks'] {
  const t = useT()
  const { swapColours } = useSession().station.desk
  return useMemo(
    () => INCIDENT_STATES.map((state) => ({ ...lookOf(state, swapColours), label: t(`incidentState.${state}`) })),
    [t, swapColours],
  )
}

/** Every open incident. */
export function useOpenIncidentMarkers(exercise: boolean, opens: boolean): Markers {
  const [, navigate] = useLocation()
  const open = useAction(async (n: number) => navigate(`/incidents/${await api.incidents.idAt.query({ n })}`))
  const { data: points = [] } = useQuery({
    queryKey: ['incident-points', exercise],
    structuralSharing: false,
    // It can be tens of thousands, so a busy station is not asked at every change.
    meta: { topics: ['incidents', 'accounts'], restMs: 2000 },
    async queryFn(): Promise<Markers['points']> {
      const { placed, unplaced } = await api.incidents.points.query({ exercise })
      const exact = (JSON.parse(placed) as [number, number, number, number][]).map(
        ([n, state, lon, lat]): Markers['points'][number] => [n, state, [lon, lat]],
      )
      const around = unplaced.flatMap(({ centre: [lon, lat], points: group }) =>
        (JSON.parse(group) as [number, number][]).map(([n, state]): Markers['points'][number] => [
          n,
          state,
          [lon, lat],
        ]),
      )
      return spread([...exact, ...around])
    },
  })
  return { looks: useLooks(), points, onOpen: opens ? open.run : undefined }
}
