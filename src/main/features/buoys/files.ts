import { gunzipSync } from 'node:zlib'
import { readNdbc, type NdbcRecord } from '../../../protocols/dart/ndbc.ts'
import type { Sample } from '../../../protocols/dart/sample.ts'
import { readEarthquakes } from '../../../protocols/hazards/earthquakes.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { DAY } from '../../../shared/time.ts'
import type { QuakeFields } from '../../../shared/tsunami/quakes.ts'
import { MEGABYTE } from '../../../shared/uploads.ts'

/** Some twenty years of one buoy. */
const MOST_MEGABYTES = 40

/** NDBC hands out its yearly files gzipped. */
export function readRecordFile(bytes: Uint8Array): NdbcRecord {
  const record = readNdbc(bytes[0] === 0x1f && bytes[1] === 0x8b ? unpacked(bytes) : bytes)
  const [line] = record.unreadable
  if (record.samples.length > 0) return record
  if (line !== undefined) throw new Refusal('record.badRow', { line })
  throw new Refusal(record.missing > 0 ? 'record.allMissing' : 'record.notNdbc')
}

function unpacked(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: MOST_MEGABYTES * MEGABYTE })
  } catch (error) {
    throw error instanceof RangeError
      ? new Refusal('file.tooLarge', { megabytes: MOST_MEGABYTES })
      : new Refusal('record.badGzip')
  }
}

/** The earthquakes of a file that could show in a record, strongest first. */
export function readQuakeFile(bytes: Uint8Array, samples: Sample[]): QuakeFields[] {
  let events
  try {
    events = readEarthquakes(bytes).events
  } catch {
    throw new Refusal('hazards.notEarthquakes')
  }
  const [from = 0, to = 0] = [samples[0]?.at, samples.at(-1)?.at]
  const quakes = events
    .flatMap(({ at, position, magnitude, depthKm, title }) =>
      magnitude !== null && at >= from - 2 * DAY && at <= to ? { at, position, magnitude, depthKm, place: title } : [],
    )
    .sort((a, b) => b.magnitude - a.magnitude)
  if (quakes.length === 0) throw new Refusal('record.quakeElsewhen')
  return quakes
}
