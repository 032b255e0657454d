import type { Migration } from '../../platform/store/migrate.ts'

export const shiftMigrations: Migration[] = [
  {
    version: 37,
    sql: `
      CREATE TABLE duty_log (
        n INTEGER PRIMARY KEY,
        exercise INTEGER NOT NULL,
        area_path TEXT NOT NULL, -- of its author's jurisdiction
        at INTEGER NOT NULL,
        actor TEXT NOT NULL,
        line TEXT NOT NULL
      ) STRICT;`,
  },
]
