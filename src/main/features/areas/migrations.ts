import { registerTable } from '../../platform/register.ts'
import type { Migration } from '../../platform/store/migrate.ts'

export const areaMigrations: Migration[] = [
  {
    version: 10,
    sql: `
      ${registerTable('areas')}

      -- An official boundary, with the code and name that its file gave it.
      CREATE TABLE area_boundaries (
        area_id TEXT PRIMARY KEY,
        code TEXT NOT NULL,
        name TEXT NOT NULL,
        digest TEXT NOT NULL,
        outline TEXT NOT NULL,
        geometry TEXT NOT NULL
      ) STRICT;

      -- Tiles are this computer's own, and too large to travel with the journal.
      CREATE TABLE basemap (only INTEGER PRIMARY KEY CHECK (only = 1), description TEXT NOT NULL) STRICT;`,
  },
]
