import { v7 as uuid } from 'uuid'
import type { Clock } from '../clock.ts'
import type { Store } from '../store/store.ts'
import { hashEntry, HEADER_COLUMNS, type Author, type EntryHeader, type StoredEntry } from './entry.ts'
import { nextHybridTime } from './hybrid-clock.ts'

export interface EntryType<Body> {
  type: string
  /** Raised when the body changes shape. Entries already written keep theirs. */
  version: number
  /** Changes the tables and nothing else: an entry never drives an output, wherever it comes from. */
  apply(store: Store, body: Body, entry: EntryHeader): void
}

export type Follower = (store: Store, subject: string) => void

interface Head {
  sequence: number
  hash: string
  /** The latest clock of any station. */
  latest: string
}

/** In the order in which `record` writes an entry's fields. */
const INSERT = `INSERT INTO journal (${HEADER_COLUMNS}, previous_hash, body, hash) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`

/** The audit log: a hash chain of every operational change, written in the transaction that makes the change. */
export class Journal {
  readonly stationId: string
  readonly #store: Store
  readonly #clock: Clock
  readonly #followers = new Map<string, Follower[]>()
  #held: Head | undefined

  constructor(store: Store, clock: Clock) {
    this.#store = store
    this.#clock = clock
    const local = store.get<{ station: string }>('SELECT station FROM journal_heads WHERE is_local')
    this.stationId = local?.station ?? uuid()
    if (!local) store.run("INSERT INTO journal_heads VALUES (?, 1, 0, '', '')", this.stationId)
  }

  record<Body>(kind: EntryType<Body>, subject: string, body: Body, author: Author): void {
    const store = this.#store
    store.withinTransaction(() => {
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
      }
      const hash = hashEntry(entry)
      store.run(INSERT, ...(Object.values(entry) as unknown[]), hash)
      const next = { sequence: entry.sequence, latest: entry.clock, hash }
      if (this.#held) this.#held = next
      else this.#writeHead(next)
      kind.apply(store, body, entry)
      for (const follower of this.#followers.get(kind.type) ?? []) follower(store, subject)
    })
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
        `SELECT ${HEADER_COLUMNS}, body FROM journal INDEXED BY journal_by_subject WHERE subject = ? AND type = ? ORDER BY clock`,
        subject,
        type,
      )
      .map((row) => ({ ...row, body: JSON.parse(row.body) as Body }))
  }

  /** Oldest first. */
  history(subject: string): EntryHeader[] {
    return this.#store.all(`SELECT ${HEADER_COLUMNS} FROM journal WHERE subject = ? ORDER BY clock`, subject)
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
