import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { SignIn } from '../features/accounts/SignIn.tsx'
import { FirstRun } from '../features/profile/FirstRun.tsx'
import { Doorway } from '../ui/Doorway.tsx'
import { Problems } from '../ui/Notice.tsx'
import { api, problemsIn } from './api.ts'
import { Frame } from './Frame.tsx'
import { SESSION_KEY, SessionContext } from './session.ts'

export function App(): ReactNode {
  const { data: state, error } = useQuery({
    queryKey: [SESSION_KEY],
    queryFn: () => api.session.state.query(),
    meta: { topics: ['profile', 'accounts'] },
    // There is no push before sign-in.
    refetchInterval: ({ state: { data } }) => (data?.user ? false : 3000),
  })
  if (!state) {
    return (
      error && (
        <Doorway title="Atalaya">
          <Problems problems={problemsIn(error)} />
        </Doorway>
      )
    )
  }
  const { station, user } = state
  if (state.needsSetUp || !station) return <FirstRun station={station} offersDemo={state.offersDemo} />
  if (!user) return <SignIn station={station} demoAccounts={state.demoAccounts} />
  return (
    <SessionContext value={{ user, station }}>
      <Frame key={user.id} isLockedAtStation={state.locked} />
    </SessionContext>
  )
}
