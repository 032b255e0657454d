import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { SignIn } from '../features/accounts/SignIn.tsx'
import { ImportOpenedFile, OpenedFileWaits } from '../features/alerts/OpenedFile.tsx'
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
  if (state.needsSetUp || !station || !user) {
    return (
      <>
        {state.needsSetUp || !station ? (
          <FirstRun station={station} offersDemo={state.offersDemo} />
        ) : (
          <SignIn station={station} demoAccounts={state.demoAccounts} />
        )}
        <OpenedFileWaits />
      </>
    )
  }
  return (
    <SessionContext value={{ user, station }}>
      <Frame key={user.id} isLockedAtStation={state.locked} />
      {state.locked ? <OpenedFileWaits /> : <ImportOpenedFile key={`file of ${user.id}`} />}
    </SessionContext>
  )
}
