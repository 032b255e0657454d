import { rm } from 'node:fs/promises'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Files, Upload } from '../../platform/files.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import { openTileFile, type TileFile, type TileSet } from './tile-files.ts'

export interface Basemap extends TileSet {
  name: string
  sha256: string
}

const basemapChanged: EntryType<{ name: string }> = { type: 'basemap.changed', version: 1, apply: () => undefined }

/** The one imported map that is drawn over the bundled coasts. */
export class Basemaps {
  readonly #platform: Platform
  readonly #files: Files
  #opened: Promise<TileFile> | undefined

  constructor(platform: Platform, files: Files) {
    this.#platform = platform
    this.#files = files
  }

  current(): Basemap | null {
    const row = this.#platform.store.get<{ description: string }>('SELECT description FROM basemap')
    return row ? (JSON.parse(row.description) as Basemap) : null
  }

  /** With no upload, goes back to the bundled map. */
  async replace(upload: Upload | null, author: Author): Promise<Basemap | null> {
    const { store, journal, changes } = this.#platform
    const next = upload && { ...(await describe(upload.path)), name: upload.name, sha256: upload.sha256 }
    const previous = this.current()
    await this.close()
    if (upload) await this.#files.keep(upload)
    store.transaction(() => {
      journal.record(basemapChanged, 'basemap', { name: next?.name ?? '' }, author)
      if (next) store.run('INSERT OR REPLACE INTO basemap VALUES (1, ?)', JSON.stringify(next))
      else store.run('DELETE FROM basemap')
    })
    // A tile asked for meanwhile has opened the old file again.
    await this.close()
    if (previous && previous.sha256 !== next?.sha256) await rm(this.#files.pathOf(previous.sha256), { force: true })
    changes.announce('areas')
    return next
  }

  async tile(z: number, x: number, y: number): Promise<Uint8Array | undefined> {
    const basemap = this.current()
    if (
      !basemap ||
      ![z, x, y].every((value) => Number.isInteger(value) && value >= 0) ||
      z > basemap.maxZoom ||
      Math.max(x, y) >= 2 ** z
    )
      return undefined
    return (await (this.#opened ??= openTileFile(this.#files.pathOf(basemap.sha256)))).tile(z, x, y)
  }

  async close(): Promise<void> {
    const opened = this.#opened
    this.#opened = undefined
    await opened?.then((file) => file.close()).catch(() => undefined)
  }
}

async function describe(path: string): Promise<TileSet> {
  let file: TileFile | undefined
  try {
    file = await openTileFile(path)
    return await file.describe()
  } catch {
    throw new Refusal('basemap.unreadable')
  } finally {
    await file?.close()
  }
}
