import type { Migration } from '../../platform/store/migrate.ts'

export const sourceMigrations: Migration[] = [
  {
    version: 20,
    // Outside the journal, like outputs: an address may hold a password, and no entry may make a station dial out.
    sql: 'CREATE TABLE sources (id TEXT PRIMARY KEY, fields TEXT NOT NULL, heard_at INTEGER, validators TEXT) STRICT;',
  },
]
