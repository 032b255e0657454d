import { createContext, use } from 'react'
import { may, type Account, type Permission } from '../../shared/accounts.ts'
import type { StationProfile } from '../../shared/profile.ts'
import { queryClient } from './api.ts'

export const SESSION_KEY = 'session'

export const SessionContext = createContext<{ user: Account; station: StationProfile } | null>(null)

/** `can` only hides what would be refused: the station checks every call itself. */
export function useSession(): { user: Account; station: StationProfile; can: (permission: Permission) => boolean } {
  const session = use(SessionContext)
  if (!session) throw new Error('This screen needs a signed-in user')
  return { ...session, can: (permission) => may(session.user, permission) }
}

/** After signing in: nothing that one person saw may be shown to the next. */
export async function changeOfUser(): Promise<void> {
  await queryClient.invalidateQueries({ queryKey: [SESSION_KEY] })
  queryClient.removeQueries({
    predicate: (query) => query.queryKey[0] !== SESSION_KEY && query.getObserversCount() === 0,
  })
}
