import { systemClock } from '../platform/clock.ts'
import { dataFolder } from '../platform/paths.ts'
import { openPlatform, type Platform } from '../platform/platform.ts'
import { assertStoreExists } from '../platform/store/store.ts'
import { MIGRATIONS } from '../station.ts'
import type { GlobalOptions } from './output.ts'

/** Opens an existing station's records for a change from the command line. No output is started. */
export async function withStoppedStation<Result>(
  { data, demo }: GlobalOptions,
  work: (platform: Platform) => Promise<Result>,
): Promise<Result> {
  const folder = dataFolder(data, demo)
  assertStoreExists(folder)
  const platform = openPlatform(folder, MIGRATIONS, systemClock)
  try {
    return await work(platform)
  } finally {
    platform.close()
  }
}
