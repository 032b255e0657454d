import type { Migration } from '../../platform/store/migrate.ts'

export const dispatchMigrations: Migration[] = [
  {
    version: 26,
    sql: `
      -- Which radio works which incident. What it does there is journaled, in the incident's timeline.
      CREATE TABLE assignments (
        id INTEGER PRIMARY KEY,
        incident_id TEXT NOT NULL,
        ssi INTEGER NOT NULL,
        exercise INTEGER NOT NULL,
        message_id INTEGER NOT NULL,
        stage TEXT NOT NULL,
        changed_at INTEGER NOT NULL,
        is_open INTEGER NOT NULL
      ) STRICT;
      CREATE INDEX assignments_by_incident ON assignments (incident_id);
      CREATE INDEX assignments_by_radio ON assignments (ssi);
      CREATE UNIQUE INDEX assignments_open ON assignments (ssi, exercise) WHERE is_open;
      -- Incidents that a radio opened, until someone validates them.
      CREATE TABLE field_reports (incident_id TEXT PRIMARY KEY, ssi INTEGER NOT NULL) STRICT;`,
  },
]
