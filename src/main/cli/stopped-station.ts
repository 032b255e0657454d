import { Refusal } from '../../shared/messages/index.ts'
import type { Services } from '../api/services.ts'
import { readProfile } from '../features/profile/index.ts'
import { systemClock } from '../platform/clock.ts'
import { dataFolder } from '../platform/paths.ts'
import { openPlatform } from '../platform/platform.ts'
import { readStore } from '../platform/store/store.ts'
import { MIGRATIONS } from '../migrations.ts'
import { buildServices } from '../wiring.ts'
import type { GlobalOptions } from './output.ts'

/** Opens an existing station's records for a change from the command line. No output is started. */
export async function withStoppedStation<Result>(
  { data, demo }: GlobalOptions,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  const folder = dataFolder(data, demo)
  formatOf(folder)
  return withAnyStation(folder, work)
}

/** Creates the folder and its database if they are not there. */
export async function withAnyStation<Result>(
  folder: string,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  const platform = openPlatform(folder, MIGRATIONS, systemClock)
  try {
    return await work(buildServices(platform, { get: () => Promise.resolve(undefined) }))
  } finally {
    platform.close()
  }
}

/** For a command that only reads, and so can run beside the station: an older format is migrated first. */
export function assertUpToDate(folder: string): void {
  if (formatOf(folder) < MIGRATIONS.length) openPlatform(folder, MIGRATIONS, systemClock).close()
}

function formatOf(folder: string): number {
  return readStore(folder, MIGRATIONS, (store) => {
    if (!readProfile(store)) throw new Refusal('station.missing', { path: folder })
    return store.number('PRAGMA user_version')
  })
}
