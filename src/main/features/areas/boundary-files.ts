import { kml } from '@tmcw/togeojson'
import { DOMParser } from '@xmldom/xmldom'
import type { Feature, FeatureCollection, Geometry, MultiPolygon, Position } from 'geojson'
import { createRequire } from 'node:module'
import proj4 from 'proj4'
import { parseDbf, parseShp } from 'shpjs'
import { feature as topologyFeatures } from 'topojson-client'
import { decodeText } from '../../../protocols/text/decode.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { isZip, unzip } from '../../platform/tables/zip.ts'

export interface BoundaryFeature {
  properties: Record<string, unknown>
  /** In WGS 84 degrees. Undefined when the feature has no polygon. */
  geometry: MultiPolygon | undefined
  point: Position | undefined
}

interface Layer {
  features: Pick<Feature<Geometry | null>, 'properties' | 'geometry'>[]
  /** A .prj file's text, or a name that ends in an EPSG code. */
  projection?: string | undefined
}

/** About 10 cm. */
const DECIMALS = 6
/** Real ones have under 2,000 characters. */
const LONGEST_PROJECTION = 20_000
/** Twice what the largest GeoJSON file holds. */
const MOST_TOPOLOGY_POINTS = 20_000_000

/** The features of a GeoJSON, TopoJSON, KML, KMZ or zipped shapefile. Undefined for what may be a plain table. */
export function readBoundaries(bytes: Uint8Array, epsg: number | undefined): BoundaryFeature[] | undefined {
  try {
    const layer = isZip(bytes) ? readArchive(bytes) : readDocument(bytes)
    return layer && inDegrees(layer, epsg)
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal('boundaries.unreadable')
  }
}

function inDegrees(layer: Layer, epsg: number | undefined): BoundaryFeature[] {
  if (!layer.features.every((each) => typeof each === 'object' && 'geometry' in each))
    throw new TypeError('Not features')
  const toDegrees = projector(epsg === undefined ? layer.projection : `EPSG:${epsg}`)
  return layer.features.map(({ properties, geometry }) => {
    const coordinates = polygonsOf(geometry).map((rings) => rings.map((ring) => close(ring.map(toDegrees))))
    return {
      properties: properties ?? {},
      point: pointsOf(geometry).map(toDegrees)[0],
      geometry: coordinates.length > 0 ? { type: 'MultiPolygon', coordinates } : undefined,
    }
  })
}

function readArchive(bytes: Uint8Array): Layer | undefined {
  const members = Object.entries(unzip(bytes, /(\.(shp|dbf|prj|cpg|kml|geojson|topojson)|^xl\/workbook\.xml)$/i))
  if (members.some(([name]) => name === 'xl/workbook.xml')) return undefined
  const layers = members.filter(([name]) => /\.(shp|kml|geojson|topojson)$/i.test(name))
  if (layers.length > 1)
    throw new Refusal('boundaries.severalLayers', { names: layers.map(([name]) => name).join(', ') })
  const [name, content] = layers[0] ?? []
  if (!name || !content) throw new Refusal('boundaries.missingPart', { part: '.shp' })
  if (!/\.shp$/i.test(name)) return readDocument(content)

  const beside = (extension: string): Uint8Array | undefined =>
    members.find(([other]) => other.toLowerCase() === name.toLowerCase().replace(/shp$/, extension))?.[1]
  const [dbf, prj, cpg] = [beside('dbf'), beside('prj'), beside('cpg')]
  if (!dbf) throw new Refusal('boundaries.missingPart', { part: '.dbf' })
  const records = readRecords(dbf, cpg && decodeText(cpg).text.trim())
  const geometries = parseShp(content.slice().buffer)
  if (geometries.length !== records.length) throw new Refusal('boundaries.unreadable')
  return {
    features: geometries.map((geometry, index) => ({ geometry, properties: records[index] ?? {} })),
    projection: prj && decodeText(prj).text,
  }
}

/** With no .cpg the text is UTF-8 only if it reads as such; most older files are Windows-1252. */
function readRecords(dbf: Uint8Array, declared: string | undefined): Record<string, unknown>[] {
  const header = Buffer.from(dbf.subarray(0, 12))
  // The reader makes as many records as the header says, of as many fields, whether or not the file has them.
  const recordBytes = Math.max(1, header.readUInt16LE(10), header.readUInt16LE(8) / 32 - 10)
  if (header.readUInt32LE(4) * recordBytes > dbf.length) throw new Refusal('boundaries.unreadable')
  const records = parseDbf(dbf.slice().buffer, declared ?? 'utf-8')
  return declared === undefined && JSON.stringify(records).includes('\uFFFD')
    ? parseDbf(dbf.slice().buffer, 'windows-1252')
    : records
}

function readDocument(bytes: Uint8Array): Layer | undefined {
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === '0000270a')
    throw new Refusal('boundaries.missingPart', { part: '.dbf' })
  const text = decodeText(bytes).text.trimStart()
  if (text.startsWith('<')) {
    if (/<!DOCTYPE/i.test(text.slice(0, 2000)) || !/<(\w+:)?kml\b/.test(text))
      throw new Refusal('boundaries.unreadable')
    const onError = (level: string): void => {
      if (level !== 'warning') throw new SyntaxError('Malformed KML')
    }
    return { features: kml(new DOMParser({ onError }).parseFromString(text, 'text/xml')).features }
  }
  if (!text.startsWith('{')) return undefined

  const parsed = JSON.parse(text) as (FeatureCollection | Feature | Parameters<typeof topologyFeatures>[0]) & {
    crs?: { properties?: { name?: string; code?: number } }
  }
  const { name, code } = parsed.crs?.properties ?? {}
  const projection = code === undefined ? name : `EPSG:${code}`
  if (parsed.type !== 'Topology')
    return { features: parsed.type === 'Feature' ? [parsed] : parsed.features, projection }
  const names = Object.keys(parsed.objects)
  if (names.length > 1) throw new Refusal('boundaries.severalLayers', { names: names.join(', ') })
  if (pointsUsed(Object.values(parsed.objects), parsed.arcs) > MOST_TOPOLOGY_POINTS)
    throw new Refusal('file.tooDemanding')
  const converted = topologyFeatures(parsed, names[0] ?? '') as Feature | FeatureCollection
  return { features: converted.type === 'Feature' ? [converted] : converted.features, projection }
}

/** A topology stores each arc once, and may use it any number of times. */
function pointsUsed(part: unknown, arcs: unknown[][]): number {
  if (typeof part === 'number') return arcs[part < 0 ? ~part : part]?.length ?? 0
  if (Array.isArray(part)) return part.reduce((sum: number, each) => sum + pointsUsed(each, arcs), 0)
  if (typeof part !== 'object' || part === null) return 0
  return pointsUsed(['arcs' in part && part.arcs, 'geometries' in part && part.geometries], arcs)
}

function projector(projection: string | undefined): (point: Position) => Position {
  let convert = (point: Position): Position => point
  if (projection !== undefined && !/CRS:?84$|EPSG:+4326$/i.test(projection)) {
    try {
      if (projection.length > LONGEST_PROJECTION) throw new RangeError('Not a projection')
      const code = /^[^[]*EPSG\D/i.test(projection) ? /(?<!\d)\d+$/.exec(projection)?.[0] : undefined
      const definition = code
        ? (createRequire(import.meta.url)(`epsg-index/s/${code}.json`) as { proj4: string }).proj4
        : projection
      const converter = proj4(definition, 'WGS84')
      convert = (point) => converter.forward(point)
    } catch {
      throw new Refusal('boundaries.unknownProjection', { name: projection.slice(0, 80) })
    }
  }
  return ([x = NaN, y = NaN]) => {
    const [lon = NaN, lat = NaN] = convert([x, y])
    if (!(Math.abs(lon) <= 180.5 && Math.abs(lat) <= 90)) throw new Refusal('boundaries.notDegrees')
    return [Number(lon.toFixed(DECIMALS)), Number(lat.toFixed(DECIMALS))]
  }
}

function isPoint(point: unknown): point is Position {
  return Array.isArray(point) && Number.isFinite(point[0]) && Number.isFinite(point[1])
}

function pointsOf(geometry: Geometry | null | undefined): Position[] {
  const points: unknown =
    geometry?.type === 'Point' ? [geometry.coordinates] : geometry?.type === 'MultiPoint' ? geometry.coordinates : []
  return Array.isArray(points) ? points.filter(isPoint) : []
}

/** Rings that cross themselves are kept, since official files have them. Rings that are not rings are dropped. */
function polygonsOf(geometry: Geometry | null | undefined): Position[][][] {
  if (geometry?.type === 'GeometryCollection')
    return Array.isArray(geometry.geometries) ? geometry.geometries.flatMap(polygonsOf) : []
  const polygons: unknown =
    geometry?.type === 'Polygon'
      ? [geometry.coordinates]
      : geometry?.type === 'MultiPolygon'
        ? geometry.coordinates
        : []

  const isRing = (ring: unknown): ring is Position[] => Array.isArray(ring) && ring.length >= 3 && ring.every(isPoint)
  return (Array.isArray(polygons) ? (polygons as unknown[]) : []).flatMap((rings) =>
    Array.isArray(rings) && isRing(rings[0]) ? [rings.filter(isRing)] : [],
  )
}

function close(ring: Position[]): Position[] {
  const [first = []] = ring
  return first.join() === ring.at(-1)?.join() && ring.length > 3 ? ring : [...ring, first]
}
