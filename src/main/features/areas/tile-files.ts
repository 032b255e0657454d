import Database from 'better-sqlite3'
import { open } from 'node:fs/promises'
import { gunzipSync } from 'node:zlib'
import { Compression, PMTiles, SharedPromiseCache, TileType, type Source } from 'pmtiles'
import { firstBytes, imageType } from '../../platform/files.ts'

export interface TileSet {
  isVector: boolean
  minZoom: number
  maxZoom: number
  /** The names of a vector set's layers. */
  layers: string[]
  attribution: string
}

export interface TileFile {
  describe(): Promise<TileSet>
  tile(z: number, x: number, y: number): Promise<Uint8Array | undefined>
  close(): Promise<void>
}

interface Metadata {
  vector_layers?: { id: string }[]
  attribution?: string
}

const MAX_TILE_BYTES = 32 * 1024 * 1024

/** Throws when the file is neither PMTiles nor MBTiles. */
export async function openTileFile(path: string): Promise<TileFile> {
  return (await firstBytes(path, 7)).toString() === 'PMTiles' ? openPmTiles(path) : openMbTiles(path)
}

async function openPmTiles(path: string): Promise<TileFile> {
  const file = await open(path)
  const source: Source = {
    getKey: () => path,
    async getBytes(offset, length) {
      if (length > MAX_TILE_BYTES) throw new RangeError('A part of the archive is too large')
      const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, offset)
      return { data: buffer.buffer.slice(0, bytesRead) }
    },
  }
  const archive = new PMTiles(source, new SharedPromiseCache(undefined, undefined, decompress), decompress)
  return {
    async describe() {
      const { tileType, minZoom, maxZoom, tileDataOffset, tileDataLength = 0 } = await archive.getHeader()
      const isWhole = tileDataOffset + tileDataLength <= (await file.stat()).size
      if (!isWhole || ![TileType.Mvt, TileType.Png, TileType.Jpeg, TileType.Webp].includes(tileType))
        throw new RangeError('Unusable tiles')
      return describe(tileType === TileType.Mvt, minZoom, maxZoom, (await archive.getMetadata()) as Metadata)
    },
    tile: (z, x, y) => archive.getZxy(z, x, y).then((tile) => tile && new Uint8Array(tile.data)),
    close: () => file.close(),
  }
}

/** The library's own has no limit. */
function decompress(bytes: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
  return Promise.try(() =>
    compression === Compression.None || compression === Compression.Unknown
      ? bytes
      : new Uint8Array(gunzipSync(bytes, { maxOutputLength: MAX_TILE_BYTES })).buffer,
  )
}

function openMbTiles(path: string): TileFile {
  const database = new Database(path, { readonly: true, fileMustExist: true })
  const value = (sql: string, ...values: number[]): unknown =>
    database
      .prepare(sql)
      .pluck()
      .get(...values)
  const metadata = (name: 'json' | 'attribution'): string | undefined =>
    value(`SELECT value FROM metadata WHERE name = '${name}'`) as string | undefined
  return {
    // Real files lack `format` and the zoom range, so both are read from the tiles.
    describe: () =>
      Promise.try(() => {
        // Views are usual here. One that refers to itself may never end, and a query cannot be interrupted.
        const views = database.prepare("SELECT sql FROM sqlite_schema WHERE type = 'view' COLLATE NOCASE").pluck().all()
        if (views.some((sql) => /\bwith\b/i.test(String(sql)))) throw new RangeError('A view may be recursive')
        const isVector = imageType(value('SELECT tile_data FROM tiles LIMIT 1') as Buffer) === undefined
        const zoom = (end: 'min' | 'max'): number => Number(value(`SELECT ${end}(zoom_level) FROM tiles`))
        return describe(isVector, zoom('min'), zoom('max'), {
          ...(JSON.parse(metadata('json') ?? '{}') as Metadata),
          attribution: metadata('attribution'),
        })
      }),
    tile: (z, x, y) =>
      Promise.try(() => {
        // Rows count from the south.
        const data = value(
          'SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?',
          z,
          x,
          2 ** z - 1 - y,
        ) as Buffer | undefined
        return data?.[0] === 0x1f && data[1] === 0x8b ? gunzipSync(data, { maxOutputLength: MAX_TILE_BYTES }) : data
      }),
    close: () => Promise.resolve(void database.close()),
  }
}

function describe(
  isVector: boolean,
  minZoom: number,
  maxZoom: number,
  { vector_layers: layers = [], attribution = '' }: Metadata,
): TileSet {
  if (isVector && layers.length === 0) throw new RangeError('Vector tiles that name no layer cannot be drawn')
  // The map shows this as markup, so only its words are kept.
  const words = attribution
    .replace(/<[^<>]*>/g, '')
    .replaceAll('&copy;', '©')
    .replace(/[<>&"]/g, ' ')
    .slice(0, 200)
  return { isVector, minZoom, maxZoom, layers: layers.map(({ id }) => id), attribution: words }
}
