import { hex, utc, xorOf, type Damage, type Report } from './sample.ts'

// `$AB,27,05,15,00,00,00,0099ABCD,EF`: id, day, month, year, hour, minute, second, mean height, check.

export const HEIGHT_UNITS = ['hex-mm', 'decimal-mm', 'hex-cm', 'decimal-cm'] as const
export const CHECK_RULES = ['xor', 'sum', 'none'] as const

/** What the frame's designer left open. */
export interface FrameRules {
  unit: (typeof HEIGHT_UNITS)[number]
  check: (typeof CHECK_RULES)[number]
  /** Of the buoy's clock. */
  utcOffsetHours: number
}

export const OUR_RULES: FrameRules = { unit: 'hex-mm', check: 'xor', utcOffsetHours: 0 }
export const EVENT_FRAME = /\$([A-Za-z\d]{2}),((?:\d\d,){6})([\dA-Fa-f]{8}),([\dA-Fa-f]{2})(?![\w,])/
/** No sea is deeper. More is a decimal height read as hexadecimal, whose carries look like waves. */
const DEEPEST_MM = 11_000_000
const HOUR = 3_600_000

export function readEventFrame(frame: string, { unit, check, utcOffsetHours }: FrameRules): Report | Damage {
  const [whole, code = '', time = '', height = '', given = ''] = EVENT_FRAME.exec(frame) ?? []
  if (whole !== frame || (unit.startsWith('decimal') && /\D/.test(height))) return 'shape'
  if (check !== 'none' && parseInt(given, 16) !== checkOf(frame.slice(1, -3), check)) return 'check'
  const [day = 0, month = 0, year = 0, ...clock] = time.split(',', 6).map(Number)
  const local = utc([2000 + year, month, day, ...clock])
  if (local === undefined) return 'time'
  const at = local - utcOffsetHours * HOUR
  const mm = parseInt(height, unit.startsWith('hex') ? 16 : 10) * (unit.endsWith('cm') ? 10 : 1)
  if (mm > DEEPEST_MM) return 'height'
  return { code: code.toUpperCase(), triggeredAt: at, samples: [{ at, cadence: 60, mm }] }
}

/** By our own rules. */
export function writeEventFrame(code: string, at: number, mm: number): string {
  const [year = '', month, day, ...clock] = new Date(at).toISOString().split(/\D/, 6)
  const body = [code, day, month, year.slice(2), ...clock, hex(mm, 8)].join(',')
  return `$${body},${hex(xorOf(body), 2)}`
}

/** Over the 29 bytes between the `$` and the last comma. */
function checkOf(body: string, rule: 'xor' | 'sum'): number {
  return rule === 'xor' ? xorOf(body) : Buffer.from(body, 'latin1').reduce((sum, byte) => sum + byte, 0) & 0xff
}
