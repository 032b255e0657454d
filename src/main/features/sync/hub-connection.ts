import { setTimeout as sleep } from 'node:timers/promises'
import type { HubSettings } from '../../../shared/sync.ts'
import type { Platform } from '../../platform/platform.ts'
import type { HubClient } from './hub-client.ts'
import { clientInThread } from './hub-thread.ts'
import type { Lane } from './lanes.ts'
import type { Roster } from './roster.ts'
import { pack, unpack, type Statement } from './wire.ts'

export interface Traffic {
  lanes: Lane[]
  /** Both streams are being read. */
  opened(say: (statement: Statement) => void): void
  heard(statement: Statement): void
}

interface Progress {
  position: number
  /** Where the stream ended when this connection began. */
  end: number
}

const POLL_MS = 250

/** One connection to the hub. It ends by throwing, and whatever was under way is found again by the next. */
export async function runConnection(
  { platform, roster: { own, membership } }: { platform: Platform; roster: Roster },
  settings: HubSettings,
  traffic: Traffic,
  stopping: AbortSignal,
): Promise<void> {
  const client = clientInThread({ ...settings, seatId: own.id, isCentre: own.isCentre, seed: membership.secrets.hub })
  const ended = new AbortController()
  let tasks: Promise<void>[] = []
  stopping.addEventListener('abort', client.close)
  try {
    const lanes: [Lane, Progress][] = []
    for (const lane of traffic.lanes) {
      const { epoch, end } = await client.stream(lane.name)
      const position = positionIn(platform, lane, epoch, end)
      await client.readAfter(lane.name, position)
      lanes.push([lane, { position, end }])
    }
    // A failure here fails the other calls too.
    traffic.opened((statement) => void client.say(pack(statement)).catch(() => undefined))
    tasks = [
      client.closed(),
      listen(client, traffic),
      ...lanes.flatMap((each) => [read(client, platform, ...each), publish(client, platform, ...each, ended.signal)]),
    ]
    await Promise.race(tasks)
  } finally {
    ended.abort()
    stopping.removeEventListener('abort', client.close)
    client.close()
    await Promise.allSettled(tasks)
  }
}

/** Kept here and not at the hub, so that a restored database reads again just what it lacks. */
function positionIn({ store }: Platform, lane: Lane, epoch: string, end: number): number {
  const known = store.get<{ position: number }>(
    'SELECT position FROM hub_positions WHERE stream = ? AND epoch = ?',
    lane.name,
    epoch,
  )
  if (known && known.position <= end) return known.position
  store.transaction(() => {
    lane.forget()
    store.run('INSERT OR REPLACE INTO hub_positions VALUES (?, ?, 0)', lane.name, epoch)
  })
  return 0
}

async function read(client: HubClient, { store }: Platform, lane: Lane, progress: Progress): Promise<void> {
  for (;;) {
    const { position, bytes } = await client.next(lane.name)
    await lane.take(unpack(bytes))
    progress.position = position
    store.repeatableTransaction(() =>
      store.run('UPDATE hub_positions SET position = ? WHERE stream = ?', position, lane.name),
    )
  }
}

async function publish(
  client: HubClient,
  { changes }: Platform,
  lane: Lane,
  progress: Progress,
  signal: AbortSignal,
): Promise<void> {
  let changed = new AbortController()
  const wake = (): void => changed.abort()
  const stopListening = changes.listen(wake)
  signal.addEventListener('abort', wake)
  try {
    while (!signal.aborted) {
      changed = new AbortController()
      for await (const parcel of lane.outgoing(progress.position >= progress.end))
        await client.publish(lane.name, pack(parcel))
      await sleep(POLL_MS, undefined, { signal: changed.signal }).catch(() => undefined)
    }
  } finally {
    stopListening()
  }
}

async function listen(client: HubClient, traffic: Traffic): Promise<void> {
  for (;;) {
    const parcel = unpack(await client.hear())
    if (parcel?.kind === 'report' || parcel?.kind === 'request') traffic.heard(parcel)
  }
}
