import type { Migration } from '../../platform/store/migrate.ts'

export const equipmentMigrations: Migration[] = [
  {
    version: 6,
    sql: `
      -- Devices belong to this computer. The journal notes who changed one, without its settings.
      CREATE TABLE outputs (
        id TEXT PRIMARY KEY,
        channel TEXT NOT NULL,
        name TEXT NOT NULL,
        mode TEXT NOT NULL,
        enabled INTEGER NOT NULL,
        public_drill_until INTEGER,
        settings TEXT NOT NULL
      ) STRICT;`,
  },
  {
    version: 23,
    sql: `
      ALTER TABLE outputs ADD COLUMN responsible TEXT NOT NULL DEFAULT '[]';
      CREATE TABLE bridges (id TEXT PRIMARY KEY, fields TEXT NOT NULL) STRICT;
      CREATE TABLE local_settings (topic TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;`,
  },
]
