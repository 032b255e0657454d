import type { UseQueryResult } from '@tanstack/react-query'
import { api, useLive, type Answers } from '../../app/api.ts'

export type NetworkStatus = NonNullable<Answers['sync']['status']>
export type Peer = NetworkStatus['stations'][number]
export type Conflict = Answers['sync']['conflicts'][number]
export type Elsewhere = NonNullable<Answers['requests']['ofMessage']>

export function useNetwork(): UseQueryResult<NetworkStatus | null> {
  return useLive(['sync'], ['network'], () => api.sync.status.query())
}

export function useConflicts(incidentId?: string): Conflict[] {
  return (
    useLive(['conflicts', 'incidents'], ['conflicts', incidentId], () => api.sync.conflicts.query({ incidentId }))
      .data ?? []
  )
}

/** Undefined at a station that is alone. */
export function useElsewhere(messageId: string): Elsewhere | undefined {
  return (
    useLive(['alerts', 'sync'], ['requests', messageId], () => api.requests.ofMessage.query({ messageId })).data ??
    undefined
  )
}
