import type { Migration } from '../../platform/store/migrate.ts'

export const televisionMigrations: Migration[] = [
  {
    version: 8,
    sql: `
      -- Receivers skip a table whose version they have seen, so versions must go on rising after a restart.
      CREATE TABLE television_versions (output_id TEXT PRIMARY KEY, version INTEGER NOT NULL) STRICT;`,
  },
]
