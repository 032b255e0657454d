import { NULL_PACKET, PACKET_SIZE } from '../isdb/packetiser.ts'
import { packetsPerFrame, type Layer, type Transmission } from '../isdb/transmission.ts'
import { bitsPerCell, dispersal, PUNCTURING, SLOT_BYTES, SPREAD_BYTES } from './code.ts'
import type { Workspace } from './kernels.ts'
import { cellsPerSegment, SYMBOLS_PER_FRAME, timeInterleaver } from './layout.ts'

/** The bit interleaver looks up to 120 words into the next frame, which two symbols always hold. */
const SYMBOLS_AHEAD = 2
const TAPS = { X: 0b1001111, Y: 0b1101101 }

/** One layer, from packets to time-interleaved cells. */
export class LayerEncoder {
  readonly cells: number
  readonly #space: Workspace
  readonly #bits: number
  readonly #packets: Buffer
  readonly #noise: number
  /** The last frame's, then this one's. */
  readonly #slots: Buffer
  /** After one byte that holds the coder's state. */
  readonly #interleaved: Buffer
  readonly #coder: [table: number, taken: number, made: number]
  readonly #words: Buffer
  readonly #rings: number

  constructor(space: Workspace, mode: Transmission['mode'], layer: Layer) {
    const count = packetsPerFrame({ mode }, layer)
    this.cells = cellsPerSegment(mode) * layer.segments
    this.#space = space
    this.#bits = bitsPerCell(layer)
    this.#packets = space.bytes(count * PACKET_SIZE)
    this.#noise = space.table(dispersal(count))
    this.#slots = space.bytes(2 * count * SLOT_BYTES)
    this.#interleaved = space.bytes(1 + count * SLOT_BYTES)
    const period = PUNCTURING[layer.codeRate]
    const pattern = Array.from({ length: Math.floor(8 / (period.length + 1)) }, () => period).flat()
    this.#coder = [space.table(coderTable(pattern)), pattern.length, pattern.join('').length]
    this.#words = space.bytes((SYMBOLS_PER_FRAME + SYMBOLS_AHEAD) * this.cells)
    this.#rings = timeInterleaver(space, mode, layer, false)
  }

  /** Null packets make up for what is missing. */
  load(packets: Uint8Array): void {
    const { run } = this.#space
    const [slots, bytes, words] = [this.#slots, this.#interleaved, this.#words]
    const frameBytes = slots.length / 2
    const count = frameBytes / SLOT_BYTES
    this.#packets.set(packets)
    this.#packets.fill(NULL_PACKET, packets.length)
    slots.copyWithin(0, frameBytes)
    run.packSlots(this.#packets.byteOffset, count, this.#noise, slots.byteOffset + frameBytes)
    // A symbol takes as many bytes as a frame takes packets. The delay adjustment leaves a frame less 11 slots.
    const ahead = SYMBOLS_AHEAD * count
    bytes.copyWithin(0, frameBytes)
    run.interleaveBytes(slots.byteOffset + SPREAD_BYTES + ahead, ahead % 12, bytes.byteOffset + 1, frameBytes)
    words.copyWithin(0, SYMBOLS_PER_FRAME * this.cells)
    run.convolve(
      bytes.byteOffset + 1,
      frameBytes,
      ...this.#coder,
      this.#bits,
      words.byteOffset + SYMBOLS_AHEAD * this.cells,
    )
  }

  /** Every symbol of a frame must be taken, in order. */
  writeSymbol(symbol: number, firstPoint: number, address: number): void {
    const { run } = this.#space
    run.interleaveBits(this.#words.byteOffset + symbol * this.cells, this.#bits, firstPoint, address, this.cells)
    run.delayCells(address, this.cells, this.#rings)
  }
}

function coderTable(pattern: string[]): Uint8Array {
  const parity = (bits: number): number => (bits === 0 ? 0 : (bits & 1) ^ parity(bits >> 1))
  return Uint8Array.from({ length: 2 ** (pattern.length + 6) }, (_, window) => {
    let made = 0
    pattern.forEach((sent, index) => {
      for (const output of ['X', 'Y'] as const)
        if (sent.includes(output)) made = (made << 1) | parity((window >> (pattern.length - 1 - index)) & TAPS[output])
    })
    return made
  })
}
