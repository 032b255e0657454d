import type { Migration } from '../../platform/store/migrate.ts'

export const sirenMigrations: Migration[] = [
  {
    version: 27,
    sql: `
      CREATE TABLE siren_checks (
        output_id TEXT NOT NULL,
        address INTEGER NOT NULL,
        at INTEGER NOT NULL,
        ok INTEGER NOT NULL,
        evidence TEXT NOT NULL,
        PRIMARY KEY (output_id, address)
      ) STRICT;`,
  },
]
