import type { Migration } from '../../platform/store/migrate.ts'

const RECORDED = `enabled INTEGER NOT NULL, revision INTEGER NOT NULL, recorded_at INTEGER NOT NULL,
  recorded_by TEXT NOT NULL, fields TEXT NOT NULL`

export const shelterMigrations: Migration[] = [
  {
    version: 17,
    sql: `
      -- \`fields\` is the record. The other columns repeat what lists filter and sort by.
      CREATE TABLE shelters (
        id TEXT PRIMARY KEY,
        code TEXT NOT NULL UNIQUE,
        stem TEXT NOT NULL, -- its code, up to the running number
        number INTEGER NOT NULL,
        revision INTEGER NOT NULL,
        enabled INTEGER NOT NULL,
        area_path TEXT NOT NULL,
        capacity INTEGER,
        lon REAL, -- its own position, or else its area's centre
        lat REAL,
        fields TEXT NOT NULL
      ) STRICT;
      CREATE INDEX shelters_by_stem ON shelters (stem, number);

      -- A shelter is a real building, but it may be opened for an exercise.
      CREATE TABLE shelter_stays (
        id TEXT PRIMARY KEY,
        shelter_id TEXT NOT NULL REFERENCES shelters (id),
        exercise INTEGER NOT NULL,
        is_open INTEGER NOT NULL,
        ${RECORDED}
      ) STRICT;
      CREATE INDEX shelter_stays_by_shelter ON shelter_stays (shelter_id);
      CREATE INDEX shelter_stays_open ON shelter_stays (exercise, shelter_id) WHERE is_open = 1;

      CREATE TABLE shelter_censuses (
        id TEXT PRIMARY KEY,
        stay_id TEXT NOT NULL REFERENCES shelter_stays (id),
        at INTEGER NOT NULL,
        people INTEGER NOT NULL,
        ${RECORDED}
      ) STRICT;
      CREATE INDEX shelter_censuses_by_stay ON shelter_censuses (stay_id, at);`,
  },
  {
    version: 34,
    sql: `
      -- A second opening, made by a station that did not know of the first, and the stay that stands for both.
      CREATE TABLE shelter_stay_twins (id TEXT PRIMARY KEY, stay_id TEXT NOT NULL) STRICT;`,
  },
]
