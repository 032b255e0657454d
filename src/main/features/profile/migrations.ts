import type { Migration } from '../../platform/store/migrate.ts'

export const profileMigrations: Migration[] = [
  { version: 3, sql: 'CREATE TABLE station_profiles (station TEXT PRIMARY KEY, profile TEXT NOT NULL) STRICT;' },
]
