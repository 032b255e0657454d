import { PACKET_SIZE } from './packetiser.ts'

const PRIVATE_STREAM_2 = 0xbf
/** A section, and the rest of the packet that ends it. Superimposed text is far shorter. */
const LONGEST_UNIT = 4096 + 2 * PACKET_SIZE

/** The bytes are lent: whatever is kept must be copied. */
export interface UnitListener {
  section(pid: number, bytes: Buffer): void
  /** Only private_stream_2, which carries superimposed text. */
  pes(pid: number, bytes: Buffer): void
}

/** Joins one PID's packets into sections and PES packets, and counts those that are missing. */
export class PidStream {
  packets = 0
  continuityErrors = 0
  readonly #pid: number
  readonly #listener: UnitListener
  #unit: Buffer | undefined
  /** Of the unit being joined; -1 between units. */
  #length = -1
  #isPes = false
  #counter = -1
  #hasRepeated = false
  /** A packet's first and last words, which tell a repeat from a new stream that happens to have the same counter. */
  #mark = 0

  constructor(pid: number, listener: UnitListener) {
    this.#pid = pid
    this.#listener = listener
  }

  push(stream: Buffer, at: number): void {
    this.packets++
    const flags = stream[at + 3] ?? 0
    const adaptation = flags & 0x20 ? 1 + (stream[at + 4] ?? 0) : 0
    const [start, end] = [at + 4 + adaptation, at + PACKET_SIZE]
    if (!(flags & 0x10) || start >= end) return
    const mark = stream.readInt32BE(at + 12) ^ stream.readInt32BE(at + 24) ^ stream.readInt32BE(end - 4)
    const isRepeat = (flags & 15) === this.#counter && !this.#hasRepeated && mark === this.#mark
    this.#hasRepeated = isRepeat
    if (isRepeat) return
    if (this.#counter >= 0 && (flags & 15) !== ((this.#counter + 1) & 15)) {
      const isAnnounced = adaptation > 1 && (stream[at + 5] ?? 0) & 0x80
      if (!isAnnounced) this.continuityErrors++
      this.#length = -1
    }
    this.#counter = flags & 15
    this.#mark = mark

    if (flags & 0xc0) this.#length = -1
    else if (!((stream[at + 1] ?? 0) & 0x40)) this.#append(stream, start, end)
    else if (end - start > 3 && stream.readUIntBE(start, 3) === 1) {
      this.#isPes = true
      this.#length = stream[start + 3] === PRIVATE_STREAM_2 ? 0 : -1
      this.#append(stream, start, end)
    } else {
      const next = Math.min(end, start + 1 + (stream[start] ?? 0))
      this.#append(stream, start + 1, next)
      this.#isPes = false
      this.#length = 0
      this.#append(stream, next, end)
    }
  }

  #append(stream: Buffer, from: number, to: number): void {
    if (this.#length < 0) return
    const unit = (this.#unit ??= Buffer.alloc(LONGEST_UNIT))
    unit.set(new Uint8Array(stream.buffer, stream.byteOffset + from, to - from), this.#length)
    this.#length += to - from
    while (this.#length >= (this.#isPes ? 6 : 3) && unit[0] !== 0xff) {
      const size = this.#isPes ? 6 + unit.readUInt16BE(4) : 3 + (unit.readUInt16BE(1) & 0xfff)
      if (size > LONGEST_UNIT - PACKET_SIZE) this.#length = 0
      if (this.#length < size) break
      this.#listener[this.#isPes ? 'pes' : 'section'](this.#pid, unit.subarray(0, size))
      unit.copyWithin(0, size, this.#length)
      this.#length = this.#isPes ? 0 : this.#length - size
    }
    if (this.#length === 0 || unit[0] === 0xff) this.#length = -1
  }
}
