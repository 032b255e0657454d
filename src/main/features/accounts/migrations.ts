import type { Migration } from '../../platform/store/migrate.ts'

export const accountMigrations: Migration[] = [
  {
    version: 4,
    sql: `
      CREATE TABLE accounts (
        id TEXT PRIMARY KEY,
        user_name TEXT NOT NULL,
        name TEXT NOT NULL,
        role TEXT NOT NULL,
        grants TEXT NOT NULL,
        jurisdiction TEXT,
        enabled INTEGER NOT NULL
      ) STRICT;
      CREATE INDEX accounts_by_user_name ON accounts (user_name);

      -- Secrets, and so outside the journal.
      CREATE TABLE passwords (account_id TEXT PRIMARY KEY REFERENCES accounts, hash TEXT NOT NULL) STRICT;
      CREATE TABLE sessions (
        token_hash TEXT PRIMARY KEY,
        account_id TEXT NOT NULL REFERENCES accounts,
        last_seen INTEGER NOT NULL
      ) STRICT;`,
  },
  { version: 11, sql: 'ALTER TABLE sessions ADD COLUMN locked INTEGER NOT NULL DEFAULT 0;' },
]
