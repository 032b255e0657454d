/** In mode 2, bytes that mean something on the wire are escaped everywhere after the start byte. */
export type ApiMode = 1 | 2

export type XbeeFrame =
  | { type: 'send'; id: number; address: string; data: Buffer }
  | { type: 'status'; id: number; retries: number; delivery: number }
  | { type: 'receive'; address: string; data: Buffer }

export const DELIVERED = 0
export const NOT_ACKNOWLEDGED = 0x21

const START = 0x7e
const ESCAPE = 0x7d
const ESCAPED = new Set([START, ESCAPE, 0x11, 0x13])
const TYPES = { send: 0x10, status: 0x8b, receive: 0x90 }
const UNKNOWN_SHORT_ADDRESS = [0xff, 0xfe]
/** More than any radio's payload. A longer length is noise, and must not swallow the frames after it. */
const LONGEST = 300

const checksumOf = (data: Uint8Array): number => 0xff - (data.reduce((sum, byte) => sum + byte, 0) & 0xff)

/** An address is 16 hex digits. */
export function writeFrame(frame: XbeeFrame, mode: ApiMode): Buffer {
  const data = Buffer.from([TYPES[frame.type], ...fieldsOf(frame)])
  const bytes = [data.length >> 8, data.length & 0xff, ...data, checksumOf(data)]
  return Buffer.from([
    START,
    ...bytes.flatMap((byte) => (mode === 2 && ESCAPED.has(byte) ? [ESCAPE, byte ^ 0x20] : byte)),
  ])
}

function fieldsOf(frame: XbeeFrame): number[] {
  if (frame.type === 'status') return [frame.id, ...UNKNOWN_SHORT_ADDRESS, frame.retries, frame.delivery, 0]
  const address = [...Buffer.from(frame.address, 'hex'), ...UNKNOWN_SHORT_ADDRESS]
  return frame.type === 'send' ? [frame.id, ...address, 0, 0, ...frame.data] : [...address, 1, ...frame.data]
}

function frameOf(data: Buffer): XbeeFrame | undefined {
  const addressAt = (from: number): string => data.toString('hex', from, from + 8).toUpperCase()
  const [type, id = 0, , , retries = 0, delivery = 0] = data
  if (type === TYPES.send && data.length >= 14)
    return { type: 'send', id, address: addressAt(2), data: data.subarray(14) }
  if (type === TYPES.status && data.length >= 7) return { type: 'status', id, retries, delivery }
  return type === TYPES.receive && data.length >= 12
    ? { type: 'receive', address: addressAt(1), data: data.subarray(12) }
    : undefined
}

/** Joins bytes cut anywhere into frames. Frames of other types are passed over. */
export class XbeeReader {
  readonly #mode: ApiMode
  readonly #onDamage: () => void
  #pending = Buffer.alloc(0)

  constructor(mode: ApiMode, onDamage: () => void = () => undefined) {
    this.#mode = mode
    this.#onDamage = onDamage
  }

  push(chunk: Buffer): XbeeFrame[] {
    const bytes = Buffer.concat([this.#pending, chunk])
    const frames: XbeeFrame[] = []
    let start = bytes.indexOf(START)
    while (start >= 0) {
      const read = this.#readAt(bytes, start)
      // A damaged length may promise bytes that never come, while whole frames wait behind it.
      if (read === 'short' && !this.#hasFrameAfter(bytes, start)) break
      if (typeof read === 'string') this.#onDamage()
      else frames.push(...[frameOf(read.data) ?? []].flat())
      start = bytes.indexOf(START, typeof read === 'string' ? start + 1 : read.end)
    }
    this.#pending = bytes.subarray(start < 0 ? bytes.length : start)
    return frames
  }

  #hasFrameAfter(bytes: Buffer, start: number): boolean {
    for (let next = bytes.indexOf(START, start + 1); next >= 0; next = bytes.indexOf(START, next + 1)) {
      const read = this.#readAt(bytes, next)
      if (typeof read !== 'string' && frameOf(read.data)) return true
    }
    return false
  }

  #readAt(bytes: Buffer, start: number): { data: Buffer; end: number } | 'short' | 'damaged' {
    const plain: number[] = []
    let end = start + 1
    const length = (): number => (plain[0] ?? 0) * 256 + (plain[1] ?? 1)
    while (plain.length < length() + 3) {
      const isEscaped = this.#mode === 2 && bytes[end] === ESCAPE
      const byte = bytes[end + Number(isEscaped)]
      if (length() > LONGEST || (this.#mode === 2 && byte === START)) return 'damaged'
      if (byte === undefined) return 'short'
      plain.push(isEscaped ? byte ^ 0x20 : byte)
      end += isEscaped ? 2 : 1
    }
    const data = Buffer.from(plain.slice(2, -1))
    return checksumOf(data) === plain.at(-1) ? { data, end } : 'damaged'
  }
}
