import { v7 as uuid } from 'uuid'
import type { Clock } from '../clock.ts'
import type { Store } from '../store/store.ts'
import {
  hashEntry,
  HEADER_COLUMNS,
  type Author,
  type Basis,
  type EntryHeader,
  type HashedEntry,
  type Standing,
  type StoredEntry,
} from './entry.ts'
import { nextHybridTime } from './hybrid-clock.ts'

export interface EntryType<Body> {
  type: string
  /** Raised when the body changes shape. Entries already written keep theirs. */
  version: number
  /** Changes the tables and nothing else: an entry never drives an output, wherever it comes from. */
  apply(store: Store, body: Body, entry: EntryHeader): void
}

export type Follower = (store: Store, subject: string) => void

/** Sees this station's entries as they are written, once it shares them. */
export interface Overseer {
  /** May refuse the entry. */
  before(type: string, subject: string, body: unknown): Basis | undefined
  after(type: string, subject: string, basis: Basis | undefined): void
}

interface Head {
  sequence: number
  hash: string
  /** The latest clock of any station. */
  latest: string
}

const INSERT = `INSERT INTO journal (${HEADER_COLUMNS}, previous_hash, body, basis, hash, standing) VALUES (${'?, '.repeat(14)}?)`

/** The audit log: a hash chain of every operational change, written in the transaction that makes the change. */
export class Journal {
  overseer: Overseer | undefined
  readonly #store: Store
  readonly #clock: Clock
  readonly #followers = new Map<string, Follower[]>()
  #stationId: string
  #held: Head | undefined

  constructor(store: Store, clock: Clock) {
    this.#store = store
    this.#clock = clock
    const local = store.get<{ station: string }>('SELECT station FROM journal_heads WHERE is_local')
    this.#stationId = local?.station ?? this.renew()
  }

  get stationId(): string {
    return this.#stationId
  }

  /** Begins a new chain, for a database whose next numbers may have been used by a copy of it. */
  renew(): string {
    const id = uuid()
    this.#store.transaction(() => {
      this.#store.run('UPDATE journal_heads SET is_local = 0')
      this.#store.run("INSERT INTO journal_heads VALUES (?, 1, 0, '', '')", id)
    })
    return (this.#stationId = id)
  }

  record<Body>(kind: EntryType<Body>, subject: string, body: Body, author: Author): void {
    const store = this.#store
    store.withinTransaction(() => {
      const basis = this.overseer?.before(kind.type, subject, body)
      const head = this.#held ?? this.#readHead()
      const at = this.#clock.now()
      const entry: StoredEntry = {
        station: this.stationId,
        sequence: head.sequence + 1,
        at,
        clock: nextHybridTime(head.latest, at),
        actor: author.actor,
        authoriser: author.authoriser ?? null,
        // SQLite would store a lone surrogate as something else, and the hash would no longer match.
        reason: author.reason?.toWellFormed() ?? null,
        type: kind.type,
        version: kind.version,
        subject,
        previousHash: head.hash,
        body: JSON.stringify(body),
        basis: basis ? JSON.stringify(basis) : null,
      }
      const hash = hashEntry(entry)
      this.#insert(entry, hash, null)
      const next = { sequence: entry.sequence, latest: entry.clock, hash }
      if (this.#held) this.#held = next
      else this.#writeHead(next)
      this.apply(kind, body, entry)
      this.overseer?.after(kind.type, subject, basis)
    })
  }

  apply<Body>(kind: EntryType<Body>, body: Body, entry: EntryHeader): void {
    kind.apply(this.#store, body, entry)
    for (const follower of this.#followers.get(kind.type) ?? []) follower(this.#store, entry.subject)
  }

  /** The next entry of another station's chain, which has been checked. */
  append(entry: HashedEntry, standing: Standing): void {
    const { station, sequence, clock, hash } = entry
    this.#insert(entry, hash, standing)
    this.#store.run('INSERT OR REPLACE INTO journal_heads VALUES (?, 0, ?, ?, ?)', station, sequence, clock, hash)
  }

  /** For many entries in one open transaction, which must fail if any of them does: the chain's head is written once. */
  batch(work: () => void): void {
    const before = (this.#held = this.#readHead())
    try {
      work()
      if (this.#held !== before) this.#writeHead(this.#held)
    } finally {
      this.#held = undefined
    }
  }

  /** Lets a later feature keep its own tables in step with an earlier one's entries, under the rules of `apply`. */
  follow(type: string, follower: Follower): void {
    this.#followers.set(type, [...(this.#followers.get(type) ?? []), follower])
  }

  /** A subject's entries of one type, with their bodies, oldest first. */
  entries<Body>(subject: string, { type }: EntryType<Body>): (EntryHeader & { body: Body })[] {
    return this.#store
      .all<EntryHeader & { body: string }>(
        `SELECT ${HEADER_COLUMNS}, body FROM journal INDEXED BY journal_by_subject WHERE subject = ? AND type = ? AND standing IS NULL ORDER BY clock, station`,
        subject,
        type,
      )
      .map((row) => ({ ...row, body: JSON.parse(row.body) as Body }))
  }

  /** Oldest first. */
  history(subject: string): EntryHeader[] {
    return this.#store.all(
      `SELECT ${HEADER_COLUMNS} FROM journal WHERE subject = ? AND standing IS NULL ORDER BY clock, station`,
      subject,
    )
  }

  #insert(entry: StoredEntry, hash: string, standing: Standing): void {
    const { station, sequence, at, clock, actor, authoriser, reason, type, version, subject } = entry
    const header = [station, sequence, at, clock, actor, authoriser, reason, type, version, subject]
    this.#store.run(INSERT, header, entry.previousHash, entry.body, entry.basis, hash, standing)
  }

  #readHead(): Head {
    const head = this.#store.get<Head>(
      'SELECT sequence, hash, (SELECT max(clock) FROM journal_heads) AS latest FROM journal_heads WHERE is_local',
    )
    if (!head) throw new Error('The journal has lost its head')
    return head
  }

  #writeHead({ sequence, latest, hash }: Head): void {
    this.#store.run('UPDATE journal_heads SET sequence = ?, clock = ?, hash = ? WHERE is_local', sequence, latest, hash)
  }
}
