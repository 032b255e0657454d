import { existsSync, mkdtempSync, rmdirSync, statfsSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { inLanguage, Refusal } from '../../shared/messages/index.ts'
import { DAY } from '../../shared/time.ts'
import { readProfile } from '../features/profile/index.ts'
import { DATABASE_NAME, MARK_NAME, readStore } from '../platform/store/store.ts'
import { MIGRATIONS } from '../migrations.ts'
import { firstLineOf, say, type Examination, type Finding } from './finding.ts'

const LEAST_GIGABYTES = 1
/** A computer whose clock battery has died wakes long before this. */
const EARLIEST = Date.UTC(2026, 0)

/** Leaves nothing behind, and does not create the folder. */
export function checkFolder(examination: Examination): Finding {
  const [name, path] = ['folder', examination.folder]
  let existing = path
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing)
  try {
    // Asking is not enough: Windows answers without looking at who asks.
    rmdirSync(mkdtempSync(join(existing, '.atalaya-')))
    const { bavail, bsize } = statfsSync(existing)
    const free = (bavail * bsize) / 1024 ** 3
    const found = say(examination, 'folder', { path, free: (Math.floor(10 * free) / 10).toFixed(1) })
    if (free >= LEAST_GIGABYTES) return { name, state: 'ok', found }
    return { name, state: 'problem', found, advice: say(examination, 'diskAdvice', { least: LEAST_GIGABYTES }) }
  } catch (error) {
    const found = say(examination, 'folderFails', { path, code: (error as NodeJS.ErrnoException).code ?? '' })
    return { name, state: 'problem', found, advice: say(examination, 'folderAdvice') }
  }
}

/** Whether this release can open it. It may be running. */
export function checkStation(examination: Examination): Finding {
  const { folder, language } = examination
  const name = 'station'
  const none: Finding = { name, state: 'ok', found: say(examination, 'noStation') }
  try {
    const profile = readStore(folder, MIGRATIONS, readProfile)
    return profile ? { name, state: 'ok', found: say(examination, 'station', { name: profile.name }) } : none
  } catch (error) {
    if (!(error instanceof Refusal)) return { name, state: 'problem', found: firstLineOf(error) }
    const isAbsent = error.reason.code === 'station.missing'
    if (isAbsent && !existsSync(join(folder, MARK_NAME))) return none
    const { reason } = isAbsent ? new Refusal('station.vanished', { path: join(folder, DATABASE_NAME) }) : error
    return { name, state: 'problem', found: inLanguage(reason, language) }
  }
}

/** With no network, only a clock that has gone back can be told. */
export function checkClock(examination: Examination): Finding {
  const database = join(examination.folder, DATABASE_NAME)
  const [now, since] = [Date.now(), Math.max(EARLIEST, existsSync(database) ? statSync(database).mtimeMs : 0)]
  const params = { now: new Date(now).toISOString(), since: new Date(since).toISOString() }
  // A stick's file system keeps local time, which can be most of a day off.
  if (now > since - DAY) return { name: 'clock', state: 'ok', found: say(examination, 'clock', params) }
  const found = say(examination, 'clockBehind', params)
  return { name: 'clock', state: 'problem', found, advice: say(examination, 'clockAdvice') }
}
