import type { UseQueryResult } from '@tanstack/react-query'
import { api, useLive, type Answers } from '../../app/api.ts'

export type ShelterRow = Answers['shelters']['inUse'][number]
export type ShelterView = Answers['shelters']['view']
export type Stay = ShelterView['stays'][number]
export type Census = Stay['censuses'][number]
export type NearShelter = Answers['shelters']['nearest'][number]

const TOPICS = ['shelters', 'alerts', 'profile', 'accounts'] as const

export function useShelters(areaId: string | null = null): UseQueryResult<Answers['shelters']['list']> {
  return useLive([...TOPICS], ['shelters', areaId], () => api.shelters.list.query({ areaId }))
}

export function useOpenShelters(): ShelterRow[] | undefined {
  return useLive([...TOPICS], ['open-shelters'], () => api.shelters.inUse.query()).data
}

export function useShelter(id: string): UseQueryResult<ShelterView> {
  return useLive([...TOPICS], ['shelter', id], () => api.shelters.view.query({ id }))
}

export function useNearShelters(incidentId: string): NearShelter[] | undefined {
  return useLive([...TOPICS, 'incidents'], ['near-shelters', incidentId], () =>
    api.shelters.nearest.query({ incidentId }),
  ).data
}
