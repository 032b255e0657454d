import { hash, randomUUID } from 'node:crypto'
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { isInBounds, type Bounds } from '../../../shared/geometry.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { isOneOf, TILED_LAYERS, type Source } from '../../../shared/sources.ts'
import { MINUTE } from '../../../shared/time.ts'
import { imageType } from '../../platform/files.ts'
import { bodyOf, exchange } from '../../platform/http.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Areas } from '../areas/index.ts'
import type { Reader, Sources } from '../sources/index.ts'
import { addressOf, rangeOf, tilesOver, type Tile } from './tile-grid.ts'

const ZOOMS = { min: 3, max: 15 }
const MARGIN_DEGREES = 0.3
/** The whole country is fetched unasked down to the zoom that fits in this; closer tiles are kept once someone has looked. */
const FETCHED_UNASKED = 160
const MOST_LOOKED_AT = 600
/** A browser has six connections, and one that waits for a dead server is one less for alarms. */
const WAITING = { most: 3, seconds: 3 }

/** Other servers' maps, through the station: consoles never dial out, and what was seen stays when the network goes. */
export class Overlays {
  readonly #platform: Platform
  readonly #areas: Areas
  readonly #sources: Sources
  readonly #failedAt = new Map<string, number>()
  #waiting = 0

  constructor(platform: Platform, areas: Areas, sources: Sources) {
    this.#platform = platform
    this.#areas = areas
    this.#sources = sources
  }

  extent(): { bounds: Bounds; minZoom: number; maxZoom: number } {
    const [west, south, east, north] = this.#areas.pack.bounds
    const bounds: Bounds = [
      west - MARGIN_DEGREES,
      south - MARGIN_DEGREES,
      east + MARGIN_DEGREES,
      north + MARGIN_DEGREES,
    ]
    return { bounds, minZoom: ZOOMS.min, maxZoom: ZOOMS.max }
  }

  /** Renews every tile that is kept, so that the layer's age is true of all of it. */
  readonly reader: Reader = async (source, { signal }) => {
    const folder = this.#folderOf(source)
    await mkdir(folder, { recursive: true })
    for (const other of await readdir(join(folder, '..')))
      if (!folder.endsWith(other)) await rm(join(folder, '..', other), { recursive: true, force: true })

    const country = tilesOver(this.extent().bounds, ZOOMS.min, FETCHED_UNASKED)
    const names = new Set(country.map((tile) => tile.join('-')))
    const lookedAt = []
    for (const name of (await readdir(folder)).filter((each) => /^[\d-]+$/.test(each) && !names.has(each)))
      lookedAt.push({ name, at: (await stat(join(folder, name))).mtimeMs })
    lookedAt.sort((a, b) => a.at - b.at)
    for (const { name } of lookedAt.splice(0, Math.max(0, lookedAt.length - MOST_LOOKED_AT)))
      await rm(join(folder, name))

    const tiles = [...country, ...lookedAt.map(({ name }) => name.split('-').map(Number) as Tile)]
    const blank = []
    for (const tile of tiles) {
      const bytes = await this.#fetch(source, tile, 30, signal)
      if (bytes.length > 0) await this.#keep(source, tile, bytes)
      else blank.push(tile)
    }
    // A server that has lost its map must not wipe ours.
    if (blank.length === tiles.length) throw new Refusal('source.notImage')
    for (const tile of blank) await this.#keep(source, tile, Buffer.of())
    this.#failedAt.delete(source.id)
    return undefined
  }

  async tile(id: string, tile: Tile): Promise<Buffer | undefined> {
    const source = this.#sources.get(id)
    const [z, x, y] = tile
    const isInExtent =
      tile.every(Number.isInteger) &&
      z >= ZOOMS.min &&
      z <= ZOOMS.max &&
      isInBounds([x, y], rangeOf(this.extent().bounds, z))
    if (!source.enabled || !isOneOf(TILED_LAYERS, source.kind) || !isInExtent) return undefined
    const bytes = await readFile(join(this.#folderOf(source), tile.join('-'))).catch(() =>
      this.#fetchSoon(source, tile),
    )
    return bytes?.length ? bytes : undefined
  }

  /** The download goes on after the console has been answered, so a slow server's tile is there next time. */
  async #fetchSoon(source: Source, tile: Tile): Promise<Buffer | undefined> {
    const { clock } = this.#platform
    if (Math.abs(clock.now() - (this.#failedAt.get(source.id) ?? -Infinity)) < MINUTE) return undefined
    const fetched = this.#fetch(source, tile, 15, new AbortController().signal)
      .then((bytes) => this.#keep(source, tile, bytes))
      .catch(() => void this.#failedAt.set(source.id, clock.now()))
    if (this.#waiting >= WAITING.most) return undefined
    this.#waiting++
    const late = new Promise<undefined>((resolve) =>
      setTimeout(() => resolve(undefined), WAITING.seconds * 1000).unref(),
    )
    return Promise.race([fetched, late]).finally(() => this.#waiting--)
  }

  /** Empty where the server has nothing to show. */
  async #fetch(source: Source, tile: Tile, seconds: number, signal: AbortSignal): Promise<Buffer> {
    const url = addressOf(source, tile)
    const reply = await exchange(url, { configured: url, seconds, megabytes: 2, signal })
    const bytes = [204, 400, 404].includes(reply.status) ? Buffer.of() : bodyOf(reply)
    if (bytes.length > 0 && !imageType(bytes)) throw new Refusal('source.notImage')
    return bytes
  }

  async #keep(source: Source, tile: Tile, bytes: Buffer): Promise<Buffer> {
    const folder = this.#folderOf(source)
    const partial = join(folder, `${randomUUID()}.part`)
    await mkdir(folder, { recursive: true })
    await writeFile(partial, bytes)
    await rename(partial, join(folder, tile.join('-')))
    return bytes
  }

  /** Another address is another map. */
  #folderOf({ id, address, wmsLayers }: Source): string {
    return join(this.#platform.folder, 'overlays', id, hash('sha1', `${address} ${wmsLayers}`))
  }
}
