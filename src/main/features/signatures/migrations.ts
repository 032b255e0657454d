import { registerTable } from '../../platform/register.ts'
import type { Migration } from '../../platform/store/migrate.ts'

export const signatureMigrations: Migration[] = [
  {
    version: 18,
    sql: `
      ${registerTable('pinned_keys')}

      -- A secret, so outside the journal. The last row signs; earlier ones keep no private half.
      CREATE TABLE station_keys (certificate BLOB NOT NULL, private_key TEXT, since INTEGER NOT NULL) STRICT;`,
  },
]
