import { useQueries, type UseQueryResult } from '@tanstack/react-query'
import { UNPLACED, type Area } from '../../../shared/areas.ts'
import type { Bounds, Ring } from '../../../shared/geometry.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'

export type Province = Answers['areas']['provinces'][number]

export function useProvinces(): UseQueryResult<Province[]> {
  return useLive([], ['provinces'], () => api.areas.provinces.query())
}

/** What an alert would carry for these picked areas, as far as it has arrived. */
export function useOutlines(ids: string[]): Ring[] {
  return useQueries({
    queries: ids.map((id) => ({
      queryKey: ['outline', id],
      queryFn: () => api.areas.outline.query({ id }),
      meta: { topics: ['areas'] },
    })),
    combine: ringsLoaded,
  })
}

function ringsLoaded(results: UseQueryResult<Ring[]>[]): Ring[] {
  return results.flatMap(({ data }) => data ?? [])
}

export interface AreaIndex {
  levels: string[]
  /** Each followed by those inside it. */
  all: Area[]
  byId: Map<string, Area>
}

const NOT_YET: AreaIndex = { levels: [], all: [], byId: new Map() }

export function useAreas(): AreaIndex {
  const name = useT()('areas.unplaced')
  const { data } = useLive(['areas'], ['areas', name], async (): Promise<AreaIndex> => {
    const { levels, areas } = await api.areas.list.query()
    return {
      levels,
      all: areas.sort((a, b) => a.fullName.localeCompare(b.fullName, 'es')),
      byId: new Map([...areas, { ...UNPLACED, name, fullName: name }].map((area) => [area.id, area])),
    }
  })
  return data ?? NOT_YET
}

export function useTerritoryName(): (jurisdiction: string | null) => string {
  const t = useT()
  const { byId } = useAreas()
  return (id) => (id === null ? t('accounts.national') : (byId.get(id)?.fullName ?? id))
}

export function useBasemap(): UseQueryResult<Answers['areas']['basemap']> {
  return useLive(['areas'], ['basemap'], () => api.areas.basemap.query())
}

const AROUND_A_SEAT_DEGREES = 0.08

/** Where to move the map for an area: its boundary, its seat, or the nearest area above it that has either. */
export function viewOf({ byId }: AreaIndex, id: string | null): Bounds | undefined {
  for (let area = byId.get(id ?? ''); area; area = byId.get(area.parentId ?? '')) {
    if (area.bounds) return area.bounds
    const [lon, lat] = area.centre ?? []
    if (lon !== undefined && lat !== undefined)
      return [
        lon - AROUND_A_SEAT_DEGREES,
        lat - AROUND_A_SEAT_DEGREES,
        lon + AROUND_A_SEAT_DEGREES,
        lat + AROUND_A_SEAT_DEGREES,
      ]
  }
  return undefined
}
