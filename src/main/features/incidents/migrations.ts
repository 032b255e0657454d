import { registerTable } from '../../platform/register.ts'
import { TOKENIZER } from '../../platform/search-terms.ts'
import type { Migration } from '../../platform/store/migrate.ts'

export const incidentMigrations: Migration[] = [
  {
    version: 13,
    sql: `
      ${registerTable('events')}
      ${registerTable('incident_types')}

      -- \`fields\` is the record. The columns from event_id to phone_key repeat what lists filter and sort by.
      CREATE TABLE incidents (
        n INTEGER PRIMARY KEY,
        id TEXT NOT NULL UNIQUE,
        code TEXT NOT NULL UNIQUE,
        exercise INTEGER NOT NULL,
        enabled INTEGER NOT NULL,
        state INTEGER NOT NULL, -- its position in INCIDENT_STATES
        initial_state INTEGER NOT NULL,
        revision INTEGER NOT NULL,
        recorded_at INTEGER NOT NULL,
        recorded_by TEXT NOT NULL,
        import_key TEXT,
        event_id TEXT NOT NULL,
        type_id TEXT NOT NULL,
        priority INTEGER NOT NULL, -- 0 is high
        occurred_at INTEGER NOT NULL,
        area_path TEXT NOT NULL,
        lon REAL,
        lat REAL,
        phone_key TEXT,
        fields TEXT NOT NULL
      ) STRICT;
      -- Each holds every filtered column, so a page is found without touching the table.
      CREATE INDEX incidents_by_time ON incidents (exercise, enabled, occurred_at, state, priority, area_path, type_id, event_id, lon, lat);
      CREATE INDEX incidents_by_state ON incidents (exercise, enabled, state, priority, occurred_at, area_path, type_id, event_id, lon, lat);
      CREATE INDEX incidents_by_area ON incidents (exercise, enabled, area_path, state, priority, occurred_at, type_id, event_id);
      CREATE INDEX incidents_waiting ON incidents (exercise, recorded_at) WHERE enabled AND priority = 0 AND state IN (0,1) AND import_key IS NULL;
      CREATE INDEX incidents_by_phone ON incidents (phone_key, occurred_at) WHERE phone_key IS NOT NULL;
      CREATE INDEX incidents_by_import ON incidents (import_key) WHERE import_key IS NOT NULL;
      CREATE VIRTUAL TABLE incident_words USING fts5(text, tags, content = '', contentless_delete = 1, prefix = '2 3 4', ${TOKENIZER});

      -- The timeline: validations, follow-ups, reviews, further calls and photos.
      CREATE TABLE incident_items (
        n INTEGER PRIMARY KEY,
        id TEXT NOT NULL UNIQUE,
        incident_id TEXT NOT NULL REFERENCES incidents (id),
        enabled INTEGER NOT NULL,
        revision INTEGER NOT NULL,
        recorded_at INTEGER NOT NULL,
        recorded_by TEXT NOT NULL,
        phone_key TEXT,
        fields TEXT NOT NULL
      ) STRICT;
      CREATE INDEX incident_items_by_incident ON incident_items (incident_id);
      CREATE INDEX incident_items_by_phone ON incident_items (phone_key) WHERE phone_key IS NOT NULL;`,
  },
  {
    version: 33,
    sql: `
      ALTER TABLE incidents ADD COLUMN merged_into TEXT;
      CREATE INDEX incidents_merged ON incidents (merged_into) WHERE merged_into IS NOT NULL;`,
  },
]
