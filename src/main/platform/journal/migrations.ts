import type { Migration } from '../store/migrate.ts'

export const journalMigrations: Migration[] = [
  {
    version: 1,
    sql: `
      CREATE TABLE journal (
        station TEXT NOT NULL,
        sequence INTEGER NOT NULL,
        at INTEGER NOT NULL,
        clock TEXT NOT NULL,
        actor TEXT NOT NULL,
        authoriser TEXT,
        reason TEXT,
        type TEXT NOT NULL,
        version INTEGER NOT NULL,
        subject TEXT NOT NULL,
        previous_hash TEXT NOT NULL,
        hash TEXT NOT NULL,
        body TEXT NOT NULL,
        UNIQUE (station, sequence)
      ) STRICT;
      CREATE INDEX journal_by_subject ON journal (subject, clock);

      -- The end of each station's chain. Without it, entries removed from the end would leave no trace.
      CREATE TABLE journal_heads (
        station TEXT PRIMARY KEY,
        is_local INTEGER NOT NULL,
        sequence INTEGER NOT NULL,
        clock TEXT NOT NULL,
        hash TEXT NOT NULL
      ) STRICT;`,
  },
  { version: 15, sql: 'CREATE INDEX journal_by_type ON journal (type);' },
  {
    version: 32,
    sql: `
      ALTER TABLE journal ADD COLUMN basis TEXT;
      ALTER TABLE journal ADD COLUMN standing TEXT; -- this station's verdict, outside the hash
      CREATE INDEX journal_unapplied ON journal (standing, type) WHERE standing IS NOT NULL;
      -- Subjects with an entry that refers to a record which has not arrived.
      CREATE TABLE journal_waits (
        awaited TEXT NOT NULL,
        family TEXT NOT NULL,
        subject TEXT NOT NULL,
        PRIMARY KEY (awaited, family, subject)
      ) STRICT, WITHOUT ROWID;
      CREATE INDEX journal_waits_by_subject ON journal_waits (subject);`,
  },
]
