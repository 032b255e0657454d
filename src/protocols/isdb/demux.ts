import { PACKET_SIZE, SYNC_BYTE } from './packetiser.ts'

const NULL_PID = 0x1fff
const BROADCAST_PACKET_SIZE = 204
const PACKETS_TO_LOCK = 5
const PRIVATE_STREAM_2 = 0xbf

export interface DemuxListener {
  section(pid: number, bytes: Buffer): void
  /** Only private_stream_2, which carries superimposed text. */
  pes(pid: number, bytes: Buffer): void
}

/** Finds 188- or 204-byte packets in bytes cut anywhere, and joins their sections and PES packets. */
export class Demux {
  packets = 0
  readonly #listener: DemuxListener
  readonly #streams = new Map<number, PidStream>()
  #pending: Buffer = Buffer.alloc(0)
  #packetSize: number | undefined
  #hasSkipped = false

  constructor(listener: DemuxListener) {
    this.#listener = listener
  }

  push(chunk: Buffer): void {
    this.#scan(Buffer.concat([this.#pending, chunk]), false)
  }

  /** Reads what is left of a stream too short to lock on. */
  end(): void {
    this.#scan(this.#pending, true)
  }

  #scan(bytes: Buffer, atEnd: boolean): void {
    let at = 0
    while (at + (atEnd ? PACKET_SIZE : (this.#packetSize ?? PACKETS_TO_LOCK * BROADCAST_PACKET_SIZE)) <= bytes.length) {
      if (bytes[at] !== SYNC_BYTE) this.#packetSize = undefined
      // A stray 0x47 near the end of some other kind of file is not a stream.
      else if (atEnd && this.#hasSkipped && !this.#packetSize && bytes.length - at < 3 * PACKET_SIZE) break
      else this.#packetSize ??= [PACKET_SIZE, BROADCAST_PACKET_SIZE].find((size) => repeatsEvery(size, bytes, at))
      if (this.#packetSize) this.#packet(bytes.subarray(at, at + PACKET_SIZE))
      else this.#hasSkipped = true
      at += this.#packetSize ?? 1
    }
    this.#pending = bytes.subarray(at)
  }

  #packet(packet: Buffer): void {
    this.packets++
    const header = packet.readUInt32BE(0)
    const pid = (header >> 8) & 0x1fff
    const damagedOrScrambled = header & 0x8000c0
    if (pid === NULL_PID || damagedOrScrambled || !(header & 0x10)) return
    const payload = packet.subarray(header & 0x20 ? 5 + packet.readUInt8(4) : 4)
    if (payload.length === 0) return
    const stream = this.#streams.get(pid) ?? new PidStream(pid, this.#listener)
    this.#streams.set(pid, stream)
    stream.push(payload, Boolean(header & 0x400000), header & 15)
  }
}

function repeatsEvery(size: number, bytes: Buffer, start: number): boolean {
  for (let at = start; at < Math.min(bytes.length, start + PACKETS_TO_LOCK * size); at += size) {
    if (bytes[at] !== SYNC_BYTE) return false
  }
  return true
}

class PidStream {
  readonly #pid: number
  readonly #listener: DemuxListener
  #unit: Buffer | undefined
  #isPes = false
  #last: { counter: number; payload: Buffer } | undefined

  constructor(pid: number, listener: DemuxListener) {
    this.#pid = pid
    this.#listener = listener
  }

  push(payload: Buffer, startsUnit: boolean, counter: number): void {
    const last = this.#last
    if (last?.counter === counter && last.payload.equals(payload)) return
    if (last && counter !== ((last.counter + 1) & 15)) this.#unit = undefined
    this.#last = { counter, payload: Buffer.from(payload) }

    if (!startsUnit) {
      this.#append(payload)
    } else if (payload.length > 3 && payload.readUIntBE(0, 3) === 1) {
      this.#isPes = true
      this.#unit = payload[3] === PRIVATE_STREAM_2 ? Buffer.alloc(0) : undefined
      this.#append(payload)
    } else {
      const start = 1 + payload.readUInt8(0)
      this.#append(payload.subarray(1, start))
      this.#isPes = false
      this.#unit = Buffer.alloc(0)
      this.#append(payload.subarray(start))
    }
  }

  #append(bytes: Buffer): void {
    if (!this.#unit) return
    let unit = Buffer.concat([this.#unit, bytes])
    while (unit.length >= 6 && unit[0] !== 0xff) {
      const size = this.#isPes ? 6 + unit.readUInt16BE(4) : 3 + (unit.readUInt16BE(1) & 0xfff)
      if (unit.length < size) break
      if (this.#isPes) this.#listener.pes(this.#pid, unit.subarray(0, size))
      else this.#listener.section(this.#pid, unit.subarray(0, size))
      unit = unit.subarray(this.#isPes ? unit.length : size)
    }
    this.#unit = unit.length === 0 || unit[0] === 0xff ? undefined : unit
  }
}
