import { v7 as uuid } from 'uuid'
import { Refusal } from '../../shared/messages/index.ts'
import type { Topic } from '../../shared/topics.ts'
import type { Author } from './journal/entry.ts'
import type { EntryType } from './journal/journal.ts'
import { NO_PLACE, rule, type Family } from './journal/sharing.ts'
import type { Platform } from './platform.ts'
import type { Store } from './store/store.ts'

export type Registered<Fields> = Fields & { id: string; revision: number }

export interface RegisterKind {
  table: string
  entryType: string
  topic: Topic
}

/** Where a shared register's records lie, and what they refer to. */
export interface Placing<Fields> {
  lacks?: (fields: Fields) => string | undefined
  place?: (fields: Fields, id: string) => string | typeof NO_PLACE
  file?: (fields: Fields) => string
}

export function registerTable(name: string): string {
  return `CREATE TABLE ${name} (version INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT NOT NULL UNIQUE, revision INTEGER NOT NULL, fields TEXT NOT NULL) STRICT;`
}

/**
 * A list short enough to keep in memory and edited a record at a time: areas, events, contacts.
 * Records that ship with the product are not stored until someone edits them, and have the same id at every station.
 */
export class Register<Fields extends object> {
  readonly #store: Store
  readonly #kind: RegisterKind
  readonly #shipped: () => (Fields & { id: string })[]
  #shippedById: Map<string, Fields> | undefined
  #cached: { version: number; records: Map<string, Registered<Fields>> } | undefined

  constructor(store: Store, kind: RegisterKind, shipped: () => (Fields & { id: string })[] = () => []) {
    this.#store = store
    this.#kind = kind
    this.#shipped = shipped
  }

  /** The same map until something is written, so what is worked out from it can be cached by it. */
  get records(): ReadonlyMap<string, Registered<Fields>> {
    const { table } = this.#kind
    const version = this.#store.number(`SELECT max(version) FROM ${table}`)
    if (this.#cached?.version !== version) {
      const rows = this.#store.all<{ id: string; revision: number; fields: string }>(
        `SELECT id, revision, fields FROM ${table} ORDER BY id`,
      )
      const stored = rows.map(({ id, revision, fields }) => ({ ...(JSON.parse(fields) as Fields), id, revision }))
      const all = [...this.#shipped().map((record) => ({ ...record, revision: 0 })), ...stored]
      this.#cached = { version, records: new Map(all.map((record) => [record.id, record])) }
    }
    return this.#cached.records
  }

  all(): Registered<Fields>[] {
    return [...this.records.values()]
  }

  get(id: string, field?: string): Registered<Fields> {
    const record = this.records.get(id)
    if (!record) throw new Refusal('record.missing', undefined, field)
    return record
  }

  /** Creates a record, or changes the one that the editor saw. Returns its id. */
  save(platform: Platform, seen: { id: string; revision: number } | undefined, fields: Fields, author: Author): string {
    if (seen && this.get(seen.id).revision !== seen.revision) throw new Refusal('record.changed')
    const id = seen?.id ?? uuid()
    this.write(platform, id, fields, author)
    return id
  }

  write({ journal, changes }: Platform, id: string, fields: Fields, author: Author): void {
    journal.record(this.#saved(), id, fields, author)
    changes.announce(this.#kind.topic)
  }

  /** The id, if there is no such record. It reads one row, so it can be asked between writes. */
  lacking(id: string | null): string | undefined {
    return id === null || this.#current(id) ? undefined : id
  }

  /** Makes it one that stations share. */
  family({ lacks, place, file }: Placing<Fields> = {}): Family {
    const { table, topic } = this.#kind
    const store = this.#store
    const saved = rule({
      kind: this.#saved(),
      current: (id) => this.#current(id),
      ...(lacks && { lacks }),
      ...(file && { file }),
      places: (fields, id) =>
        [fields, this.#current(id) ?? fields].map(
          // One that ships with the product is the whole country's.
          (each) => place?.(each, id) ?? (this.#shippedById?.has(id) ? '/' : NO_PLACE),
        ),
    })
    return {
      name: table,
      topics: [topic],
      rules: [saved],
      forget: (id) => {
        store.run(`DELETE FROM ${table} WHERE id = ?`, id)
        // Whoever has read the list must see that it has changed.
        store.run(
          `UPDATE ${table} SET version = 1 + max(version, (SELECT seq FROM sqlite_sequence WHERE name = ?))
           WHERE version = (SELECT max(version) FROM ${table})`,
          table,
        )
      },
    }
  }

  #current(id: string): Fields | undefined {
    this.#shippedById ??= new Map(this.#shipped().map(({ id: own, ...fields }) => [own, fields as Fields]))
    const row = this.#store.get<{ fields: string }>(`SELECT fields FROM ${this.#kind.table} WHERE id = ?`, id)
    return row ? (JSON.parse(row.fields) as Fields) : this.#shippedById.get(id)
  }

  #saved(): EntryType<Fields> {
    const { table, entryType } = this.#kind
    return {
      type: entryType,
      version: 1,
      apply: (store, body, { subject }) =>
        store.run(
          `INSERT OR REPLACE INTO ${table} (id, revision, fields) VALUES (?, 1 + coalesce((SELECT revision FROM ${table} WHERE id = ?), 0), ?)`,
          subject,
          subject,
          JSON.stringify(body),
        ),
    }
  }
}
