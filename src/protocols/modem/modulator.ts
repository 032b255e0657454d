import { fillsBand } from '../isdb/layer-bits.ts'
import type { Transmission } from '../isdb/transmission.ts'
import { bitsPerCell, unitOf } from './code.ts'
import { Fft } from './fft.ts'
import { SAMPLE_BYTES, SAMPLE_FORMATS, type Rate, type SampleFormat } from './formats.ts'
import { Workspace, type ModemCode } from './kernels.ts'
import { LayerEncoder } from './layer-encoder.ts'
import { bandOf, carriersOfCells, interleaveFrames, PILOT_LEVEL, SYMBOLS_PER_FRAME, type Band } from './layout.ts'
import { writeTmcc } from './tmcc.ts'

/** Leaves 12 dB for the peaks. */
export const SIGNAL_RMS = 0.25
const SYMBOLS_PER_CHUNK = 12

/** A pilot up and down, then each constellation. A word's highest bit is the sign of I, and its next that of Q. */
const POINTS = [
  [PILOT_LEVEL, 0],
  [-PILOT_LEVEL, 0],
  ...[[1], [3, 1], [7, 5, 1, 3]].flatMap((sizes, index) => {
    const bits = 2 * (index + 1)
    const axis = (word: number): number => {
      const gray = (word & 1) | ((word >> 1) & 2) | ((word >> 2) & 4)
      return (gray & sizes.length ? -1 : 1) * (sizes[gray % sizes.length] ?? 0) * unitOf(bits)
    }
    return Array.from({ length: 2 ** bits }, (_, word) => [axis(word >> 1), axis(word)])
  }),
]
const firstPointOf = (bits: number): number => 2 + (2 ** bits - 4) / 3

/** Turns each frame's packets into OFDM symbols. */
export class Modulator {
  readonly band: Band
  readonly #transmission: Transmission
  readonly #format: SampleFormat
  readonly #space: Workspace
  readonly #layers: { encoder: LayerEncoder; firstPoint: number }[]
  readonly #fft: Fft
  readonly #guard: number
  readonly #points: number
  /** The data, then two each for the pilots, the TMCC and the auxiliary carriers, by their pilot bit. */
  readonly #cells: Uint32Array
  readonly #cellsOfCarriers: number[]
  readonly #carriers: Uint32Array
  readonly #samples: Buffer
  #frame = 0

  constructor(code: ModemCode, transmission: Transmission, rate: Rate, format: Exclude<SampleFormat, 'cu8'>) {
    const { mode, guard, isPartial } = transmission
    const isOneSeg = rate === '64/63'
    if (!fillsBand(transmission) || (isOneSeg && !isPartial)) throw new RangeError('The layers do not fit the band')
    const space = (this.#space = new Workspace(code))
    const layers = transmission.layers.slice(0, isOneSeg ? 1 : undefined)
    const size = (2 * parseInt(rate)) << mode
    this.band = bandOf(mode, isOneSeg)
    this.#transmission = transmission
    this.#format = format
    this.#layers = layers.map((layer) => ({
      encoder: new LayerEncoder(space, mode, layer),
      firstPoint: firstPointOf(bitsPerCell(layer)),
    }))
    this.#fft = new Fft(space, size)
    this.#guard = size / Number(guard.slice(2))
    this.#points = space.table(Float32Array.from(POINTS.flat()))
    this.#cells = space.words(this.#layers.reduce((sum, { encoder }) => sum + encoder.cells, 6))
    this.#cellsOfCarriers = [0, 1, 2, 3].map((phase) => space.table(this.#cellsOfCarriersIn(phase)))
    this.#carriers = space.words(this.band.carriers)
    this.#samples = space.bytes(SYMBOLS_PER_CHUNK * (size + this.#guard) * SAMPLE_BYTES[format])

    // Delay lines that started empty would give peaks of 40 dB.
    for (let frame = 2 + Math.max(...layers.map((layer) => interleaveFrames(mode, layer))); frame > 0; frame--) {
      this.#load([])
      for (let symbol = 0; symbol < SYMBOLS_PER_FRAME; symbol++) this.#encode(symbol)
    }
  }

  /** The last symbol's carriers, from the lowest, as I and Q. */
  carriers(): number[] {
    return [...this.#carriers].flatMap((point) => POINTS[point] ?? [])
  }

  /** One frame, made as it is taken, in chunks that are only lent. Each layer gives at most its packets for a frame. */
  *frame(packets: Uint8Array[], flag: boolean, symbolsPerChunk = SYMBOLS_PER_CHUNK): Generator<Buffer> {
    const tmcc = writeTmcc({ ...this.#transmission, flag }, this.#frame++)
    const symbolBytes = this.#samples.length / SYMBOLS_PER_CHUNK
    this.#load(packets)
    for (let symbol = 0, sign = 0; symbol < SYMBOLS_PER_FRAME; symbol++) {
      sign ^= Number(tmcc[symbol])
      // An idle auxiliary carrier sends ones, and so changes sign with every symbol.
      this.#cells.set([0, 1, sign, sign ^ 1, symbol & 1, ~symbol & 1], this.#cells.length - 6)
      this.#encode(symbol)
      this.#transform(symbol, this.#samples.byteOffset + (symbol % symbolsPerChunk) * symbolBytes)
      if ((symbol + 1) % symbolsPerChunk === 0) yield this.#samples.subarray(0, symbolsPerChunk * symbolBytes)
    }
  }

  #load(packets: Uint8Array[]): void {
    this.#layers.forEach(({ encoder }, index) => encoder.load(packets[index] ?? new Uint8Array()))
  }

  #encode(symbol: number): void {
    let address = this.#cells.byteOffset
    for (const { encoder, firstPoint } of this.#layers) {
      encoder.writeSymbol(symbol, firstPoint, address)
      address += 4 * encoder.cells
    }
  }

  /** With I and Q exchanged going in and coming out, the FFT is its own inverse. */
  #transform(symbol: number, address: number): void {
    const { run } = this.#space
    const { carriers, centre } = this.band
    const { re: q, im: i } = this.#fft.input
    const [size, from] = [i.length, this.#carriers.byteOffset]
    run.gather(this.#cells.byteOffset, this.#cellsOfCarriers[symbol & 3] ?? 0, from, carriers)
    for (const part of [i, q]) part.fill(0, carriers - centre, size - centre)
    run.placeCells(from, centre, this.#points, i.byteOffset + 4 * (size - centre), q.byteOffset + 4 * (size - centre))
    run.placeCells(from + 4 * centre, carriers - centre, this.#points, i.byteOffset, q.byteOffset)
    const { re: outQ, im: outI } = this.#fft.run()
    const [format, gain, tail] = [
      SAMPLE_FORMATS.indexOf(this.#format),
      SIGNAL_RMS / Math.sqrt(1.09 * carriers),
      4 * (size - this.#guard),
    ]
    run.writeSamples(format, outI.byteOffset + tail, outQ.byteOffset + tail, address, this.#guard, gain)
    run.writeSamples(
      format,
      outI.byteOffset,
      outQ.byteOffset,
      address + this.#guard * SAMPLE_BYTES[this.#format],
      size,
      gain,
    )
  }

  #cellsOfCarriersIn(phase: number): Uint16Array {
    const { pilotBits, tmcc, auxiliary } = this.band
    const pilots = this.#cells.length - 6
    const cells = Uint16Array.from(
      pilotBits,
      (bit, carrier) => pilots + bit + (tmcc.includes(carrier) ? 2 : auxiliary.includes(carrier) ? 4 : 0),
    )
    carriersOfCells(this.band, this.#transmission.isPartial, phase).forEach((carrier, cell) => (cells[carrier] = cell))
    return cells
  }
}
