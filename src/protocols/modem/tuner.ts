import { DcRemover } from './dc-remover.ts'
import { Fft, powerAt } from './fft.ts'
import { hertzOf, SAMPLE_BYTES, SAMPLE_FORMATS, type SampleFormat } from './formats.ts'
import type { Complexes, Workspace } from './kernels.ts'

const PHASES = 512
/** Kaiser's figures for 55 dB: the window's shape, and taps times the transition's share of the rate. */
const KAISER = { beta: 5.1, width: 3.3 }
/** Half the band, and the most that it may be off tune. */
const EDGE_HZ = { full: 2_830_000, oneSeg: 260_000 }
export const LEAST_HZ = { full: 5_900_000, oneSeg: 600_000 }
export const CHUNK_SAMPLES = 65_536
const SPECTRUM_BINS = 256

/** Holds the latest samples, and reads them at any instant and at the demodulator's own rate. */
export class Tuner {
  /** The demodulator's rate. */
  readonly hertz: number
  /** Samples in for each one out, if the clock is true. */
  readonly step: number
  readonly samples: Complexes
  /** The numbers, since the start, of the first sample held and of the one after the last. */
  first: number
  end = 0
  readonly #space: Workspace
  readonly #format: SampleFormat
  readonly #raw: Buffer
  readonly #taps: number
  readonly #bank: number
  readonly #fft: Fft
  readonly #dc: DcRemover

  constructor(space: Workspace, format: SampleFormat, inputHertz: number, isOneSeg: boolean, heldSeconds: number) {
    this.hertz = hertzOf(isOneSeg ? '64/63' : '512/63')
    this.step = inputHertz / this.hertz
    this.samples = space.complexes(Math.ceil(inputHertz * heldSeconds) + 4 * CHUNK_SAMPLES)
    this.#space = space
    this.#format = format
    this.#raw = space.bytes(CHUNK_SAMPLES * SAMPLE_BYTES[format])
    const lower = Math.min(inputHertz, this.hertz)
    this.#taps = 4 * Math.ceil((KAISER.width * inputHertz) / (lower - 2 * EDGE_HZ[isOneSeg ? 'oneSeg' : 'full']) / 4)
    this.#bank = space.table(filterBank(this.#taps, lower / inputHertz))
    this.#fft = new Fft(space, SPECTRUM_BINS)
    this.#dc = new DcRemover(space, inputHertz)
    // Zeros stand before the start, so that the first symbol can be read.
    this.first = -this.#taps
  }

  /** The last instant that can be read. */
  get reach(): number {
    return this.end - this.#taps / 2 - 1
  }

  /** The first. */
  get start(): number {
    return this.first + this.#taps / 2
  }

  /** At most a chunk of whole samples. Nothing before the instant `wanted` is kept. */
  push(bytes: Uint8Array, wanted: number): void {
    const { re, im } = this.samples
    const count = bytes.length / SAMPLE_BYTES[this.#format]
    const dropped = Math.min(this.end, Math.floor(wanted) - this.#taps) - this.first
    if (dropped > CHUNK_SAMPLES) {
      for (const part of [re, im]) part.copyWithin(0, dropped, this.end - this.first)
      this.first += dropped
    }
    const at = 4 * (this.end - this.first)
    this.#raw.set(bytes)
    this.#space.run.readSamples(
      SAMPLE_FORMATS.indexOf(this.#format),
      this.#raw.byteOffset,
      re.byteOffset + at,
      im.byteOffset + at,
      count,
    )
    this.#dc.clean(this.samples, this.end - this.first, count)
    this.end += count
  }

  read(instant: number, step: number, into: Complexes, from: number, count: number): void {
    const { re, im } = this.samples
    const position = Math.max(0, instant - this.start + 1)
    this.#space.run.resample(
      re.byteOffset,
      im.byteOffset,
      position,
      step,
      this.#bank,
      this.#taps,
      into.re.byteOffset + 4 * from,
      into.im.byteOffset + 4 * from,
      count,
    )
  }

  /** In dB under full scale, from the lowest frequency, over the last samples held. */
  spectrum(): number[] {
    const { input } = this.#fft
    const sums = new Float64Array(SPECTRUM_BINS)
    const blocks = Math.min(32, Math.floor((this.end - this.first) / SPECTRUM_BINS))
    for (let block = 1; block <= blocks; block++) {
      const from = this.end - this.first - block * SPECTRUM_BINS
      for (const part of ['re', 'im'] as const)
        for (let index = 0; index < SPECTRUM_BINS; index++)
          input[part][index] =
            (this.samples[part][from + index] ?? 0) * Math.sin((Math.PI * index) / SPECTRUM_BINS) ** 2
      const output = this.#fft.run()
      sums.forEach((sum, bin) => (sums[bin] = sum + powerAt(output, bin ^ (SPECTRUM_BINS / 2))))
    }
    return [...sums].map(
      (sum) => Math.round(100 * Math.log10(1e-12 + (sum / blocks / (0.375 * SPECTRUM_BINS ** 2) || 0))) / 10,
    )
  }
}

function filterBank(taps: number, bandwidth: number): Float32Array {
  const bessel = (x: number): number => {
    let sum = 1
    for (let order = 1, term = 1; order < 20; order++) sum += term *= (x / 2 / order) ** 2
    return sum
  }
  const peak = bessel(KAISER.beta)
  return Float32Array.from({ length: PHASES * taps }, (_, index) => {
    const time = (index % taps) - (taps / 2 - 1) - (Math.floor(index / taps) + 0.5) / PHASES
    return (
      (Math.sin(Math.PI * bandwidth * time) / (Math.PI * time)) *
      (bessel(KAISER.beta * Math.sqrt(1 - ((2 * time) / taps) ** 2)) / peak)
    )
  })
}
