import { BROADCAST_PACKET_SIZE } from './broadcast-stream.ts'
import { PACKET_SIZE, SYNC_BYTE } from './packetiser.ts'

const PACKETS_TO_LOCK = 5
const SEAM_BYTES = 2 * PACKETS_TO_LOCK * BROADCAST_PACKET_SIZE

/** Finds 188- or 204-byte packets in bytes cut anywhere, and finds them again after a gap. */
export class PacketFinder {
  /** Of the last packet found. */
  packetSize: number | undefined
  packets = 0
  /** How often the rhythm was lost after it had been found. */
  losses = 0
  /** The bytes are lent: whatever is kept must be copied. */
  readonly #onPacket: (stream: Buffer, at: number, size: number) => void
  #pending: Buffer = Buffer.alloc(0)
  #lockedSize: number | undefined
  #hasSkipped = false

  constructor(onPacket: (stream: Buffer, at: number, size: number) => void) {
    this.#onPacket = onPacket
  }

  push(chunk: Buffer): void {
    let [bytes, at] = [chunk, 0]
    if (this.#pending.length > 0) {
      // Only the seam is copied.
      const seam = Buffer.concat([this.#pending, chunk.subarray(0, SEAM_BYTES)])
      if (chunk.length <= SEAM_BYTES) bytes = seam
      else at = this.#scan(seam, 0, false) - this.#pending.length
    }
    this.#pending = Buffer.from(bytes.subarray(this.#scan(bytes, at, false)))
  }

  /** Reads what is left of a stream too short to lock on. */
  end(): void {
    this.#scan(this.#pending, 0, true)
    this.#pending = Buffer.alloc(0)
  }

  #scan(bytes: Buffer, from: number, atEnd: boolean): number {
    let at = from
    while (at + (atEnd ? PACKET_SIZE : (this.#lockedSize ?? PACKETS_TO_LOCK * BROADCAST_PACKET_SIZE)) <= bytes.length) {
      if (bytes[at] !== SYNC_BYTE) {
        if (this.#lockedSize) this.losses++
        this.#lockedSize = undefined
      } else if (!this.#lockedSize) {
        // A stray 0x47 near the end of some other kind of file is not a stream.
        if (atEnd && this.#hasSkipped && bytes.length - at < 3 * PACKET_SIZE) break
        this.#lockedSize = [PACKET_SIZE, BROADCAST_PACKET_SIZE].find((size) => repeatsEvery(size, bytes, at))
      }
      if (this.#lockedSize) {
        this.packetSize = this.#lockedSize
        this.packets++
        this.#onPacket(bytes, at, this.#lockedSize)
      } else this.#hasSkipped = true
      at += this.#lockedSize ?? 1
    }
    return at
  }
}

function repeatsEvery(size: number, bytes: Buffer, start: number): boolean {
  for (let at = start; at < Math.min(bytes.length, start + PACKETS_TO_LOCK * size); at += size)
    if (bytes[at] !== SYNC_BYTE) return false
  return true
}
