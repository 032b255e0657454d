import { ByteReader } from './bytes.ts'
import { decodeText } from './charset.ts'
import { EMERGENCY_TAG, readEmergencies, type Emergency } from './emergency.ts'
import { readDescriptors, TAG } from './section.ts'
import { MJD_OF_1970, STREAM_TYPE } from './tables.ts'
import { GUARDS } from './transmission.ts'

// Each throws RangeError on a table that ends early. Reserved bits are not looked at: broadcasters send them either way.

export type StreamKind = 'video' | 'audio' | 'captions' | 'superimpose' | 'ait' | 'carousel' | 'data'

export interface Stream {
  pid: number
  type: number
  kind: StreamKind
  tag?: number
  carouselId?: number
}

export interface Pmt {
  pcrPid: number
  emergencies: Emergency[]
  streams: Stream[]
}

export interface Network {
  id: number
  name: string
  streamName?: string
  virtualChannel?: number
  areaCode?: number
  guard?: string
  mode?: number
  frequenciesHz: number[]
  oneSegServices: number[]
  emergencies: Emergency[]
}

export interface Application {
  type: number
  organisation: number
  id: number
  control: number
  name?: string
  protocol?: number
  entry?: string
}

const VIDEO = [0x01, 0x02, 0x1b, 0x24]
const AUDIO = [0x03, 0x04, 0x0f, 0x11, 0x81]

function each<Item>(bytes: Buffer, read: (reader: ByteReader) => Item): Item[] {
  const reader = new ByteReader(bytes)
  const items = []
  while (reader.remaining > 0) items.push(read(reader))
  return items
}

const find = (descriptors: Buffer, wanted: number): Buffer | undefined =>
  readDescriptors(descriptors).find(({ tag }) => tag === wanted)?.body
/** DVB puts a byte before a name to choose its alphabet. ISDB-Tb does not. */
const nameOf = (bytes: Buffer): string => decodeText([...bytes].filter((byte) => (byte & 0x7f) >= 0x20)).trim()
const emergenciesIn = (descriptors: Buffer): Emergency[] =>
  readDescriptors(descriptors).flatMap(({ tag, body }) => (tag === EMERGENCY_TAG ? readEmergencies(body) : []))

export function readPat(body: Buffer): { id: number; pmtPid: number }[] {
  return each(body, (reader) => ({ id: reader.number(2), pmtPid: reader.number(2) & 0x1fff })).filter(
    ({ id }) => id !== 0,
  )
}

/** A PMT's parts as they stand, for rewriting it. */
export function splitPmt(body: Buffer): { pcr: Buffer; descriptors: Buffer; entries: (Stream & { bytes: Buffer })[] } {
  const reader = new ByteReader(body)
  const [pcr, descriptors] = [reader.take(2), reader.loop()]
  const entries = []
  while (reader.remaining > 0) {
    const from = body.length - reader.remaining
    const [type, pid, own] = [reader.number(1), reader.number(2) & 0x1fff, reader.loop()]
    const [tag, carousel] = [find(own, TAG.component)?.[0], find(own, TAG.carouselId)]
    entries.push({
      ...{ pid, type, kind: kindOf(type, tag), bytes: body.subarray(from, body.length - reader.remaining) },
      ...(tag !== undefined && { tag }),
      ...(carousel && { carouselId: carousel.readUInt32BE(0) }),
    })
  }
  return { pcr, descriptors, entries }
}

export function readPmt(body: Buffer): Pmt {
  const { pcr, descriptors, entries } = splitPmt(body)
  return {
    pcrPid: pcr.readUInt16BE(0) & 0x1fff,
    emergencies: emergenciesIn(descriptors),
    streams: entries.map(({ bytes, ...stream }) => stream),
  }
}

function kindOf(type: number, tag = 0): StreamKind {
  if (VIDEO.includes(type)) return 'video'
  if (AUDIO.includes(type)) return 'audio'
  if (type === STREAM_TYPE.privateSections) return 'ait'
  if (type === STREAM_TYPE.carousel || type === 0x0d) return 'carousel'
  if (type !== STREAM_TYPE.privateData) return 'data'
  return tag >> 3 === 6 || tag === 0x87 ? 'captions' : tag >> 3 === 7 || tag === 0x88 ? 'superimpose' : 'data'
}

/** Of the first transport stream that it lists. */
export function readNit(id: number, body: Buffer): Network {
  const reader = new ByteReader(body)
  const common = reader.loop()
  const [own = Buffer.alloc(0)] = each(reader.loop(), (entry) => (entry.take(4), entry.loop()))
  const [delivery, information] = [find(own, TAG.terrestrial), find(own, TAG.streamInformation)]
  const words = (bytes: Buffer | undefined): number[] => each(bytes ?? Buffer.alloc(0), (list) => list.number(2))
  const [head, ...sevenths] = words(delivery)
  return {
    id,
    name: nameOf(find(common, TAG.networkName) ?? Buffer.alloc(0)),
    ...(information && {
      virtualChannel: information.readUInt8(0),
      streamName: nameOf(information.subarray(2, 2 + (information.readUInt8(1) >> 2))),
    }),
    ...(head !== undefined && { areaCode: head >> 4, guard: GUARDS[(head >> 2) & 3] ?? '', mode: (head & 3) + 1 }),
    frequenciesHz: sevenths.map((frequency) => Math.round((frequency * 1e6) / 7)),
    oneSegServices: words(find(own, TAG.partialReception)),
    emergencies: [...emergenciesIn(common), ...emergenciesIn(own)],
  }
}

export function readSdt(body: Buffer): { id: number; name: string }[] {
  return each(body.subarray(3), (reader) => {
    const id = reader.number(3) >> 8
    const service = new ByteReader(find(reader.loop(), TAG.service)?.subarray(1) ?? Buffer.alloc(2))
    service.sized(1)
    return { id, name: nameOf(service.sized(1)) }
  })
}

/** The broadcaster's local time, with no zone. */
export function readTot(section: Buffer): string {
  const day = new Date((section.readUInt16BE(3) - MJD_OF_1970) * 86_400_000).toISOString().slice(0, 10)
  return `${day}T${section.toString('hex', 5, 8).replace(/(..)(..)/, '$1:$2:')}`
}

export function readAit(type: number, body: Buffer): Application[] {
  const reader = new ByteReader(body)
  const common = reader.loop()
  return each(reader.loop(), (entry) => {
    const [organisation, id, control, own] = [entry.number(4), entry.number(2), entry.number(1), entry.loop()]
    const [name, protocol, location] = [find(own, 0x01), find(own, 0x02) ?? find(common, 0x02), find(own, 0x07)]
    const path = location && new ByteReader(location)
    return {
      ...{ type: type & 0x7fff, organisation, id, control },
      ...(name && { name: nameOf(new ByteReader(name.subarray(3)).sized(1)) }),
      ...(protocol && { protocol: protocol.readUInt16BE(0) }),
      ...(path && { entry: (path.sized(1), path.sized(1), nameOf(path.rest())) }),
    }
  })
}
