import type { Migration } from '../../platform/store/migrate.ts'

export const routingMigrations: Migration[] = [
  {
    version: 28,
    sql: `
      CREATE TABLE frames (
        id INTEGER PRIMARY KEY,
        at INTEGER NOT NULL,
        peer_id TEXT NOT NULL,
        verdict TEXT NOT NULL,
        text TEXT NOT NULL,
        digest TEXT -- of a sound frame, by which its repeats are known
      ) STRICT;
      CREATE INDEX frames_by_time ON frames (at);
      CREATE INDEX frames_by_digest ON frames (digest, peer_id) WHERE digest IS NOT NULL;
      CREATE INDEX frames_manual ON frames (at) WHERE verdict = 'manual';
      CREATE INDEX frames_chatter ON frames (id) WHERE digest IS NULL;`,
  },
]
