import { v7 as uuid } from 'uuid'
import { Refusal } from '../../shared/messages/index.ts'
import type { Topic } from '../../shared/topics.ts'
import type { Author } from './journal/entry.ts'
import type { EntryType } from './journal/journal.ts'
import type { Platform } from './platform.ts'
import type { Store } from './store/store.ts'

export type Registered<Fields> = Fields & { id: string; revision: number }

export interface RegisterKind {
  table: string
  entryType: string
  topic: Topic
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
    const { table, entryType, topic } = this.#kind
    const saved: EntryType<Fields> = {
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
    journal.record(saved, id, fields, author)
    changes.announce(topic)
  }
}
