import type { Migration } from '../../platform/store/migrate.ts'

export const feedMigrations: Migration[] = [
  {
    version: 9,
    sql: `
      CREATE TABLE feed_entries (
        slug TEXT NOT NULL,
        message_id TEXT NOT NULL,
        output_id TEXT NOT NULL,
        identifier TEXT NOT NULL,
        author TEXT NOT NULL,
        sent INTEGER NOT NULL,
        expires INTEGER NOT NULL,
        title TEXT NOT NULL,
        summary TEXT NOT NULL,
        category TEXT NOT NULL,
        UNIQUE (slug, message_id)
      ) STRICT;`,
  },
]
