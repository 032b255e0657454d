import { Fft } from './fft.ts'
import type { Complexes, Workspace } from './kernels.ts'
import type { Band } from './layout.ts'
import type { Tuner } from './tuner.ts'

/** Where the next symbol is, and how far off the transmitter and the clock are. */
export interface Timing {
  /** Of the end of its guard, for an echo in the middle of their spread, in the input's samples. */
  instant: number
  step: number
  /** In carriers. */
  offset: number
  /** Of the correction for that offset, at that instant. */
  phase: number
}

/** Cuts OFDM symbols out of the samples, and gives their carriers. */
export class SymbolReader {
  readonly band: Band
  readonly guard: number
  timing: Timing
  /** The last symbol's, from the band's lowest. */
  readonly carriers: Complexes
  readonly #space: Workspace
  readonly #tuner: Tuner
  readonly #fft: Fft

  constructor(space: Workspace, tuner: Tuner, band: Band, guard: number, timing: Timing) {
    this.band = band
    this.guard = guard
    this.timing = timing
    this.#space = space
    this.#tuner = tuner
    this.#fft = new Fft(space, band.fftSize)
    const { re, im } = this.#fft.output
    const lowest = band.fftSize / 2 - band.centre
    this.carriers = { re: re.subarray(lowest), im: im.subarray(lowest) }
  }

  get length(): number {
    return this.band.fftSize + this.guard
  }

  get hasNext(): boolean {
    return this.timing.instant + (this.band.fftSize - this.guard / 2) * this.timing.step < this.#tuner.reach
  }

  /** Returns every bin, with 0 Hz in the middle. */
  next(): Complexes {
    const { input } = this.#fft
    const [size, early] = [this.band.fftSize, this.guard / 2]
    // The window opens in the middle of the guard, and that part goes last, so that echoes lie evenly about zero.
    this.samples(0, input, 0, size - early)
    this.samples(-early, input, size - early, early)
    this.move(this.length)
    return this.#fft.run()
  }

  /** From so many samples after the next symbol's instant, put on tune and then moved by half the rate. */
  samples(from: number, into: Complexes, to: number, count: number): void {
    const { instant, step, offset, phase } = this.timing
    const delta = (-2 * Math.PI * offset) / this.band.fftSize
    this.#tuner.read(instant + from * step, step, into, to, count)
    this.#space.run.turn(
      into.re.byteOffset + 4 * to,
      into.im.byteOffset + 4 * to,
      count,
      phase + from * delta,
      delta + Math.PI,
    )
  }

  move(samples: number): void {
    const { timing } = this
    timing.instant += samples * timing.step
    timing.phase = (timing.phase - (2 * Math.PI * timing.offset * samples) / this.band.fftSize) % (2 * Math.PI)
  }
}
