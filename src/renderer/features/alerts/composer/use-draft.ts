import { useEffect, useState } from 'react'
import { useStore, type StoreApi } from 'zustand'
import { api, problemsIn, type Answers } from '../../../app/api.ts'
import { useConnection } from '../../../app/connection.ts'
import { createDraftStore, type DraftPorts, type DraftState } from './draft-store.ts'

export function useDraft(id: string, stored: Answers['alerts']['content']): [DraftState, StoreApi<DraftState>] {
  const [store] = useState(() => createDraftStore(stored, portsFor(id)))
  const isConnected = useConnection(({ lostSince }) => lostSince === null)
  // On opening, on getting the station back, and on leaving.
  useEffect(() => {
    if (isConnected) void store.getState().flush()
    return () => void store.getState().flush()
  }, [store, isConnected])
  return [useStore(store), store]
}

function portsFor(id: string): DraftPorts {
  const key = `draft ${id}`
  return {
    save: async (version) => (await api.alerts.save.mutate({ id, ...version })).revision,
    load: () => api.alerts.content.query({ id }),
    explain: problemsIn,
    shelf: {
      read: () => (JSON.parse(localStorage.getItem(key) ?? 'null') as Answers['alerts']['content'] | null) ?? undefined,
      write(version) {
        try {
          if (version) localStorage.setItem(key, JSON.stringify(version))
          else localStorage.removeItem(key)
        } catch {
          // Too large for the browser's storage. It is still in memory, and on its way to the station.
        }
      },
    },
  }
}
