import { setTimeout as sleep } from 'node:timers/promises'
import type { Manifest } from '../shared/backups.ts'
import { Refusal } from '../shared/messages/index.ts'
import { isLoopback } from './api/guards.ts'
import type { ListenOptions } from './api/server.ts'
import { startDemo } from './demo/demo.ts'
import { DrillThread } from './drill/host.ts'
import type { Author } from './platform/journal/entry.ts'
import { dataFolder } from './platform/paths.ts'
import { USUAL_PORT } from './platform/ports.ts'
import { whileLocked } from './platform/store/lock.ts'
import { putInPlace } from './restore.ts'
import { startStation, type Station } from './station.ts'

const ANSWER_MS = 200

export interface LaunchOptions extends ListenOptions {
  data?: string | undefined
  demo?: boolean | undefined
  /** For a console that someone is waiting for: a taken port must not keep it from opening. */
  anyPortIfTaken?: boolean
  /** Told of the station, and later of the demo if the first screen opens it. */
  onStarted?: (station: Station) => void
}

export interface Launched {
  url: string
  stop(): Promise<void>
}

/** What both hosts do: start the station or the demo, and let a new station's first screen open the demo beside it. */
export async function hostStation(options: LaunchOptions): Promise<Launched> {
  let demo: Promise<Station> | undefined
  const drills = new DrillThread()

  async function start(isDemo: boolean, listen: ListenOptions, anyPortIfTaken: boolean): Promise<Station> {
    if (isDemo && !isLoopback(listen.host ?? 'localhost')) throw new Refusal('station.demoIsLocal')
    const folder = dataFolder(options.data, isDemo)
    const at = (port: number): Promise<Station> =>
      isDemo
        ? startDemo({ ...listen, port, folder })
        : startStation({ ...listen, port, folder, demo: { open: openDemo } })
    const station = await at(listen.port ?? USUAL_PORT[isDemo ? 'demo' : 'station']).catch((error: unknown) => {
      if (anyPortIfTaken && error instanceof Refusal && error.reason.code === 'station.portInUse') return at(0)
      throw error
    })
    drills.offerTo(station.services)
    options.onStarted?.(station)
    return station
  }

  async function openDemo(): Promise<string> {
    demo ??= start(true, {}, true)
    try {
      return (await demo).url
    } catch (error) {
      demo = undefined
      throw error
    }
  }

  const { host, port, tls } = options
  let station = await start(options.demo ?? false, { host, port, tls }, options.anyPortIfTaken ?? false)
  let restarting = Promise.resolve()
  const { url } = station

  function restore(manifest: Manifest, author: Author): void {
    const { folder } = station.services.platform
    // Whoever restores must not find that their next alert is an exercise, or that their next exercise is real.
    const { mode } = station.services.profile.get()
    restarting = (async () => {
      // The console is answered first.
      await sleep(ANSWER_MS)
      await station.stop()
      let failure: unknown
      try {
        whileLocked(folder, () => putInPlace(folder, manifest, author, mode))
      } catch (error) {
        failure = error
      }
      station = await start(false, { host, port: Number(new URL(url).port), tls }, false)
      station.services.backups.restart = restore
      if (failure) station.services.backups.restoreFailed(failure)
    })()
  }
  station.services.backups.restart = restore

  return {
    url,
    async stop() {
      await restarting
      await Promise.all([drills.stop(), station.stop(), demo?.then((started) => started.stop())])
    },
  }
}
