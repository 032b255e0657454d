import type { Migration } from '../../platform/store/migrate.ts'

export const televisionMigrations: Migration[] = [
  {
    version: 8,
    sql: `
      -- Receivers skip a table whose version they have seen, so versions must go on rising after a restart.
      CREATE TABLE television_versions (output_id TEXT PRIMARY KEY, version INTEGER NOT NULL) STRICT;`,
  },
  {
    version: 31,
    sql: `
      ALTER TABLE television_versions ADD COLUMN pmt_version INTEGER NOT NULL DEFAULT 0;
      UPDATE television_versions SET pmt_version = version;
      CREATE TABLE inserter_starts (host TEXT NOT NULL, port INTEGER NOT NULL, PRIMARY KEY (host, port)) STRICT;`,
  },
]
