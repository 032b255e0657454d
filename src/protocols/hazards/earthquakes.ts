import { parse } from 'csv-parse/sync'
import { decodeText } from '../text/decode.ts'
import { readXml, type XmlNode } from '../xml/read.ts'
import { below, instantOf, listOf, numberOf, RETRACTED, textAt, type Entry, type HazardList } from './events.ts'

/** No earthquake is deeper. */
const DEEPEST_KM = 800

/** USGS GeoJSON, FDSN text or QuakeML, told apart by their content. Throws for anything else. */
export function readEarthquakes(bytes: Uint8Array): HazardList {
  const text = decodeText(bytes).text.trim()
  if (text.startsWith('{')) return fromGeoJson(JSON.parse(text) as Collection)
  return text.startsWith('<') ? fromQuakeMl(readXml(bytes).root) : fromFdsnText(text)
}

interface Feature {
  id?: unknown
  properties?: Record<string, unknown> | null
  geometry?: { coordinates?: unknown[] } | null
}
type Collection = Feature & { type?: string; metadata?: { generated?: unknown }; features?: Feature[] }

function fromGeoJson(file: Collection): HazardList {
  const features = file.type === 'Feature' ? [file] : file.features
  if (!features?.every(({ properties }) => properties && 'mag' in properties)) throw new TypeError('Not earthquakes')
  const word = (value: unknown): string => (typeof value === 'string' ? value : '')
  const entries = features.map(({ id, properties, geometry }): Entry => {
    const { time, mag, place, type, status, flynn_region: region } = properties ?? {}
    const [lon = null, lat = null, depth = null] = (geometry?.coordinates ?? []).map(numberOf)
    return {
      ...{
        id: word(id),
        type: status === 'deleted' ? RETRACTED : typeOf(word(type)),
        title: word(place) || word(region),
        lon,
        lat,
      },
      at: typeof time === 'string' ? instantOf(time) : numberOf(time),
      magnitude: numberOf(mag),
      depthKm: depth,
      level: null,
    }
  })
  return listOf(entries, numberOf(file.metadata?.generated))
}

function fromFdsnText(text: string): HazardList {
  // The standard's separator is the bar. The others are a spreadsheet's.
  const [firstLine = ''] = text.split(/[\r\n]/, 1)
  const delimiter = ['|', '\t', ';'].find((each) => firstLine.includes(each)) ?? ','
  const options = {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
  }
  const [header = [], ...rows] = parse(text, { ...options, skip_records_with_empty_values: true })
  const names = header.map((name) => name.toLowerCase().replace(/\/km$|[^a-z]/g, ''))
  if (!['time', 'latitude', 'longitude'].every((name) => names.includes(name))) throw new TypeError('Not FDSN text')
  const entries = rows
    .filter(([first]) => !first?.startsWith('#'))
    .map((cells): Entry => {
      const cell = (name: string): string => cells[names.indexOf(name)] ?? ''
      return {
        ...{
          id: cell('eventid'),
          type: typeOf(cell('eventtype')),
          title: cell('eventlocationname') || cell('place'),
          at: instantOf(cell('time')),
        },
        lon: numberOf(cell('longitude')),
        lat: numberOf(cell('latitude')),
        magnitude: numberOf(cell('magnitude') || cell('mag')),
        depthKm: numberOf(cell('depth')),
        level: null,
      }
    })
  return listOf(entries)
}

function fromQuakeMl(root: XmlNode): HazardList {
  if (root.name !== 'quakeml') throw new TypeError('Not QuakeML')
  const idOf = ({ attributes }: XmlNode): string => attributes.find(({ name }) => name === 'publicID')?.value ?? ''
  const preferred = (event: XmlNode, name: string, pointer: string): XmlNode | undefined =>
    below(event, name).find((each) => idOf(each) === textAt(event, pointer)) ?? below(event, name)[0]
  const events = below(root, 'eventParameters', 'event')
  // The standard says metres, and some services write kilometres. A file in metres has a figure that no kilometres could be.
  const inMetres = events.some((event) =>
    below(event, 'origin', 'depth').some(({ children }) => children.some(({ text }) => Number(text) > DEEPEST_KM)),
  )
  const entries = events.map((event): Entry => {
    const origin = preferred(event, 'origin', 'preferredOriginID')
    const value = (name: string): number | null => numberOf(textAt(origin, name, 'value'))
    const depth = value('depth')
    return {
      ...{ id: idOf(event), type: typeOf(textAt(event, 'type')), title: textAt(event, 'description', 'text') },
      at: instantOf(textAt(origin, 'time', 'value')),
      lon: value('longitude'),
      lat: value('latitude'),
      magnitude: numberOf(textAt(preferred(event, 'magnitude', 'preferredMagnitudeID'), 'mag', 'value')),
      depthKm: depth !== null && inMetres ? depth / 1000 : depth,
      level: null,
    }
  })
  return listOf(entries)
}

function typeOf(word: string): string {
  return word.toLowerCase().replaceAll('_', ' ') || 'earthquake'
}
