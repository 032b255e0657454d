import type { Migration } from '../../platform/store/migrate.ts'

export const alarmMigrations: Migration[] = [
  {
    version: 5,
    sql: `
      -- Alarms are about this station's own devices and desks, so they have a local log and are not journaled.
      CREATE TABLE alarms (key TEXT PRIMARY KEY, family TEXT NOT NULL, record TEXT NOT NULL) STRICT;
      CREATE TABLE alarm_log (
        id INTEGER PRIMARY KEY,
        at INTEGER NOT NULL,
        event TEXT NOT NULL,
        account_id TEXT,
        reason TEXT,
        condition TEXT NOT NULL
      ) STRICT;`,
  },
]
