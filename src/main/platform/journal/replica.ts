import { isDeepStrictEqual } from 'node:util'
import { isWithin } from '../../../shared/areas.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import type { Platform } from '../platform.ts'
import { isStorageFailure } from '../store/store.ts'
import { basisOf, ENTRY_COLUMNS, type Basis, type HashedEntry, type Standing } from './entry.ts'
import type { Overseer } from './journal.ts'
import { NO_PLACE, type Family, type Rule } from './sharing.ts'

/** Whose a chain is, and how far its word goes. */
export interface Authority {
  seatId: string
  /** Null for the whole country. */
  jurisdiction: string | null
  /** The last entry that counts, once it is revoked. */
  cut: number
}

export interface Witness {
  authorityOf(chain: string): Authority
  refused(entry: HashedEntry, standing: 'outside' | 'unreadable', error?: unknown): void
  /** After a subject's entries have been applied, where two stations may have disagreed on it. */
  settled(subject: string, entries: () => Applied[]): void
}

export interface Applied {
  entry: HashedEntry
  rule: Rule<unknown>
}

type Stored = HashedEntry & { standing: Standing }
type Shared = { family: string; rule: Rule<unknown> }

/**
 * Keeps the tables equal to the entries of all stations applied in the order of their clocks, whatever the order in
 * which they came. An entry that comes late makes its subject be built again from its first entry.
 */
export class Replica implements Overseer {
  readonly #platform: Platform
  readonly #witness: Witness
  readonly #families: Map<string, Family[]>
  readonly #shared = new Map<string, Shared>()
  /** Subjects to build again before the transaction ends, by family. */
  readonly #stale = new Map<string, Set<string>>()

  constructor(platform: Platform, families: Family[], witness: Witness) {
    this.#platform = platform
    this.#witness = witness
    this.#families = Map.groupBy(families, ({ name }) => name)
    for (const { name, rules } of families)
      for (const rule of rules as Rule<unknown>[]) this.#shared.set(rule.kind.type, { family: name, rule })
  }

  ruleOf(type: string): Rule<unknown> | undefined {
    return this.#shared.get(type)?.rule
  }

  typesWithFiles(): string[] {
    return [...this.#shared].flatMap(([type, { rule }]) => (rule.file ? type : []))
  }

  before(type: string, subject: string, body: unknown): Basis | undefined {
    const shared = this.#shared.get(type)
    if (!shared) return undefined
    const { store, journal } = this.#platform
    if (!this.#isOwnAffair(shared) && !this.#isInReach(shared, journal.stationId, subject, body))
      throw new Refusal('sync.outsideJurisdiction')
    const others = store.all<{ station: string; last: number }>(
      `SELECT station, max(sequence) AS last FROM journal INDEXED BY journal_by_subject
       WHERE subject = ? AND station != ? AND standing IS NULL GROUP BY station`,
      subject,
      journal.stationId,
    )
    const current = shared.rule.current?.(subject) as Record<string, unknown> | undefined
    if (others.length === 0 && !current) return undefined
    return {
      seen: Object.fromEntries(others.map(({ station, last }) => [station, last])),
      ...(current && {
        changed: Object.entries(body as object).flatMap(([name, value]) =>
          isDeepStrictEqual(current[name], value) ? [] : name,
        ),
      }),
    }
  }

  after(type: string, subject: string, basis: Basis | undefined): void {
    const shared = this.#shared.get(type)
    if (shared && basis) this.#settled(shared.family, subject)
  }

  /** Stores and applies the next entries of another station's chain. Call inside a transaction. */
  take(entries: HashedEntry[]): void {
    const { journal } = this.#platform
    this.#stale.clear()
    for (const entry of entries) {
      const shared = this.#shared.get(entry.type)
      if (!shared) journal.append(entry, 'kept')
      else if (this.#stale.get(shared.family)?.has(entry.subject) || this.#isLate(entry)) {
        journal.append(entry, 'waiting')
        this.#markStale(shared.family, entry.subject)
      } else {
        const standing = this.#apply(shared, { ...entry, standing: 'waiting' })
        journal.append(entry, standing)
        if (standing !== null) continue
        this.#settled(shared.family, entry.subject)
        this.#wake(entry.subject)
      }
    }
    this.#rebuildStale()
  }

  /** Takes back what lies beyond a revocation, and applies what no longer does or what an upgrade has made readable. */
  review(chains: string[]): void {
    const { store } = this.#platform
    type Found = Pick<HashedEntry, 'type' | 'subject'>
    this.#stale.clear()
    const moved = chains.flatMap((chain) => {
      const { cut } = this.#witness.authorityOf(chain)
      return store.all<Found>(
        `SELECT type, subject FROM journal WHERE station = @chain AND sequence > @cut AND standing IS NOT 'revoked'
         UNION SELECT type, subject FROM journal INDEXED BY journal_unapplied
         WHERE standing = 'revoked' AND station = @chain AND sequence <= @cut`,
        { chain, cut: Math.min(cut, Number.MAX_SAFE_INTEGER) },
      )
    })
    const known = [...this.#shared].flatMap(([type, { rule }]) =>
      store.all<Found>(
        "SELECT type, subject FROM journal INDEXED BY journal_unapplied WHERE standing = 'kept' AND type = ? AND version <= ?",
        type,
        rule.kind.version,
      ),
    )
    const markAll = (found: Found[]): string[] => {
      for (const { type, subject } of found) this.#markStale(this.#shared.get(type)?.family, subject)
      return distinct(found.filter(({ type }) => this.#shared.has(type)).map(({ subject }) => subject))
    }
    markAll(known)
    // A record that only the revoked station knew of may be gone, and what refers to it must wait as it does elsewhere.
    let gone = markAll(moved)
    for (const seen = new Set<string>(); this.#stale.size > 0;) {
      this.#rebuildStale()
      gone = gone.filter((subject) => !seen.has(subject) && !this.#firstChainOf(subject))
      for (const subject of gone) seen.add(subject)
      if (gone.length === 0) break
      gone = markAll(
        store.all<Found>(
          `SELECT DISTINCT type, subject FROM journal WHERE standing IS NULL
           AND EXISTS (SELECT 1 FROM json_tree(body) WHERE atom IN (SELECT value FROM json_each(?)))`,
          JSON.stringify(gone),
        ),
      )
    }
  }

  #isLate({ subject, clock, station }: HashedEntry): boolean {
    const later = 'SELECT 1 FROM journal INDEXED BY journal_by_subject WHERE subject = ? AND (clock, station) > (?, ?)'
    return this.#platform.store.get(later, subject, clock, station) !== undefined
  }

  #markStale(family: string | undefined, subject: string): void {
    if (family !== undefined) this.#stale.set(family, (this.#stale.get(family) ?? new Set<string>()).add(subject))
  }

  #wake(arrived: string): void {
    for (const { family, subject } of this.#platform.store.all<Record<'family' | 'subject', string>>(
      'SELECT family, subject FROM journal_waits WHERE awaited = ?',
      arrived,
    ))
      this.#markStale(family, subject)
  }

  #rebuildStale(): void {
    // What one rebuild wakes joins the collections while they are walked.
    for (const [family, subjects] of this.#stale) {
      this.#stale.delete(family)
      for (const subject of subjects) this.#rebuild(family, subject)
    }
  }

  #rebuild(family: string, subject: string): void {
    const { store, changes } = this.#platform
    store.run('DELETE FROM journal_waits WHERE family = ? AND subject = ?', family, subject)
    for (const part of this.#families.get(family) ?? []) {
      part.forget(subject)
      changes.announce(...part.topics)
    }
    let creator: string | null = null
    for (const { entry, rule } of this.#entriesOf(family, subject)) {
      const standing = this.#apply({ family, rule }, entry, creator)
      if (standing === null) creator ??= entry.station
      if (standing !== entry.standing)
        store.run(
          'UPDATE journal SET standing = ? WHERE station = ? AND sequence = ?',
          standing,
          entry.station,
          entry.sequence,
        )
    }
    this.#settled(family, subject)
    if (creator !== null) this.#wake(subject)
  }

  #apply(shared: Shared, entry: Stored, creator?: string | null): Standing {
    const { store, journal, changes } = this.#platform
    const { family, rule } = shared
    const { station, subject } = entry
    if (entry.sequence > this.#witness.authorityOf(station).cut) return 'revoked'
    if (entry.version > rule.kind.version) return 'kept'
    try {
      const body = withOnlyItsChanges(rule, entry)
      const awaited = rule.lacks?.(body, subject)
      if (awaited !== undefined) {
        // Its own subject's first entry has an earlier clock, and so brings a rebuild by coming late.
        if (awaited !== subject)
          store.run('INSERT OR IGNORE INTO journal_waits VALUES (?, ?, ?)', awaited, family, subject)
        return 'waiting'
      }
      const isExempt = station === journal.stationId && this.#isOwnAffair(shared)
      if (!isExempt && !this.#isInReach(shared, station, subject, body, creator)) return this.#refuse(entry, 'outside')
      store.transaction(() => journal.apply(rule.kind, body, entry))
    } catch (error) {
      if (isStorageFailure(error)) throw error
      return this.#refuse(entry, 'unreadable', error)
    }
    for (const { topics } of this.#families.get(family) ?? []) changes.announce(...topics)
    return null
  }

  #refuse(entry: Stored, standing: 'outside' | 'unreadable', error?: unknown): Standing {
    if (entry.standing !== standing) this.#witness.refused(entry, standing, error)
    return standing
  }

  #isOwnAffair({ family }: Shared): boolean {
    return this.#families.get(family)?.[0]?.isOwnAffair ?? false
  }

  /** `creator` is the chain of the subject's first entry, null if this is the first, and looked up if left out. */
  #isInReach({ rule }: Shared, chain: string, subject: string, body: unknown, creator?: string | null): boolean {
    const { seatId, jurisdiction } = this.#witness.authorityOf(chain)
    if (jurisdiction === null) return true
    return rule.places(body, subject, jurisdiction).every((place) => {
      if (place !== NO_PLACE) return isWithin(place, jurisdiction)
      const first = creator === undefined ? this.#firstChainOf(subject) : creator
      return first === null || this.#witness.authorityOf(first).seatId === seatId
    })
  }

  #firstChainOf(subject: string): string | null {
    return (
      this.#platform.store.get<{ station: string }>(
        'SELECT station FROM journal INDEXED BY journal_by_subject WHERE subject = ? AND standing IS NULL ORDER BY clock LIMIT 1',
        subject,
      )?.station ?? null
    )
  }

  #settled(family: string, subject: string): void {
    this.#witness.settled(subject, () =>
      this.#entriesOf(family, subject).filter(({ entry }) => entry.standing === null),
    )
  }

  #entriesOf(family: string, subject: string): (Applied & { entry: Stored })[] {
    return this.#platform.store
      .all<Stored>(
        `SELECT ${ENTRY_COLUMNS}, standing FROM journal INDEXED BY journal_by_subject WHERE subject = ? ORDER BY clock, station`,
        subject,
      )
      .flatMap((entry) => {
        const shared = this.#shared.get(entry.type)
        return shared?.family === family ? { entry, rule: shared.rule } : []
      })
  }
}

/** Two stations that changed different fields of a record both keep their change. */
function withOnlyItsChanges(rule: Rule<unknown>, entry: HashedEntry): unknown {
  const body = JSON.parse(entry.body) as Record<string, unknown>
  const { changed } = basisOf(entry)
  const current = changed && rule.current?.(entry.subject)
  return current ? { ...current, ...Object.fromEntries(changed.map((name) => [name, body[name]])) } : body
}
