import type { Alarm } from '../shared/alarms.ts'
import { checkListenOptions, startServer, type ListenOptions, type Server } from './api/server.ts'
import type { Services } from './api/services.ts'
import type { DemoOffer } from './api/session-router.ts'
import { finishRestore, isRestoring } from './features/backups/index.ts'
import { systemClock, type Clock } from './platform/clock.ts'
import { openPlatform } from './platform/platform.ts'
import { whileLocked } from './platform/store/lock.ts'
import { MIGRATIONS } from './migrations.ts'
import { buildServices } from './wiring.ts'

export interface StationOptions extends ListenOptions {
  folder: string
  clock?: Clock
  demo?: DemoOffer
}

/** What a desktop shell reacts to. */
export interface Attention {
  onAir: boolean
  alarms: Alarm[]
}

export interface Station {
  url: string
  services: Services
  /** Calls at once, and again on every change. */
  watch(listener: (attention: Attention) => void): void
  stop(): Promise<void>
}

export async function startStation(options: StationOptions): Promise<Station> {
  checkListenOptions(options)
  if (isRestoring(options.folder)) whileLocked(options.folder, () => finishRestore(options.folder))
  const platform = openPlatform(options.folder, MIGRATIONS, options.clock ?? systemClock)
  let server: Server
  let services: Services
  try {
    services = buildServices(platform, { get: (path) => server.get(path) })
    server = await startServer(services, options, options.demo ?? {})
  } catch (error) {
    platform.close()
    throw error
  }
  services.equipment.start()
  services.stationKey.start()
  services.poller.start()
  services.network.start()
  void services.backups.keepSchedule()
  services.imports
    .resume()
    .catch((error: unknown) => platform.log.error(error, 'An interrupted import could not be finished'))
  platform.log.info(`Station started at ${server.url}`)

  let stopping: Promise<void> | undefined
  const stop = async (): Promise<void> => {
    await Promise.all([
      services.equipment.stop(),
      services.imports.stop(),
      services.poller.stop(),
      services.stationKey.stop(),
      services.outlooks.stop(),
      services.recordings.stop(),
      services.backups.stop(),
      services.network.stop(),
    ])
    await server.close()
    await services.basemaps.close()
    platform.close()
  }
  return {
    url: server.url,
    services,
    watch(listener) {
      const tell = (): void => listener({ onAir: services.board.onAir().length > 0, alarms: services.alarms.list() })
      platform.changes.listen(tell)
      tell()
    },
    stop: () => (stopping ??= stop()),
  }
}
