import { registerTable } from '../../platform/register.ts'
import type { Migration } from '../../platform/store/migrate.ts'

export const damageMigrations: Migration[] = [
  {
    version: 16,
    sql: `
      ${registerTable('damage_types')}
      -- \`fields\` is the record. The columns after it are worked out from it, its incident and the incident's other
      -- damage, whenever one of those changes, so that a report only has to add.
      CREATE TABLE damage (
        n INTEGER PRIMARY KEY,
        id TEXT NOT NULL,
        incident_id TEXT NOT NULL,
        enabled INTEGER NOT NULL,
        revision INTEGER NOT NULL,
        recorded_at INTEGER NOT NULL,
        recorded_by TEXT NOT NULL,
        fields TEXT NOT NULL,
        counts INTEGER NOT NULL, -- it stands, and its incident is neither false nor disabled
        exercise INTEGER NOT NULL,
        area_path TEXT NOT NULL,
        damage_type_id TEXT NOT NULL,
        event_id TEXT NOT NULL,
        type_id TEXT NOT NULL, -- the incident's
        occurred_at INTEGER NOT NULL,
        assessed_at INTEGER NOT NULL,
        counted REAL,
        pending INTEGER NOT NULL,
        loss REAL,
        people INTEGER NOT NULL -- how many have a record
      ) STRICT;
      CREATE INDEX damage_by_incident ON damage (incident_id);
      -- In the order in which totals are grouped, with all they filter by: no sorting, and no visit to the table.
      CREATE INDEX damage_totals ON damage
        (exercise, area_path, damage_type_id, occurred_at, counted, pending, loss, assessed_at, type_id, event_id)
        WHERE counts = 1;
      CREATE INDEX damage_with_people ON damage (exercise, area_path) WHERE counts = 1 AND people > 0;`,
  },
]
