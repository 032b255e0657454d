import type { Command } from 'commander'
import { join } from 'node:path'
import { Refusal } from '../../shared/messages/index.ts'
import { readProfile } from '../features/profile/index.ts'
import { verifyJournal } from '../platform/journal/verify.ts'
import { dataFolder } from '../platform/paths.ts'
import { DATABASE_NAME, readStore, type Store } from '../platform/store/store.ts'
import { MIGRATIONS } from '../migrations.ts'
import { EXIT, printResult, withExample, type GlobalOptions } from './output.ts'

export function addStatus(program: Command): void {
  const command = withExample(program.command('status'), 'atalaya status --json')
    .description("say what the station holds and check its database and the journal's chain; it may be running")
    .option('--json', 'print {station, counts: {incidents, shelters, alerts}, journal: {entries, intact}}')
    .action(() => {
      const options = command.optsWithGlobals<GlobalOptions>()
      const folder = dataFolder(options.data, options.demo)
      const status = readStore(folder, MIGRATIONS, (store) => {
        const profile = readProfile(store)
        if (!profile) throw new Refusal('station.missing', { path: folder })
        if (store.get<{ quick_check: string }>('PRAGMA quick_check(1)')?.quick_check !== 'ok')
          throw new Refusal('station.damaged', { path: join(folder, DATABASE_NAME) })
        const { name, country, timeZone, mode } = profile
        const counts = {
          incidents: count(store, 'incidents'),
          shelters: count(store, 'shelters'),
          alerts: count(store, 'alerts'),
        }
        return { station: { folder, name, country, timeZone, mode }, counts, journal: verifyJournal(store) }
      })
      const { station, counts, journal } = status
      printResult(options, status, [
        `${station.name} (${station.country}, ${station.timeZone}), ${station.mode} mode, in ${folder}`,
        `Alerts: ${counts.alerts}. Incidents: ${counts.incidents}. Shelters: ${counts.shelters}.`,
        `Journal entries: ${journal.entries}, ${journal.brokenAt ? `BROKEN at entry ${journal.brokenAt.sequence}` : 'intact'}.`,
      ])
      if (!journal.intact) process.exitCode = EXIT.problemsFound
    })
}

/** The file is read as it is, unmigrated, and a format with no such table holds no such records. */
function count(store: Store, table: 'incidents' | 'shelters' | 'alerts'): number {
  return store.get('SELECT 1 FROM sqlite_schema WHERE name = ?', table)
    ? store.number(`SELECT count(*) FROM ${table}`)
    : 0
}
