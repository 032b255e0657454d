import type { Migration } from '../../platform/store/migrate.ts'

export const tsunamiMigrations: Migration[] = [
  {
    version: 30,
    sql: `
      CREATE TABLE quakes (id TEXT PRIMARY KEY, at INTEGER NOT NULL, fields TEXT NOT NULL) STRICT;
      CREATE INDEX quakes_by_time ON quakes (at);
      CREATE TABLE detections (
        id TEXT PRIMARY KEY,
        last_at INTEGER NOT NULL,
        is_latched INTEGER NOT NULL,
        fields TEXT NOT NULL
      ) STRICT;
      CREATE INDEX detections_by_time ON detections (last_at);
      CREATE INDEX detections_latched ON detections (id) WHERE is_latched;`,
  },
]
