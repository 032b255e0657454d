import type { Database } from 'better-sqlite3'
import { mkdirSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Refusal } from '../../../shared/messages/index.ts'

/** Numbered across the whole station. A released migration never changes. */
export interface Migration {
  version: number
  sql: string
}

/** "ATLY", which tells our files from other SQLite files. */
export const APPLICATION_ID = 0x41544c59

/** The file's format version. Refuses a file that is not ours or is newer than this release. */
export function checkFormat(database: Database, known: number): number {
  const found = Number(database.pragma('user_version', { simple: true }))
  const isBlank = database.prepare('SELECT 1 FROM sqlite_schema').get() === undefined
  if (!isBlank && database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new Refusal('station.damaged', { path: database.name })
  }
  if (found > known) throw new Refusal('station.newer', { path: database.name, found, known })
  return found
}

export function migrate(database: Database, migrations: Migration[]): void {
  const ordered = migrations.toSorted((a, b) => a.version - b.version)
  if (ordered.some(({ version }, index) => version !== index + 1))
    throw new Error('Migrations must be numbered 1, 2, 3...')
  const current = checkFormat(database, ordered.length)
  if (current > 0 && current < ordered.length) copyBeforeMigrating(database, current)
  for (const { version, sql } of ordered.slice(current)) {
    database.transaction(() => {
      database.exec(sql)
      database.pragma(`application_id = ${APPLICATION_ID}`)
      database.pragma(`user_version = ${version}`)
    })()
  }
}

function copyBeforeMigrating(database: Database, version: number): void {
  const copy = join(dirname(database.name), 'before-upgrade', `format-${version}.sqlite`)
  const partial = `${copy}.partial`
  mkdirSync(dirname(copy), { recursive: true })
  rmSync(partial, { force: true })
  database.prepare('VACUUM INTO ?').run(partial)
  renameSync(partial, copy)
}
