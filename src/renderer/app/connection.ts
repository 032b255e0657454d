import { create } from 'zustand'
import { HEARTBEAT_MS, TOPICS } from '../../shared/topics.ts'
import { api, problemsIn, refresh } from './api.ts'

interface Connection {
  /** When the station was last heard, while it is lost. */
  lostSince: number | null
  /** The station's clock minus this computer's. */
  clockOffset: number
}

export const useConnection = create<Connection>(() => ({ lostSince: null, clockOffset: 0 }))

export function stationNow(): number {
  return Date.now() + useConnection.getState().clockOffset
}

const SILENCE_MS = 2.5 * HEARTBEAT_MS
const RETRY_MS = 1000

/** Follows the station's push until the returned function is called. Each new stream begins by refreshing everything. */
export function followStation(): () => void {
  let lastHeard = stationNow()
  let timer: number | undefined
  let subscription: { unsubscribe(): void } | undefined

  const restartIn = (milliseconds: number, first?: () => void): void => {
    clearTimeout(timer)
    timer = window.setTimeout(() => (first ?? subscribe)(), milliseconds)
  }
  const lose = (): void => {
    subscription?.unsubscribe()
    useConnection.setState({ lostSince: lastHeard })
    restartIn(RETRY_MS)
  }
  function subscribe(): void {
    restartIn(SILENCE_MS, lose)
    subscription = api.session.changes.subscribe(undefined, {
      onData({ topics, now }) {
        lastHeard = now
        restartIn(SILENCE_MS, lose)
        useConnection.setState({ lostSince: null, clockOffset: now - Date.now() })
        if (topics.length > 0) refresh(topics)
      },
      onConnectionStateChange: ({ error }) => error && queueMicrotask(lose),
      onError(error) {
        if (problemsIn(error)[0]?.code === 'access.signedOut') refresh(TOPICS)
        lose()
      },
    })
  }

  subscribe()
  return () => {
    clearTimeout(timer)
    subscription?.unsubscribe()
    useConnection.setState({ lostSince: null })
  }
}
