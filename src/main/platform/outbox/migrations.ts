import type { Migration } from '../store/migrate.ts'

export const outboxMigrations: Migration[] = [
  {
    version: 2,
    sql: `
      CREATE TABLE deliveries (
        id TEXT PRIMARY KEY,
        serial INTEGER NOT NULL UNIQUE,
        thread_id TEXT NOT NULL,
        message_id TEXT NOT NULL,
        output_id TEXT NOT NULL,
        output_mode TEXT NOT NULL,
        channel TEXT NOT NULL,
        target TEXT NOT NULL,
        label TEXT NOT NULL,
        payload TEXT NOT NULL,
        exercise INTEGER NOT NULL,
        is_correction INTEGER NOT NULL,
        state TEXT NOT NULL,
        failures INTEGER NOT NULL DEFAULT 0,
        queued_at INTEGER NOT NULL,
        sent_at INTEGER,
        confirmed_at INTEGER,
        expires_at INTEGER NOT NULL,
        due_at INTEGER,      -- null once nothing is left to try
        released_at INTEGER, -- set when it expired or was withdrawn
        evidence TEXT NOT NULL DEFAULT '[]'
      ) STRICT;
      CREATE INDEX deliveries_by_thread ON deliveries (thread_id, serial);
      CREATE INDEX deliveries_by_message ON deliveries (message_id, serial);
      CREATE INDEX deliveries_in_force ON deliveries (output_id) WHERE released_at IS NULL;
      CREATE INDEX deliveries_expiring ON deliveries (expires_at) WHERE released_at IS NULL;
      CREATE INDEX deliveries_due ON deliveries (due_at, id) WHERE due_at IS NOT NULL;
      CREATE INDEX deliveries_troubled ON deliveries (serial) WHERE released_at IS NULL AND failures > 0;`,
  },
]
