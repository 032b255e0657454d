import type { Migration } from '../../platform/store/migrate.ts'

export const mailMigrations: Migration[] = [
  {
    version: 25,
    sql: `
      -- What became of each letter that crossed the bridge, or tried to.
      CREATE TABLE mail_log (
        id INTEGER PRIMARY KEY,
        at INTEGER NOT NULL,
        exercise INTEGER NOT NULL,
        direction TEXT NOT NULL,
        address TEXT NOT NULL,
        radio TEXT NOT NULL,
        ssi INTEGER,
        text TEXT NOT NULL,
        verdict TEXT NOT NULL,
        thread_id TEXT -- in the outbox, until the radio has been told the outcome
      ) STRICT;
      CREATE INDEX mail_log_by_time ON mail_log (at);
      CREATE INDEX mail_log_by_address ON mail_log (address, verdict, at);
      CREATE INDEX mail_log_by_verdict ON mail_log (verdict, at);
      CREATE TABLE imap_cursors (mailbox TEXT PRIMARY KEY, uid INTEGER NOT NULL) STRICT;
      -- Failures that have been mailed, whose recovery has not.
      CREATE TABLE outages (key TEXT PRIMARY KEY, since INTEGER NOT NULL, told TEXT NOT NULL) STRICT;`,
  },
]
