import { hash } from 'node:crypto'
import { readdir, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import type { TelevisionSettings } from '../../../../shared/channels/television.ts'
import { Refusal, type Message } from '../../../../shared/messages/index.ts'
import type { Showing } from '../showing.ts'
import { detailOf } from '../stream/sinks.ts'
import { cardOf } from './card.ts'
import { encode, encodingsOf, type Encoded, type Encoding, type Material } from './encoder.ts'

export interface StudioState {
  /** From 0 to 1, while ffmpeg works. */
  progress: number | null
  /** Of each service on air. */
  audio: Encoded['audio'][]
  trouble: Message | null
}

const RETRY_MS = { first: 2000, longest: 300_000 }

/** Keeps an output supplied with its programme, encoded once and kept. Nothing on air ever waits for it. */
export class Studio {
  clips: Encoded[] = []
  readonly #settings: TelevisionSettings
  readonly #folder: string
  readonly #play: (clips: Encoded[]) => void
  #standby: Encoded[] = []
  #wanted: Material | undefined
  #progress: number | null = null
  #trouble: Message | null = null
  #work = { stopping: new AbortController(), done: Promise.resolve() }

  constructor(settings: TelevisionSettings, folder: string, play: (clips: Encoded[]) => void) {
    this.#settings = settings
    this.#folder = folder
    this.#play = play
    const { programme } = settings
    if (programme.kind === 'video') this.#want({ path: programme.path }, true)
    else this.show(undefined)
  }

  get state(): StudioState {
    return { progress: this.#progress, audio: this.clips.map(({ audio }) => audio), trouble: this.#trouble }
  }

  /** The most pressing alert, for the card. */
  show(showing: Showing | undefined): void {
    const { programme, serviceName } = this.#settings
    if (programme.kind === 'card') this.#want({ card: cardOf(serviceName, showing) }, !showing)
  }

  stop(): Promise<void> {
    this.#work.stopping.abort()
    return this.#work.done
  }

  #want(material: Material, isStandby: boolean): void {
    if (isDeepStrictEqual(material, this.#wanted)) return
    this.#wanted = material
    // The card of an alert that has ended goes at once.
    this.#air(this.#standby)
    const stopping = new AbortController()
    this.#work = { stopping, done: this.stop().then(() => this.#supply(material, isStandby, stopping.signal)) }
  }

  async #supply(material: Material, isStandby: boolean, signal: AbortSignal): Promise<void> {
    // oxlint-disable-next-line no-useless-assignment -- it loses its way in the `finally`
    for (let pause = RETRY_MS.first; !signal.aborted; pause = Math.min(2 * pause, RETRY_MS.longest)) {
      try {
        const clips = await this.#encodeAll(material, signal)
        signal.throwIfAborted()
        if (isStandby) this.#standby = clips
        this.#trouble = null
        this.#air(clips)
        await this.#prune()
        return
      } catch (error) {
        if (error instanceof Error && error.name === 'AbortError') return
        this.#trouble =
          error instanceof Refusal ? error.reason : { code: 'tv.encodingFailed', params: { detail: detailOf(error) } }
      } finally {
        this.#progress = null
      }
      await sleep(pause, undefined, { signal }).catch(() => undefined)
    }
  }

  async #encodeAll(material: Material, signal: AbortSignal): Promise<Encoded[]> {
    const encodings = encodingsOf(this.#settings)
    const clips = []
    for (const [index, encoding] of encodings.entries())
      clips.push(
        await this.#kept(material, encoding, signal, (share) => (this.#progress = (index + share) / encodings.length)),
      )
    return clips
  }

  async #kept(
    material: Material,
    encoding: Encoding,
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<Encoded> {
    const file = 'path' in material ? await stat(material.path) : undefined
    const name = join(this.#folder, hash('sha1', JSON.stringify([material, encoding, file?.size, file?.mtimeMs])))
    const path = `${name}.ts`
    const kept = await stat(path)
      .then(async () => JSON.parse(await readFile(`${name}.json`, 'utf8')) as Encoded)
      .catch(() => undefined)
    if (kept) return { ...kept, path }
    onProgress(0)
    const encoded = await encode(material, encoding, path, { signal, onProgress })
    await writeFile(`${name}.json`, JSON.stringify(encoded))
    return encoded
  }

  #air(clips: Encoded[]): void {
    if (isDeepStrictEqual(clips, this.clips)) return
    this.clips = clips
    this.#play(clips)
  }

  async #prune(): Promise<void> {
    const used = [...this.clips, ...this.#standby].map(({ path }) => basename(path, '.ts'))
    for (const name of await readdir(this.#folder))
      // Windows keeps a file that is still open. It goes the next time.
      if (!used.includes(name.replace(/\.(ts|json)$/, '')))
        await rm(join(this.#folder, name), { recursive: true }).catch(() => undefined)
  }
}
