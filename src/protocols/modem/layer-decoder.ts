import { PACKET_SIZE, SYNC_BYTE } from '../isdb/packetiser.ts'
import { packetsPerFrame, type Layer, type Transmission } from '../isdb/transmission.ts'
import { bitsPerCell, dispersal, LONGEST_BIT_DELAY, PUNCTURING, SLOT_BYTES, SPREAD_BYTES, unitOf } from './code.ts'
import { CELL_SCALE, USUAL_WEIGHT } from './equaliser.ts'
import type { Workspace } from './kernels.ts'
import { cellsPerSegment, interleaveLength, timeInterleaver } from './layout.ts'

export interface LayerCounts {
  packets: number
  /** They come out with their error bit set. */
  uncorrected: number
  correctedBytes: number
}

/** How long the Viterbi decoder waits before it decides. Rate 7/8 needs about this. */
const UNDECIDED_BYTES = 24
/** The soft bit of a clean cell that lies next to the boundary. */
const USUAL_SOFT_BIT = 10

/** One layer, from equalised cells to packets, a symbol at a time. */
export class LayerDecoder {
  readonly cells: number
  readonly #space: Workspace
  readonly #counts: LayerCounts
  readonly #bits: number
  /** Packets in a frame, and so bytes in a symbol. */
  readonly #count: number
  readonly #rings: number
  /** A row for each bit of a cell, which begins with the last symbols' tail. Then one that stays zero. */
  readonly #soft: Buffer
  readonly #places: number
  readonly #costs: number
  readonly #choices: Buffer
  readonly #noise: number
  readonly #bytes: Buffer
  readonly #packets: Buffer
  #held: number
  #slot: number
  /** Until the interleavers have filled, a bad packet is no error: it was sent before we listened. */
  #symbolsToFill: number

  /** `symbol` is the number, in its frame, of the first that it will be given. */
  constructor(space: Workspace, mode: Transmission['mode'], layer: Layer, symbol: number, counts: LayerCounts) {
    const count = (this.#count = packetsPerFrame({ mode }, layer))
    this.cells = cellsPerSegment(mode) * layer.segments
    this.#space = space
    this.#counts = counts
    this.#bits = bitsPerCell(layer)
    this.#rings = timeInterleaver(space, mode, layer, true)
    this.#soft = space.bytes(this.#bits * (LONGEST_BIT_DELAY + this.cells) + 1)
    this.#places = space.table(this.#placesFor(PUNCTURING[layer.codeRate]))
    this.#costs = space.bytes(64).byteOffset
    this.#choices = space.bytes(64 * (UNDECIDED_BYTES + count))
    this.#noise = space.table(dispersal(count))
    this.#bytes = space.bytes(SPREAD_BYTES + SLOT_BYTES + count + UNDECIDED_BYTES)
    this.#packets = space.bytes((2 + Math.ceil(count / SLOT_BYTES)) * SLOT_BYTES)
    const first = (symbol * count - UNDECIDED_BYTES + count * SLOT_BYTES) % (count * SLOT_BYTES)
    this.#slot = Math.floor(first / SLOT_BYTES)
    this.#held = SPREAD_BYTES + (first % SLOT_BYTES)
    this.#symbolsToFill = 95 * interleaveLength(mode, layer) + 3 + Math.ceil((SPREAD_BYTES + 2 * SLOT_BYTES) / count)
  }

  /** Spoils the cells at the address. The packets that it returns are only lent. */
  decode(address: number): Buffer {
    const { run } = this.#space
    const [soft, choices, count, stride] = [this.#soft, this.#choices, this.#count, LONGEST_BIT_DELAY + this.cells]
    const unit = CELL_SCALE * unitOf(this.#bits)
    const gain = Math.round((USUAL_SOFT_BIT * 32_768) / (unit * USUAL_WEIGHT))
    run.delayCells(address, this.cells, this.#rings)
    for (let row = 0; row < this.#bits * stride; row += stride) soft.copyWithin(row, row + this.cells, row + stride)
    run.demap(
      address,
      this.cells,
      this.#bits,
      Math.round(unit * (this.#bits - 2)),
      gain,
      soft.byteOffset + LONGEST_BIT_DELAY,
      stride,
    )
    choices.copyWithin(0, 64 * count)
    run.viterbi(soft.byteOffset, this.#places, 8 * count, this.#costs, choices.byteOffset + 64 * UNDECIDED_BYTES)
    run.traceBack(this.#costs, choices.byteOffset, UNDECIDED_BYTES + count, this.#bytes.byteOffset + this.#held)
    this.#held += count
    this.#symbolsToFill--
    return this.#unpack()
  }

  #unpack(): Buffer {
    const [bytes, packets, counts] = [this.#bytes, this.#packets, this.#counts]
    let [from, to] = [0, 0]
    for (; from + SPREAD_BYTES + SLOT_BYTES <= this.#held; from += SLOT_BYTES) {
      const errors = this.#space.run.unpackSlot(
        bytes.byteOffset + from,
        this.#noise + this.#slot * SLOT_BYTES,
        packets.byteOffset + to,
      )
      this.#slot = (this.#slot + 1) % this.#count
      if (this.#symbolsToFill > 0) continue
      if (errors < 0) packets.writeUInt16BE((SYNC_BYTE << 8) | 0x80 | (packets[to + 1] ?? 0), to)
      counts.packets++
      counts.uncorrected += Number(errors < 0)
      counts.correctedBytes += Math.max(0, errors)
      to += PACKET_SIZE
    }
    bytes.copyWithin(0, from, this.#held)
    this.#held -= from
    return packets.subarray(0, to)
  }

  #placesFor(period: string[]): Uint16Array {
    const stride = LONGEST_BIT_DELAY + this.cells
    let sent = 0
    return Uint16Array.from({ length: 16 * this.#count }, (_, index) => {
      if (!period[(index >> 1) % period.length]?.includes(index & 1 ? 'Y' : 'X')) return this.#bits * stride
      const [word, bit] = [Math.floor(sent / this.#bits), sent++ % this.#bits]
      return bit * stride + word + (bit * LONGEST_BIT_DELAY) / (this.#bits - 1)
    })
  }
}
