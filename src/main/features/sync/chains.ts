import { hash } from 'node:crypto'
import type { RefusalReason } from '../../../shared/sync.ts'
import { ENTRY_COLUMNS, hashEntry, type HashedEntry } from '../../platform/journal/entry.ts'
import type { Replica } from '../../platform/journal/replica.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Refusals } from './refusals.ts'
import type { Roster } from './roster.ts'
import { isSignedBy, signed } from './seats.ts'
import type { Segment } from './wire.ts'

interface Needs {
  platform: Platform
  roster: Roster
  replica: Replica
  refusals: Refusals
  /** Makes this station go on under a new identity. */
  renew: () => void
}

/** By chain, the number of its last entry. */
export type Heads = Record<string, number>

export interface Holdings {
  heads: Heads
  total: number
  /** Equal at two stations only if they hold the same entries. */
  digest: string
}

export interface Receipt {
  /** False if it was not signed by its chain's station. */
  isGenuine: boolean
  added: number
  repeated: number
}

/** Small enough that applying one does not keep an alert waiting. */
const SEGMENT = { entries: 200, bytes: 256 * 1024 }

/** Cuts the journal's chains into signed segments, and checks and takes in those of other stations. */
export class Chains {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** What counts: a revoked station's chain ends at its cut. */
  holdings(): Holdings {
    const { platform, roster } = this.#needs
    const ends = platform.store
      .all<{ chain: string; sequence: number; hash: string }>(
        'SELECT station AS chain, sequence, hash FROM journal_heads ORDER BY station',
      )
      .map((head) => {
        const { cut } = roster.authorityOf(head.chain)
        return cut < head.sequence ? { ...head, sequence: cut, hash: this.#hashAt(head.chain, cut) } : head
      })
      .filter(({ sequence }) => sequence > 0)
    return {
      heads: Object.fromEntries(ends.map(({ chain, sequence }) => [chain, sequence])),
      total: ends.reduce((sum, { sequence }) => sum + sequence, 0),
      digest: hash('sha256', ends.map((end) => end.hash).join(), 'base64url'),
    }
  }

  /** The entries that follow number `after`, which must not be the chain's last. */
  segment(chain: string, after: number): Segment {
    const { platform, roster } = this.#needs
    const { store } = platform
    const seat = roster.seatOfChain(chain) ?? roster.own
    const isOwn = seat.id === roster.own.id
    // An import does not wait for the disk. Were a power cut to undo what has left, its numbers would be used again.
    if (isOwn) store.run('UPDATE network SET flushes = flushes + 1')
    const reach = this.#reach(chain, after)
    const seal = isOwn
      ? undefined
      : store.get<{ sequence: number; signature: string }>(
          `SELECT * FROM (SELECT sequence, signature FROM seals WHERE chain = @chain AND sequence > @after AND sequence <= @reach ORDER BY sequence DESC LIMIT 1)
           UNION ALL SELECT * FROM (SELECT sequence, signature FROM seals WHERE chain = @chain AND sequence > @reach ORDER BY sequence LIMIT 1)`,
          { chain, after, reach },
        )
    const last = seal?.sequence ?? reach
    const entries = store.all<HashedEntry>(
      `SELECT ${ENTRY_COLUMNS} FROM journal WHERE station = ? AND sequence > ? AND sequence <= ? ORDER BY sequence`,
      chain,
      after,
      last,
    )
    return {
      kind: 'entries',
      credential: roster.credentialOf(seat),
      chain,
      first: after + 1,
      previousHash: entries[0]?.previousHash ?? '',
      rows: entries.map(({ at, clock, actor, authoriser, reason, type, version, subject, basis, body }) => [
        at,
        clock,
        actor,
        authoriser,
        reason,
        type,
        version,
        subject,
        basis,
        body,
      ]),
      signature: seal?.signature ?? signed(roster.membership.secrets, 'entries', [chain, last, entries.at(-1)?.hash]),
    }
  }

  /** Taking one twice changes nothing. */
  receive(segment: Segment): Receipt {
    const { platform, roster, refusals, renew } = this.#needs
    const { chain, first, rows, signature } = segment
    const [entries, last] = [entriesOf(segment), lastOf(segment)]
    const seat = roster.admit(segment.credential)
    const refuse = (reason: RefusalReason, isGenuine = false): Receipt => {
      refusals.add(reason, seat?.id, rows.length, { chain, first })
      return { isGenuine, added: 0, repeated: 0 }
    }
    if (!seat) return refuse('stranger')
    if (signature === '') return refuse('unsigned')
    if (!isSignedBy(seat, 'entries', [chain, last, entries.at(-1)?.hash], signature)) return refuse('altered')
    if (!roster.bind(chain, seat)) return refuse('fork')

    const held = this.#headOf(chain)
    if (first > roster.authorityOf(chain).cut && last > held) return refuse('revoked', true)
    if (first <= held + 1 && !this.#continues(entries, held)) return refuse('fork', true)
    if (last <= held) return { isGenuine: true, added: 0, repeated: rows.length }
    // Others hold entries of ours that we do not: this database is an older copy.
    if (chain === platform.journal.stationId) renew()
    try {
      platform.store.repeatableTransaction(() => {
        if (first <= held + 1) this.#takeFrom(segment, entries)
        else
          platform.store.run(
            'INSERT OR IGNORE INTO early_segments VALUES (?, ?, ?, ?)',
            chain,
            first,
            last,
            JSON.stringify(segment),
          )
      })
    } catch (error) {
      roster.reload()
      throw error
    }
    platform.changes.announce('sync')
    return { isGenuine: true, added: this.#headOf(chain) - held, repeated: Math.max(0, held - first + 1) }
  }

  /** By chain, the last entry that has come and waits for earlier ones, and the first. */
  early(): { chain: string; first: number; last: number }[] {
    return this.#needs.platform.store.all(
      'SELECT chain, min(first) AS first, max(last) AS last FROM early_segments GROUP BY chain',
    )
  }

  /** Until revocations stop changing what counts. */
  review(): void {
    const { roster, replica } = this.#needs
    for (let mark = ''; mark !== roster.revocationMark;) {
      mark = roster.revocationMark
      replica.review(roster.chains())
    }
  }

  /** Takes it, and then whichever had come early and now follow. */
  #takeFrom(segment: Segment, entries: HashedEntry[]): void {
    const { platform, roster, refusals } = this.#needs
    const { store } = platform
    const { chain } = segment
    const mark = roster.revocationMark
    this.#take(segment, entries)
    for (;;) {
      const held = this.#headOf(chain)
      const row = store.get<{ segment: string }>(
        'DELETE FROM early_segments WHERE rowid = (SELECT rowid FROM early_segments WHERE chain = ? AND first <= ? LIMIT 1) RETURNING segment',
        chain,
        held + 1,
      )
      if (!row) break
      const next = JSON.parse(row.segment) as Segment
      const following = entriesOf(next)
      if (!this.#continues(following, held)) refusals.add('fork', roster.authorityOf(chain).seatId, following.length)
      else if (lastOf(next) > held) this.#take(next, following)
    }
    if (mark !== roster.revocationMark) this.review()
  }

  #take(segment: Segment, entries: HashedEntry[]): void {
    const { platform, roster, replica, refusals } = this.#needs
    const { chain, signature } = segment
    const [held, last] = [this.#headOf(chain), lastOf(segment)]
    const { seatId, cut } = roster.authorityOf(chain)
    // Those beyond a cut are stored unapplied, since the signature of the ones before them is on the last.
    if (last > cut) refusals.add('revoked', seatId, last - Math.max(cut, held))
    replica.take(entries.filter(({ sequence }) => sequence > held))
    platform.store.run('INSERT OR IGNORE INTO seals VALUES (?, ?, ?)', chain, last, signature)
  }

  /** Whether they agree with what is held where the two meet, and their clocks only go forward. */
  #continues(entries: HashedEntry[], held: number): boolean {
    const [first] = entries
    if (!first) return false
    const meeting = entries.findLast(({ sequence }) => sequence <= held)
    const ours = this.#hashAt(first.station, meeting?.sequence ?? held)
    return (
      ours === (meeting?.hash ?? first.previousHash) &&
      entries.every(({ clock }, index) => clock > (entries[index - 1]?.clock ?? ''))
    )
  }

  #reach(chain: string, after: number): number {
    let [reach, bytes] = [after + 1, 0]
    for (const row of this.#needs.platform.store.all<{ sequence: number; size: number }>(
      `SELECT sequence, octet_length(body) AS size FROM journal WHERE station = ? AND sequence > ? AND sequence <= ? ORDER BY sequence LIMIT ${SEGMENT.entries}`,
      chain,
      after,
      Math.min(this.#needs.roster.authorityOf(chain).cut, Number.MAX_SAFE_INTEGER),
    ))
      if ((bytes += row.size) <= SEGMENT.bytes) reach = row.sequence
    return reach
  }

  #headOf(chain: string): number {
    return this.#needs.platform.store.number('SELECT sequence FROM journal_heads WHERE station = ?', chain)
  }

  #hashAt(chain: string, sequence: number): string {
    const sql = 'SELECT hash FROM journal WHERE station = ? AND sequence = ?'
    return this.#needs.platform.store.get<{ hash: string }>(sql, chain, sequence)?.hash ?? ''
  }
}

export function lastOf({ first, rows }: Segment): number {
  return first + rows.length - 1
}

function entriesOf({ chain, first, previousHash, rows }: Segment): HashedEntry[] {
  let previous = previousHash
  return rows.map(([at, clock, actor, authoriser, reason, type, version, subject, basis, body], index) => {
    const header = {
      station: chain,
      sequence: first + index,
      at,
      clock,
      actor,
      authoriser,
      reason,
      type,
      version,
      subject,
    }
    const entry = { ...header, previousHash: previous, body, basis, hash: '' }
    previous = entry.hash = hashEntry(entry)
    return entry
  })
}
