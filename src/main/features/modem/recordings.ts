import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { centreHertzOf } from '../../../protocols/modem/formats.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { BY_AIR } from '../../../shared/sources.ts'
import type { Upload } from '../../platform/files.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Arrivals } from './arrivals.ts'
import type { Heard } from './listen.worker.ts'
import { Listener } from './listener.ts'
import type { Receivers } from './receivers.ts'
import { pathsOf, readRecording, writeMeta } from './sigmf.ts'
import { samplingOf } from './sources.ts'

/** The station's SigMF recordings, and the one being replayed. A replay leaves the receivers listening. */
export class Recordings {
  readonly #platform: Platform
  readonly #receivers: Receivers
  readonly #arrivals: Arrivals
  readonly #folder: string
  #replay: { name: string; listener: Listener } | undefined

  constructor({ platform, receivers, arrivals }: { platform: Platform; receivers: Receivers; arrivals: Arrivals }) {
    this.#platform = platform
    this.#receivers = receivers
    this.#arrivals = arrivals
    this.#folder = join(platform.folder, 'television', 'recordings')
  }

  get replaying(): { name: string; heard: Heard | null } | null {
    return this.#replay ? { name: this.#replay.name, heard: this.#replay.listener.heard ?? null } : null
  }

  async list(): Promise<{ name: string; seconds: number; hertz: number; bytes: number }[]> {
    const names = (await readdir(this.#folder).catch(() => []))
      .filter((file) => file.endsWith('.sigmf-meta'))
      .map((file) => file.slice(0, -11))
    const rows = names
      .sort()
      .reverse()
      .map(async (name) => {
        const { seconds, hertz, dataPath } = await readRecording(join(this.#folder, name))
        return { name, seconds, hertz, bytes: (await stat(dataPath)).size }
      })
    return (await Promise.allSettled(rows)).flatMap((row) => (row.status === 'fulfilled' ? row.value : []))
  }

  async record(receiverId: string, seconds: number): Promise<string> {
    const tuned = this.#receivers.find(receiverId)
    if (!tuned) throw new Refusal('output.off')
    const { settings } = tuned.output
    const at = this.#platform.clock.now()
    const name = this.#nameFor(`uhf${settings.physicalChannel}`)
    await mkdir(this.#folder, { recursive: true })
    if (!(await tuned.listener.record(pathsOf(join(this.#folder, name)).data, seconds)))
      throw new Refusal('modem.nothingToRecord')
    await writeMeta(join(this.#folder, name), samplingOf(settings), {
      centreHz: centreHertzOf(settings.physicalChannel),
      at,
    })
    return name
  }

  async add(meta: Upload, data: Upload): Promise<string> {
    const name = this.#nameFor(
      meta.name
        .replace(/\.sigmf-meta$/i, '')
        .replace(/[^\w-]+/g, '_')
        .slice(0, 60),
    )
    const paths = pathsOf(join(this.#folder, name))
    await mkdir(this.#folder, { recursive: true })
    await Promise.all([rename(meta.path, paths.meta), rename(data.path, paths.data)])
    await readRecording(paths.meta).catch(async (error: unknown) => {
      await Promise.all([rm(paths.meta), rm(paths.data)])
      throw error
    })
    return name
  }

  /** CAP in it goes to the inbox if `keepsAlerts`. */
  async replay(name: string, keepsAlerts: boolean): Promise<void> {
    const recording = await readRecording(await this.#pathOf(name))
    const stopped = this.stop()
    const listener = new Listener(
      { recording },
      {
        alerts: (files) => keepsAlerts && this.#arrivals.add(files, BY_AIR),
        crashed: (error) => this.#platform.log.error(error, 'A replay crashed'),
      },
    )
    this.#replay = { name, listener }
    await stopped
  }

  async stop(): Promise<void> {
    const listener = this.#replay?.listener
    this.#replay = undefined
    await listener?.stop()
  }

  async remove(name: string): Promise<void> {
    const { meta, data } = pathsOf(await this.#pathOf(name))
    if (this.#replay?.name === name) await this.stop()
    await Promise.all([rm(meta), rm(data)])
  }

  async #pathOf(name: string): Promise<string> {
    if (!(await this.list()).some((each) => each.name === name)) throw new Refusal('record.missing')
    return join(this.#folder, name)
  }

  #nameFor(label: string): string {
    return `${new Date(this.#platform.clock.now()).toISOString().replace(/[-:]|\.\d+/g, '')}-${label}`
  }
}
