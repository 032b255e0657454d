import { open } from 'node:fs/promises'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Attachments } from './attachments.ts'
import { openBundle, sealBundle } from './bundle-file.ts'
import { lastOf, type Chains } from './chains.ts'
import type { Peers } from './peers.ts'
import type { Refusals } from './refusals.ts'
import type { Roster } from './roster.ts'
import { pack, unpack } from './wire.ts'

interface Needs {
  roster: Roster
  chains: Chains
  attachments: Attachments
  peers: Peers
  refusals: Refusals
}

export interface Gap {
  /** Empty if its name has not arrived either. */
  station: string
  from: number
  to: number
}

export interface Imported {
  /** The station that wrote the bundle. */
  from: string
  added: number
  repeated: number
  refused: number
  files: number
  /** False if it was cut short or damaged. What was whole has been taken. */
  isWhole: boolean
  /** Entries that are known to exist and are still not here. */
  missing: Gap[]
  missingFiles: number
}

/** The same entries as the hub carries, in a file. */
export class Bundles {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** All that this station holds, or what one station is not known to have. */
  write(forSeatId?: string): AsyncGenerator<Buffer> {
    const { roster } = this.#needs
    if (roster.isRevoked(roster.own)) throw new Refusal('sync.weAreRevoked')
    return sealBundle(roster, this.#parcels(forSeatId))
  }

  async read(path: string, signal?: AbortSignal): Promise<Imported> {
    const { roster, chains, attachments, peers, refusals } = this.#needs
    const result = { from: '', added: 0, repeated: 0, files: 0, isWhole: true }
    const refusedBefore = refusals.count
    await using file = await open(path)
    for await (const bytes of openBundle(roster, file)) {
      if (signal?.aborted) throw new Refusal('import.cancelled')
      const parcel = bytes && unpack(bytes)
      if (!bytes) result.isWhole = false
      else if (!parcel) refusals.add('unreadable')
      else if (parcel.kind === 'file') result.files += Number((await attachments.receive(parcel)) === 'added')
      else if (parcel.kind === 'entries') {
        const { added, repeated } = chains.receive(parcel)
        result.added += added
        result.repeated += repeated
      } else if (parcel.kind === 'report') {
        peers.hear(parcel)
        result.from ||= roster.admit(parcel.credential)?.name ?? ''
      }
    }
    peers.noteMatches()
    return {
      ...result,
      refused: refusals.count - refusedBefore,
      missing: this.gaps(),
      missingFiles: attachments.missing().size,
    }
  }

  gaps(): Gap[] {
    const { roster, chains, peers } = this.#needs
    const [{ heads }, furthest] = [chains.holdings(), peers.furthest()]
    for (const { chain, last } of chains.early())
      furthest[chain] = Math.min(roster.authorityOf(chain).cut, Math.max(last, furthest[chain] ?? 0))
    return Object.entries(furthest).flatMap(([chain, to]) => {
      const from = (heads[chain] ?? 0) + 1
      return from > to ? [] : { station: roster.nameOf(peers.seatIdOf(chain) ?? ''), from, to }
    })
  }

  /** Reports go first, so that one which is cut short still says what it should have held. */
  async *#parcels(forSeatId: string | undefined): AsyncGenerator<Buffer> {
    const { roster, chains, attachments, peers } = this.#needs
    const { heads: known, missingFiles } = peers.heldBy(forSeatId ?? '')
    const [report, { heads }] = [peers.report(), chains.holdings()]
    const files = attachments
      .named()
      .filter(({ chain, sequence }) => missingFiles > 0 || sequence > (known[chain] ?? 0))
    for (const each of [report, ...peers.carried()]) yield pack(each)
    // Centres first, so that a revocation is known before the entries that it refuses.
    const isCentre = (chain: string): number => Number(roster.seatOfChain(chain)?.isCentre ?? false)
    for (const [chain, head] of Object.entries(heads).sort(([a], [b]) => isCentre(b) - isCentre(a)))
      for (let after = known[chain] ?? 0; after < head;) {
        await nextTurn()
        const segment = chains.segment(chain, after)
        after = lastOf(segment)
        yield pack(segment)
      }
    for (const { sha256 } of files) for await (const part of attachments.parts(sha256)) yield pack(part)
  }
}
