import type { Platform } from '../../platform/platform.ts'
import type { Attachments } from './attachments.ts'
import { lastOf, type Chains } from './chains.ts'
import type { LaneName } from './hub-names.ts'
import type { Refusals } from './refusals.ts'
import type { Parcel } from './wire.ts'

interface Needs {
  platform: Platform
  chains: Chains
  attachments: Attachments
  refusals: Refusals
}

/** What one of the hub's streams carries. What is there is known only by reading it back. */
export interface Lane {
  name: LaneName
  take(parcel: Parcel | undefined): Promise<void> | void
  /** What the hub lacks. Until its stream has been read through, only this station's own entries are sure to be that. */
  outgoing(isReadThrough: boolean): AsyncIterable<Parcel> | Iterable<Parcel>
  /** For a hub that is new, or has lost its store. */
  forget(): void
}

/** For one connection. Files go apart, so that a large one keeps no entry waiting. */
export function newLanes(needs: Needs): Lane[] {
  return [entriesLane(needs), filesLane(needs)]
}

function entriesLane({ platform: { store, journal }, chains, refusals }: Needs): Lane {
  const sent = new Map<string, number>()
  const onHub = (chain: string): number => store.number('SELECT sequence FROM hub_heads WHERE chain = ?', chain)
  const next = (isReadThrough: boolean): [chain: string, after: number] | undefined => {
    const found = new Map(
      store
        .all<{ chain: string; sequence: number }>('SELECT * FROM hub_heads')
        .map(({ chain, sequence }) => [chain, sequence]),
    )
    const { heads } = chains.holdings()
    return [journal.stationId, ...(isReadThrough ? Object.keys(heads) : [])]
      .map((chain): [string, number] => [chain, Math.max(found.get(chain) ?? 0, sent.get(chain) ?? 0)])
      .find(([chain, after]) => after < (heads[chain] ?? 0))
  }
  return {
    name: 'entries',
    take(parcel) {
      if (parcel?.kind !== 'entries') refusals.add('unreadable')
      if (parcel?.kind !== 'entries' || !chains.receive(parcel).isGenuine) return
      const [known, last] = [onHub(parcel.chain), lastOf(parcel)]
      if (parcel.first <= known + 1 && last > known)
        store.repeatableTransaction(() =>
          store.run('INSERT OR REPLACE INTO hub_heads VALUES (?, ?)', parcel.chain, last),
        )
    },
    *outgoing(isReadThrough) {
      for (let wanted = next(isReadThrough); wanted; wanted = next(isReadThrough)) {
        const segment = chains.segment(...wanted)
        yield segment
        sent.set(segment.chain, lastOf(segment))
      }
    },
    forget: () => void store.run('DELETE FROM hub_heads'),
  }
}

function filesLane({ platform: { store }, attachments, refusals }: Needs): Lane {
  const sent = new Set<string>()
  return {
    name: 'files',
    async take(parcel) {
      if (parcel?.kind !== 'file') refusals.add('unreadable')
      else if (await attachments.receive(parcel))
        store.run(
          'INSERT INTO shared_files VALUES (?, NULL, 0, 1) ON CONFLICT DO UPDATE SET is_on_hub = 1',
          parcel.sha256,
        )
    },
    async *outgoing(isReadThrough) {
      for (const { sha256 } of isReadThrough ? attachments.named('NOT is_on_hub') : []) {
        if (sent.has(sha256) || attachments.missing().has(sha256)) continue
        yield* attachments.parts(sha256)
        sent.add(sha256)
      }
    },
    forget: () => void store.run('UPDATE shared_files SET is_on_hub = 0'),
  }
}
