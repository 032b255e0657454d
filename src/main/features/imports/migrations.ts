import type { Migration } from '../../platform/store/migrate.ts'

export const importMigrations: Migration[] = [
  {
    version: 14,
    sql: `
      -- An import that has been decided and is being applied. \`applied\` counts lines of its file in imports/.
      CREATE TABLE pending_imports (id TEXT PRIMARY KEY, kind TEXT NOT NULL, actor TEXT NOT NULL, applied INTEGER NOT NULL) STRICT;`,
  },
]
