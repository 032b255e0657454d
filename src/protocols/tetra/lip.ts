import type { BitReader } from './bits.ts'
import { checkRange, MAX_SSI, pduOf, SERVICE, type Pdu } from './pei.ts'

export const LIP_PROTOCOL = 0x0a

export const REASON = { powerOn: 0, powerOff: 1, emergency: 2, lowBattery: 12, requested: 32, timer: 129 } as const

/** What the standard calls a type 5 element. Its value is exact up to 53 bits. */
export interface LipElement {
  id: number
  bits: number
  value: number
}

export interface LocationReport {
  kind: 'position'
  form: 'short' | 'long'
  /** Null when the radio has no fix, which it writes as 0,0. */
  fix: { lat: number; lon: number } | null
  /** Upper bounds, null when unknown. */
  maxAgeSeconds: number | null
  errorMetres: number | null
  /** UTC. The month is not sent. */
  time: { day: number; hour: number; minute: number; second: number } | null
  altitudeMetres: number | null
  speedKmh: number | null
  directionDegrees: number | null
  /** Why it was sent, or null when the radio put `userData` in its place. */
  reason: number | null
  userData: number | null
  wantsAck: boolean
  elements: LipElement[]
}

export interface LocationRequest {
  kind: 'position-request'
  reportType: number
  elements: LipElement[]
}

const AGE_SECONDS = [5, 300, 1800]
const ERROR_METRES = [2, 20, 200, 2000, 20_000, 200_000]
const LONG_FORM = { request: 1, report: 3 }

/** By shape, the widths of the fields after its point: an uncertainty, others, an altitude, others. */
const SHAPES: Record<number, [uncertainty: number, between: number, altitude: number, after: number]> = {
  1: [0, 0, 0, 0],
  2: [6, 0, 0, 0],
  3: [6, 17, 0, 0],
  4: [0, 0, 12, 0],
  5: [6, 0, 12, 0],
  6: [6, 14, 12, 3],
  7: [6, 0, 12, 3],
  8: [6, 14, 12, 6],
  9: [0, 51, 0, 0],
  10: [0, 0, 0, 0],
}
const POINT_WITH_ERROR = 10
/** By velocity type, the bits after the speed. Those of types 6 and 7 have not been checked against a radio. */
const VELOCITY_BITS = [0, 0, 3, 8, 14, 8, 14, 25]

const UNKNOWN = {
  fix: null,
  maxAgeSeconds: null,
  errorMetres: null,
  time: null,
  altitudeMetres: null,
  speedKmh: null,
  directionDegrees: null,
  wantsAck: false,
}

/** Reads what follows the protocol byte. Undefined for the other LIP messages. */
export function readLocation(bits: BitReader): LocationReport | LocationRequest | undefined {
  const type = bits.read(2)
  if (type === 0) return readShort(bits)
  const extension = type === 1 ? bits.read(4) : undefined
  if (extension === LONG_FORM.report) return readLong(bits)
  if (extension !== LONG_FORM.request || bits.flag()) return undefined
  return { kind: 'position-request', reportType: bits.read(2), elements: readElements(bits) }
}

/** Asks a radio where it is now. It answers `replyTo`, or with none the address that it was set up with. */
export function writePositionRequest(replyTo?: number): Pdu {
  if (replyTo === undefined) return { service: SERVICE.sds, bits: 17, hex: '0A4580' }
  const pdu = Buffer.from([LIP_PROTOCOL, 0x45, 0x91, 0xc1, 0, 0, 0])
  pdu.writeUIntBE(checkRange('An SSI', replyTo, MAX_SSI), 4, 3)
  return pduOf(SERVICE.sds, pdu)
}

function readShort(bits: BitReader): LocationReport {
  const maxAgeSeconds = AGE_SECONDS[bits.read(2)] ?? null
  const fix = readPoint(bits)
  const errorMetres = ERROR_METRES[bits.read(3)] ?? null
  const speedKmh = speedOf(bits.read(7))
  const direction = bits.read(4) * 22.5
  return {
    kind: 'position',
    form: 'short',
    ...UNKNOWN,
    fix,
    maxAgeSeconds,
    errorMetres,
    speedKmh,
    directionDegrees: speedKmh === null ? null : direction,
    ...readReason(bits),
    elements: [],
  }
}

function readLong(bits: BitReader): LocationReport | undefined {
  const timeType = bits.read(2)
  const when = {
    maxAgeSeconds: timeType === 1 ? (AGE_SECONDS[bits.read(2)] ?? null) : null,
    time: timeType === 2 ? { day: bits.read(5), hour: bits.read(5), minute: bits.read(6), second: bits.read(6) } : null,
  }
  const shape = bits.read(4)
  if (shape !== 0 && !SHAPES[shape]) return undefined
  return {
    kind: 'position',
    form: 'long',
    ...UNKNOWN,
    ...when,
    ...readShape(bits, shape),
    ...readVelocity(bits),
    wantsAck: bits.flag(),
    ...readReason(bits),
    elements: readElements(bits),
  }
}

function readShape(bits: BitReader, shape: number): Partial<LocationReport> {
  const layout = SHAPES[shape]
  if (!layout) return {}
  const fix = readPoint(bits)
  const [uncertainty = 0, , altitude = 0] = layout.map((width) => bits.read(width))
  const errorMetres = layout[0] > 0 && uncertainty < 62 ? 2 * 1.2 ** (uncertainty + 5) - 4 : null
  return {
    fix,
    errorMetres: shape === POINT_WITH_ERROR ? (ERROR_METRES[bits.read(3)] ?? null) : errorMetres,
    altitudeMetres: altitudeOf(altitude & 0x7ff),
  }
}

function readVelocity(bits: BitReader): Partial<LocationReport> {
  const type = bits.read(3)
  if (type === 0) return {}
  const speedKmh = speedOf(bits.read(7))
  const rest = bits.read(VELOCITY_BITS[type] ?? 0)
  return { speedKmh, directionDegrees: type === 5 && speedKmh !== null ? (rest * 360) / 256 : null }
}

function readPoint(bits: BitReader): LocationReport['fix'] {
  const lon = (bits.signed(25) * 360) / 2 ** 25
  const lat = (bits.signed(24) * 180) / 2 ** 24
  return lon === 0 && lat === 0 ? null : { lat, lon }
}

function readReason(bits: BitReader): Pick<LocationReport, 'reason' | 'userData'> {
  const [isUserData, value] = [bits.flag(), bits.read(8)]
  return isUserData ? { reason: null, userData: value } : { reason: value, userData: null }
}

/** What is too short to be an element is padding. */
function readElements(bits: BitReader): LipElement[] {
  const elements = []
  while (bits.left > 11) {
    const [id, length] = [bits.read(5), bits.read(6)]
    if (length === 0 || length > bits.left) break
    elements.push({ id, bits: length, value: bits.read(length) })
  }
  return elements
}

function speedOf(code: number): number | null {
  if (code === 127) return null
  return code <= 28 ? code : 16 * 1.038 ** (code - 13)
}

function altitudeOf(code: number): number | null {
  if (code === 0) return null
  if (code <= 1201) return code - 201
  return code <= 1926 ? 1000 + 2 * (code - 1201) : 2450 + 75 * (code - 1926)
}
