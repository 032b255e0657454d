import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query'
import type { Peer } from '../../../shared/radio.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { useSession } from '../../app/session.ts'

export type FleetView = Answers['fleet']['all']
export type Radio = FleetView['radios'][number]
export type RadioList = FleetView['lists'][number]
export type RadioState = Answers['radio']['states']['radios'][number]
export type Emergency = Answers['radio']['states']['emergencies'][number]
export type Line = Answers['radio']['conversation']['lines'][number]

/** Busy terminals change these many times a second. */
const REST_MS = 400

export function useFleet(): FleetView | undefined {
  return useLive(['fleet'], ['fleet'], () => api.fleet.all.query()).data
}

const NO_STATES: Answers['radio']['states'] = { radios: [], emergencies: [] }

export function useRadioStates(): Answers['radio']['states'] {
  return (
    useQuery({
      queryKey: ['radio-states'],
      queryFn: () => api.radio.states.query(),
      meta: { topics: ['positions', 'fleet', 'profile'], restMs: REST_MS },
    }).data ?? NO_STATES
  )
}

/** Undefined for someone who may not use the radio. */
export function useOverview(): Answers['radio']['overview'] | undefined {
  return useQuery({
    queryKey: ['radio-overview'],
    queryFn: () => api.radio.overview.query(),
    enabled: useSession().can('radio.use'),
    meta: { topics: ['radio', 'outputs'], restMs: REST_MS },
  }).data
}

export function useConversation(peer: Peer, pages: number): UseQueryResult<Answers['radio']['conversation']> {
  return useQuery({
    queryKey: ['conversation', peer, pages],
    queryFn: () => api.radio.conversation.query({ peer, pages }),
    placeholderData: keepPreviousData,
    meta: { topics: ['radio', 'fleet'], restMs: REST_MS },
  })
}

export function pathOf(peer: Peer): string {
  return 'ssi' in peer ? `/radio/ssi/${peer.ssi}` : `/radio/list/${peer.listId}`
}
