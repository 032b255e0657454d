import type { Bounds } from '../../../shared/geometry.ts'
import type { Source } from '../../../shared/sources.ts'

export type Tile = [z: number, x: number, y: number]

/** Half the equator in web Mercator, in metres. */
const HALF_WORLD = 20_037_508.342789244

export function rangeOf([west, south, east, north]: Bounds, z: number): Bounds {
  const column = (lon: number): number => Math.floor(((lon + 180) / 360) * 2 ** z)
  const row = (lat: number): number =>
    Math.floor(((1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2) * 2 ** z)
  return [column(west), row(north), column(east), row(south)]
}

/** Whole zoom levels, from the farthest in, for as long as they fit. */
export function tilesOver(bounds: Bounds, fromZoom: number, most: number): Tile[] {
  const tiles: Tile[] = []
  for (let z = fromZoom; ; z++) {
    const [left, top, right, bottom] = rangeOf(bounds, z)
    if (tiles.length + (right - left + 1) * (bottom - top + 1) > most) return tiles
    for (let x = left; x <= right; x++) for (let y = top; y <= bottom; y++) tiles.push([z, x, y])
  }
}

export function addressOf({ kind, address, wmsLayers }: Source, [z, x, y]: Tile): string {
  if (kind === 'xyz') {
    const parts: Record<string, number | string> = { z, x, y, '-y': 2 ** z - 1 - y, s: 'a' }
    return address.replace(/\{(z|x|-?y|s)\}/g, (_part, name: string) => String(parts[name]))
  }
  const side = (2 * HALF_WORLD) / 2 ** z
  const [west, north] = [x * side - HALF_WORLD, HALF_WORLD - y * side]
  const request = {
    ...{ SERVICE: 'WMS', VERSION: '1.1.1', REQUEST: 'GetMap', LAYERS: wmsLayers, STYLES: '', SRS: 'EPSG:3857' },
    ...{
      BBOX: [west, north - side, west + side, north].join(),
      WIDTH: '256',
      HEIGHT: '256',
      FORMAT: 'image/png',
      TRANSPARENT: 'TRUE',
    },
  }
  // People paste the address of the capabilities, whose own request has to go.
  const url = new URL(address)
  const others = [...url.searchParams].filter(
    ([name]) => !(name.toUpperCase() in request) && name.toUpperCase() !== 'CRS',
  )
  url.search = new URLSearchParams([...others, ...Object.entries(request)]).toString()
  return url.href
}
