import type { Migration } from '../../platform/store/migrate.ts'

export const buoyMigrations: Migration[] = [
  {
    version: 29,
    sql: `
      -- A buoy and its policy belong to this station: no entry from another may arm it.
      CREATE TABLE buoys (id TEXT PRIMARY KEY, fields TEXT NOT NULL) STRICT;
      CREATE TABLE buoy_statuses (
        buoy_id TEXT NOT NULL,
        exercise INTEGER NOT NULL,
        status TEXT NOT NULL,
        PRIMARY KEY (buoy_id, exercise)
      ) STRICT;
      CREATE TABLE sea_samples (
        buoy_id TEXT NOT NULL,
        exercise INTEGER NOT NULL,
        at INTEGER NOT NULL,
        cadence INTEGER NOT NULL,
        mm INTEGER NOT NULL,
        PRIMARY KEY (buoy_id, exercise, at, cadence)
      ) STRICT, WITHOUT ROWID;
      CREATE TABLE sea_records (id TEXT PRIMARY KEY, fields TEXT NOT NULL, ndbc_gzip BLOB NOT NULL) STRICT;`,
  },
]
