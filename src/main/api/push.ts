import { HEARTBEAT_MS, TOPICS, type Topic } from '../../shared/topics.ts'
import type { Platform } from '../platform/platform.ts'

/** Changes within this time travel together, so forty radios confirming at once do not cause forty reloads. */
export const GATHER_MS = 60

/** The topics that changed, as they change: first all of them, then an empty list as a heartbeat. A slow reader holds only a set. */
export async function* changedTopics(
  { changes, clock }: Platform,
  signal: AbortSignal | undefined,
): AsyncGenerator<Topic[]> {
  const pending = new Set<Topic>(TOPICS)
  let wake = (): void => undefined
  const stopListening = changes.listen((topics) => {
    for (const topic of topics) pending.add(topic)
    wake()
  })
  signal?.addEventListener('abort', () => wake())
  try {
    while (!signal?.aborted) {
      const topics = [...pending]
      pending.clear()
      yield topics
      await new Promise<void>((resolve) => clock.after(GATHER_MS, resolve))
      if (pending.size > 0 || signal?.aborted) continue
      await new Promise<void>((resolve) => {
        const cancel = clock.after(HEARTBEAT_MS, resolve)
        wake = () => {
          cancel()
          resolve()
        }
      })
    }
  } finally {
    stopListening()
  }
}
