import type { Migration } from '../../platform/store/migrate.ts'

export const inboxMigrations: Migration[] = [
  {
    version: 21,
    sql: `
      -- The bytes as they came, gzipped. A feed's serve all the alerts inside it.
      CREATE TABLE inbox_files (sha256 TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT;

      CREATE TABLE inbox_messages (
        id TEXT PRIMARY KEY,
        digest TEXT NOT NULL UNIQUE,
        sender TEXT NOT NULL,
        identifier TEXT NOT NULL,
        received_at INTEGER NOT NULL,
        expires_at INTEGER NOT NULL,
        source_ids TEXT NOT NULL,
        file_name TEXT NOT NULL,
        file TEXT REFERENCES inbox_files,
        position INTEGER NOT NULL,
        summary TEXT NOT NULL
      ) STRICT;
      CREATE INDEX inbox_by_name ON inbox_messages (sender, identifier);
      CREATE INDEX inbox_by_expiry ON inbox_messages (expires_at);
      CREATE INDEX inbox_by_file ON inbox_messages (file);
      CREATE TABLE inbox_details (
        message_id TEXT PRIMARY KEY REFERENCES inbox_messages ON DELETE CASCADE,
        rings TEXT NOT NULL,
        detail TEXT NOT NULL
      ) STRICT;

      -- Also to messages not yet seen, so that an original which comes late is dead on arrival.
      CREATE TABLE inbox_references (
        message_id TEXT NOT NULL REFERENCES inbox_messages ON DELETE CASCADE,
        sender TEXT NOT NULL,
        identifier TEXT NOT NULL,
        sent_at INTEGER
      ) STRICT;
      CREATE INDEX inbox_references_by_name ON inbox_references (sender, identifier);
      CREATE INDEX inbox_references_by_message ON inbox_references (message_id);

      -- The links and files that a source lists and that have been read.
      CREATE TABLE inbox_seen (source_id TEXT NOT NULL, key TEXT NOT NULL, PRIMARY KEY (source_id, key)) STRICT, WITHOUT ROWID;`,
  },
]
