import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { pino, type Logger } from 'pino'
import { Changes } from './changes.ts'
import { waryReading, type Clock } from './clock.ts'
import { Journal } from './journal/journal.ts'
import { RotatingFile } from './rotating-file.ts'
import { lockFolder } from './store/lock.ts'
import type { Migration } from './store/migrate.ts'
import { openStore, type Store } from './store/store.ts'

const MAX_LOG_BYTES = 10 * 1024 * 1024

/** What every feature stands on. */
export interface Platform {
  folder: string
  clock: Clock
  /** The time by which old records are deleted. A mistyped year must not wipe them all. */
  retentionNow: () => number
  log: Logger
  store: Store
  journal: Journal
  changes: Changes
  /** Runs a task until the station closes. A failure is logged, and the next run tries again. */
  repeat(milliseconds: number, task: () => void): void
  close(): void
}

export function openPlatform(folder: string, migrations: Migration[], clock: Clock): Platform {
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  const unlock = lockFolder(folder)
  let store: Store
  try {
    store = openStore(folder, migrations)
  } catch (error) {
    unlock()
    throw error
  }
  const logFile = new RotatingFile(join(folder, 'logs', 'station.log'), MAX_LOG_BYTES)
  const log = pino({ base: null, timestamp: pino.stdTimeFunctions.isoTime }, logFile)
  const changes = new Changes((error) => log.error(error, 'A change listener failed'))
  const timers: (() => void)[] = []
  return {
    folder,
    clock,
    retentionNow: waryReading(clock),
    log,
    store,
    changes,
    journal: new Journal(store, clock),
    repeat(milliseconds, task) {
      const guarded = (): void => {
        try {
          task()
        } catch (error) {
          log.error(error, 'A periodic task failed')
        }
      }
      timers.push(clock.every(milliseconds, guarded))
    },
    close() {
      for (const cancel of timers) cancel()
      changes.close()
      store.close()
      logFile.close()
      unlock()
    },
  }
}
