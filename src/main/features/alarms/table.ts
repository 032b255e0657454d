import type { Store } from '../../platform/store/store.ts'
import { stateOf, type AlarmRecord } from './machine.ts'

export type AlarmEvent = 'raised' | 'cleared' | 'acknowledged' | 'silenced' | 'shelved' | 'out-of-service' | 'released'

interface Filed {
  family: string
  record: AlarmRecord
}

export interface AlarmChange extends Filed {
  line?: { at: number; event: AlarmEvent; accountId: string | null; reason: string | null } | undefined
}

const MOST_OWED_LINES = 1000

/** The alarms and their log. What the disk will not take waits in memory, since a full disk must not silence them. */
export class AlarmTable {
  readonly #store: Store
  #owed: AlarmChange[] = []

  constructor(store: Store) {
    this.#store = store
  }

  get isBehind(): boolean {
    return this.#owed.length > 0
  }

  /** All of them, or those with one value in a column. */
  read(column?: 'family' | 'key', value?: string): Filed[] {
    const sql = `SELECT family, record FROM alarms ${column ? `WHERE ${column} = ?` : ''}`
    const stored = this.#store
      .all<{ family: string; record: string }>(sql, ...(column ? [value] : []))
      .map(({ family, record }) => ({ family, record: JSON.parse(record) as AlarmRecord }))
    const owed = this.#owed.filter((each) => !column || (column === 'key' ? keyOf(each) : each.family) === value)
    return [...latestOf([...stored, ...owed]).values()].filter(({ record }) => stateOf(record) !== 'normal')
  }

  /** Also writes what is owed. */
  write(changes: AlarmChange[]): void {
    const store = this.#store
    const all = [...this.#owed, ...changes]
    if (all.length === 0) return
    const isStored = store.unlessDiskFails(() => store.transaction(() => all.forEach((each) => this.#apply(each))))
    const latest = latestOf(all)
    const isKept = (each: AlarmChange, index: number): boolean =>
      latest.get(keyOf(each)) === each || (each.line !== undefined && index >= all.length - MOST_OWED_LINES)
    this.#owed = isStored ? [] : all.filter(isKept)
  }

  #apply({ family, record, line }: AlarmChange): void {
    const store = this.#store
    const { condition } = record
    const upsert = 'INSERT INTO alarms VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET record = excluded.record'
    if (stateOf(record) === 'normal') store.run('DELETE FROM alarms WHERE key = ?', condition.key)
    else store.run(upsert, condition.key, family, JSON.stringify(record))
    if (line)
      store.run('INSERT INTO alarm_log VALUES (NULL, @at, @event, @accountId, @reason, @condition)', {
        ...line,
        condition: JSON.stringify(condition),
      })
  }
}

const keyOf = ({ record }: Filed): string => record.condition.key
const latestOf = (all: Filed[]): Map<string, Filed> => new Map(all.map((each) => [keyOf(each), each]))
