import type { Store } from '../store/store.ts'
import { ENTRY_COLUMNS, hashEntry, HEADER_COLUMNS, type HashedEntry } from './entry.ts'

export interface JournalCheck {
  entries: number
  intact: boolean
  /** The first entry that is altered or missing. */
  brokenAt?: { station: string; sequence: number }
}

export function verifyJournal(store: Store): JournalCheck {
  const entries = store.number('SELECT count(*) FROM journal')
  const chains = store.all<{ station: string; sequence: number | null; hash: string | null }>(
    `SELECT station, sequence, hash FROM (SELECT station FROM journal UNION SELECT station FROM journal_heads)
     LEFT JOIN journal_heads USING (station)`,
  )
  for (const head of chains) {
    const end = walk(store, head.station)
    if (end.broken || end.sequence !== head.sequence || end.hash !== head.hash) {
      return { entries, intact: false, brokenAt: { station: head.station, sequence: end.sequence + 1 } }
    }
  }
  return { entries, intact: true }
}

/** The last good link of one station's chain. */
function walk(store: Store, station: string): { sequence: number; hash: string; broken: boolean } {
  let last = { sequence: 0, hash: '' }
  // A backup, or a database that is only being looked at, may be from before entries had a basis.
  const hasBasis = store.get("SELECT 1 FROM pragma_table_info('journal') WHERE name = 'basis'")
  const columns = hasBasis
    ? ENTRY_COLUMNS
    : `${HEADER_COLUMNS}, previous_hash AS previousHash, body, NULL AS basis, hash`
  const rows = store.each<HashedEntry>(`SELECT ${columns} FROM journal WHERE station = ? ORDER BY sequence`, station)
  for (const row of rows) {
    if (row.sequence !== last.sequence + 1 || row.previousHash !== last.hash || hashEntry(row) !== row.hash)
      return { ...last, broken: true }
    last = { sequence: row.sequence, hash: row.hash }
  }
  return { ...last, broken: false }
}
