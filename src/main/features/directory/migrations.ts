import { registerTable } from '../../platform/register.ts'
import { TOKENIZER } from '../../platform/search-terms.ts'
import type { Migration } from '../../platform/store/migrate.ts'

export const directoryMigrations: Migration[] = [
  {
    version: 12,
    sql: `
      ${registerTable('institutions')}
      ${registerTable('contacts')}
      ${registerTable('documents')}
      -- The words of each kept file. It can be rebuilt from the files, so it is not journaled.
      CREATE VIRTUAL TABLE document_words USING fts5(sha256 UNINDEXED, text, ${TOKENIZER});`,
  },
]
