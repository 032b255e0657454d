import type { Migration } from '../../platform/store/migrate.ts'

export const hazardMigrations: Migration[] = [
  {
    version: 22,
    // The last that each source gave, as GeoJSON, kept for when there is no network.
    sql: `CREATE TABLE hazard_layers (
      source_id TEXT PRIMARY KEY, as_of INTEGER NOT NULL, total INTEGER NOT NULL, digest TEXT NOT NULL, features TEXT NOT NULL
    ) STRICT;`,
  },
]
