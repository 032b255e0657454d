import { PACKET_SIZE, type Counters } from './packetiser.ts'

/** Packets waiting for a slot. Continuity counters are set as they leave, so dropping some leaves no gap. */
export class PacketQueue {
  readonly #counters: Counters
  #units: Buffer[] = []
  #at = 0

  constructor(counters: Counters) {
    this.#counters = counters
  }

  get isEmpty(): boolean {
    return this.#units.length === 0
  }

  /** In sections or PES packets. */
  get length(): number {
    return this.#units.length
  }

  /** The packets of one section or PES packet. */
  push(packets: Buffer): void {
    this.#units.push(packets)
  }

  /** One that has begun to leave is finished. */
  clear(): void {
    this.#units = this.#units.slice(0, Number(this.#at > 0))
  }

  takeInto(stream: Buffer, at: number): boolean {
    const unit = this.#units[0]
    if (!unit) return false
    unit.copy(stream, at, this.#at, (this.#at += PACKET_SIZE))
    this.#counters.stamp(stream, at)
    if (this.#at === unit.length) {
      this.#units.shift()
      this.#at = 0
    }
    return true
  }
}
