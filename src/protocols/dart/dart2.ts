import { hex, utc, xorOf, type Cadence, type Damage, type Report, type Sample } from './sample.ts'

// No real D$1, D$2 or D$3 message was to be had. docs/buoys.md says what is read from the published outline, and what is assumed.

const SECOND = 1000
const DAY = 86_400 * SECOND
const CLOCK = String.raw`(\d\d:\d\d:\d\d)`
const DATED = String.raw`(\d\d)/(\d\d)/(\d{4}) ${CLOCK}`
const POSITION = new RegExp(String.raw`^(?:\w\w )?${DATED} (\d\d) ?(\d\d\.\d+) ([NS]) (\d{3}) ?(\d\d\.\d+) ([EW])$`)
const STANDARD = new RegExp(String.raw`^${DATED} (\d+) \d+ \d+ ((?:\d{1,8} ){4})\d+$`)
const EVENT = new RegExp(String.raw`^(?:(\d+) )?(?:tt ${CLOCK} )?ts ${CLOCK} (\d{1,8}) ((?:[\da-f]{4} ?)+)\d\d?$`, 'i')

/** A larger figure in the battery's place is an error code. */
const MOST_VOLTS = 30
const MISSING_MM = 9_999_000
const MARK_MM = { least: 94, most: 106, calm: 6 }

/** `message` runs from `D$` to the checksum. Event messages have no date, and are taken to be the nearest to `now`. */
export function readDart2(message: string, now: number, verifies: boolean): Report | Damage {
  const [, id, status, body = '', given = ''] =
    /^D\$(MI|[0-4fF])([CI]?)\s([^*]*)\* ?([\dA-Fa-f]{1,2})$/.exec(message) ?? []
  if (id === undefined) return 'shape'
  if (verifies && parseInt(given, 16) !== xorOf(message.slice(0, message.indexOf('*')))) return 'check'
  if (status === 'C') return 'corrupted'
  const fields = body.replace(/\s+/g, ' ').trim()
  if (id === '0') return readPosition(fields)
  if (id === '1') return readStandard(fields)
  return id === '4' || id === 'MI' ? { samples: [] } : readEvent(id, fields, now)
}

function instantOf([month, day, year, clock = '']: (string | undefined)[]): number | undefined {
  return utc([year, month, day, ...clock.split(':')].map(Number))
}

function readPosition(fields: string): Report | Damage {
  const [whole, ...parts] = POSITION.exec(fields) ?? []
  const degrees = (from: number): number =>
    (Number(parts[from]) + Number(parts[from + 1]) / 60) * (/[SW]/.test(parts[from + 2] ?? '') ? -1 : 1)
  if (whole === undefined || Math.abs(degrees(4)) > 90 || Math.abs(degrees(7)) > 180) return 'shape'
  const at = instantOf(parts)
  return at === undefined ? 'time' : { samples: [], fix: { at, position: [degrees(7), degrees(4)] } }
}

function readStandard(fields: string): Report | Damage {
  const [whole, ...parts] = STANDARD.exec(fields) ?? []
  if (whole === undefined) return 'shape'
  const at = instantOf(parts)
  if (at === undefined) return 'time'
  const volts = Number(parts[4]) / 10
  const heights = (parts[5] ?? '').trim().split(' ').map(Number)
  return {
    samples: series(at, 900, heights).filter(({ mm }) => mm > 0 && mm < MISSING_MM),
    ...(volts <= MOST_VOLTS && { volts }),
  }
}

function readEvent(id: string, fields: string, now: number): Report | Damage {
  const [whole, number, trigger, start = '', height, digits = ''] = EVENT.exec(fields) ?? []
  const isHourly = id === '3' || id === 'F'
  if (whole === undefined || (!isHourly && (number === undefined || trigger === undefined))) return 'shape'
  const from = nearest(start, now)
  const triggeredAt = trigger === undefined || from === undefined ? undefined : nearest(trigger, from)
  if (from === undefined || (trigger !== undefined && triggeredAt === undefined)) return 'time'
  const deviations = (digits.match(/[\da-f]{4}/gi) ?? []).map((word) => (parseInt(word, 16) << 16) >> 16)
  const cadence = !isHourly && Number(number) < 2 ? 15 : 60
  const heights = [0, ...deviations].map((deviation) => Number(height) + deviation)
  const isMarked = cadence === 15 && hasManualMark(heights)
  return {
    // The marked values are not the sea's.
    samples: isMarked ? [] : series(from, cadence, heights),
    isManual: id === 'f' || id === 'F' || isMarked,
    ...(triggeredAt !== undefined && { triggeredAt }),
  }
}

/** Firmware 2.52 tells of a trigger from shore only by adding 100 mm to a sea that is otherwise still. */
function hasManualMark(heights: number[]): boolean {
  const steps = heights.slice(1).map((mm, index) => Math.abs(mm - (heights[index] ?? 0)))
  const isMark = (step: number): boolean => step >= MARK_MM.least && step <= MARK_MM.most
  return steps.some(isMark) && steps.every((step) => isMark(step) || step <= MARK_MM.calm)
}

function nearest(clock: string, instant: number): number | undefined {
  const sinceMidnight = utc([1970, 1, 1, ...clock.split(':').map(Number)])
  return sinceMidnight === undefined ? undefined : sinceMidnight + DAY * Math.round((instant - sinceMidnight) / DAY)
}

function series(from: number, cadence: Cadence, heights: number[]): Sample[] {
  return heights.map((mm, index) => ({ at: from + index * cadence * SECOND, cadence, mm }))
}

const clockOf = (at: number): string => new Date(at).toISOString().slice(11, 19)
const datedOf = (at: number): string =>
  `${new Date(at).toISOString().replace(/(\d+)-(\d+)-(\d+).*/, '$2/$3/$1')} ${clockOf(at)}`
const sealed = (text: string): string => `${text}* ${hex(xorOf(text), 2)}`

export function writePosition(at: number, [lon, lat]: [number, number]): string {
  const minutes = (degrees: number, digits: number): string =>
    (Math.floor(Math.abs(degrees)) * 100 + (Math.abs(degrees) % 1) * 60).toFixed(4).padStart(digits + 7, '0')
  return sealed(
    `D$0 ${datedOf(at)} ${minutes(lat, 2)} ${lat < 0 ? 'S' : 'N'} ${minutes(lon, 3)} ${lon < 0 ? 'W' : 'E'}`,
  )
}

/** One hour: four heights, 15 minutes apart. */
export function writeStandard(at: number, heights: number[], volts: number): string {
  return sealed(`D$1I ${datedOf(at)} ${Math.round(volts * 10)} 142 415 ${heights.join(' ')} 1`)
}

/** Messages 0 and 1 hold 15-second values, and later ones one-minute means. */
export function writeEvent(number: number, triggeredAt: number, samples: Sample[], isManual = false): string {
  const [{ at, mm: height } = { at: 0, mm: 0 }, ...rest] = samples
  const deviations = rest.map(({ mm }) => hex(Math.max(-0x8000, Math.min(0x7fff, mm - height)) & 0xffff, 4))
  const head = `D$${isManual ? 'f' : '2'}I ${String(number).padStart(2, '0')} tt ${clockOf(triggeredAt)} ts ${clockOf(at)}`
  return sealed(`${head} ${height}\r${deviations.join('')}01`)
}
