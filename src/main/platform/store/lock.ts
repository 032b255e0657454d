import Database from 'better-sqlite3'
import { join } from 'node:path'
import { Refusal } from '../../../shared/messages/index.ts'

/**
 * Two stations on one folder would send everything twice. SQLite's file lock works on every system and dies with
 * its process, so a crash leaves nothing to clean up.
 */
export function lockFolder(folder: string): () => void {
  // Without this check the first database to be opened kills the process, with no message.
  if (Number(process.versions.napi) < 10)
    throw new Error(`Node ${process.version} is too old for the database: use the atalaya command`)
  const lock = new Database(join(folder, 'station.lock'), { timeout: 0 })
  try {
    lock.pragma('journal_mode = MEMORY')
    lock.exec('BEGIN EXCLUSIVE')
  } catch (error) {
    lock.close()
    throw error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY'
      ? new Refusal('station.inUse', { path: folder })
      : error
  }
  return () => lock.close()
}

export function whileLocked<Result>(folder: string, work: () => Result): Result {
  const unlock = lockFolder(folder)
  try {
    return work()
  } finally {
    unlock()
  }
}
