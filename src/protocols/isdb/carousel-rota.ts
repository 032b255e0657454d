import { CarouselWriter, LARGEST_BLOCK, type Module, type NamedFile } from './carousel-writer.ts'
import { PACKET_SIZE, sectionPackets } from './packetiser.ts'

/** Six whole packets. On a slow carousel, a receiver that tunes in just after a block has begun loses little. */
const SMALL_BLOCK = 1073
/** A turn takes at most this, which with one block leaves a receiver its alert within two seconds. */
const LONGEST_TURN_MS = 1700
const SHORTEST_TURN_MS = 500
/** Of each turn, kept for the files that are too large to fit one. */
const LARGE_SHARE = 0.1

export const blockSizeAt = (kbps: number): number => (kbps < 600 ? SMALL_BLOCK : LARGEST_BLOCK)

/** About how many bytes of files come round in every turn. */
export function quickBytes(kbps: number): number {
  return 0.93 * (1 - LARGE_SHARE) * LONGEST_TURN_MS * (kbps / 8) - 4 * PACKET_SIZE
}

/** Sends a carousel at its bit rate. The most pressing files come round in every turn, and the rest share what is left. */
export class CarouselRota {
  readonly #writer: CarouselWriter
  readonly #pid: () => number
  readonly #bytesPerMs: number
  #sections: Iterator<Buffer | undefined>
  #freeAt = 0
  #turnAt = -Infinity

  constructor(format: { tag: number; compresses: boolean; kbps: number }, pid: () => number) {
    this.#writer = new CarouselWriter({ ...format, blockSize: blockSizeAt(format.kbps) })
    this.#pid = pid
    this.#bytesPerMs = format.kbps / 8
    this.#sections = this.#turns()
  }

  /** Most pressing first. */
  update(files: NamedFile[], version: number): void {
    this.#writer.update(files, version)
    this.#sections = this.#turns()
    this.#freeAt = 0
    this.#turnAt = -Infinity
  }

  /** The next section's packets, if it is time for one. */
  next(now: number): Buffer | undefined {
    if (now < this.#freeAt) return undefined
    const section = this.#sections.next().value as Buffer | undefined
    if (!section) {
      this.#freeAt = Math.max(this.#freeAt, this.#turnAt + SHORTEST_TURN_MS)
      this.#turnAt = Math.max(now, this.#freeAt)
      return this.next(now)
    }
    const packets = sectionPackets(this.#pid(), section)
    // A little lateness is made up, and a stall is not.
    this.#freeAt = Math.max(this.#freeAt, now - 100) + packets.length / this.#bytesPerMs
    return packets
  }

  /** Undefined comes before each turn. */
  *#turns(): Generator<Buffer | undefined> {
    const writer = this.#writer
    const costOf = (sectionBytes: number): number => Math.ceil((sectionBytes + 1) / 184) * PACKET_SIZE
    const turnBytes = LONGEST_TURN_MS * this.#bytesPerMs
    let used = writer.control.reduce((sum, { length }) => sum + costOf(length), 0)
    const { quick = [], large = [] } = Object.groupBy(writer.modules, (module, index) => {
      const cost =
        (module.blocks - 1) * costOf(blockSizeAt(8 * this.#bytesPerMs) + 30) +
        costOf(writer.block(module, module.blocks - 1).length)
      if (index > 0 && used + cost > (1 - LARGE_SHARE) * turnBytes) return 'large'
      used += cost
      return 'quick'
    })
    const slow = inTurn(large)
    for (;;) {
      yield undefined
      yield* writer.control
      for (const module of quick)
        for (let number = 0; number < module.blocks; number++) yield writer.block(module, number)
      for (let left = Math.max(1, turnBytes - used); left > 0 && large.length > 0;) {
        const block = writer.block(...slow.next().value)
        left -= costOf(block.length)
        yield block
        if (left < costOf(block.length)) break
      }
    }
  }
}

/** One block of each in turn, so that a small file does not wait for a huge one. */
function* inTurn(modules: Module[]): Generator<[Module, number], never> {
  for (let round = 0; ; round++) for (const module of modules) yield [module, round % module.blocks]
}
