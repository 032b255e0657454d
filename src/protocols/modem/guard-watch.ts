import type { Complexes, Workspace } from './kernels.ts'
import type { SymbolReader } from './symbol-reader.ts'

/** From the middle of each guard, which has half of every path within it. */
const MOST_SAMPLES = 64
const JUDGED_SAMPLES = 1024
/** Of the samples' power. Noise alone gives about 0.05. */
const LEAST_CORRELATION = 0.25
/** In carriers. The least error that the pilots miss is 0.2. */
const MOST_ERROR = 0.14

/**
 * Pilots come round every fourth symbol, so they miss a jump in frequency of a whole turn in that time. The angle between
 * a guard and the end of its symbol does not.
 */
export class GuardWatch {
  /** Only on clear evidence, which a weak signal never gives. */
  isMistuned = false
  readonly #reader: SymbolReader
  readonly #early: Complexes
  readonly #late: Complexes
  #sums = { re: 0, im: 0, power: 0, samples: 0 }

  constructor(space: Workspace, reader: SymbolReader) {
    const count = Math.min(MOST_SAMPLES, reader.guard)
    this.#reader = reader
    this.#early = space.complexes(count)
    this.#late = space.complexes(count)
  }

  /**
   * Looks two symbols back. After such a jump the pilots also feign a delay, which the window follows, so the guards are
   * sought where they were before it `moved`.
   */
  next(moved: number): void {
    const { length, guard, band } = this.#reader
    const count = this.#early.re.length
    const from = -2 * length - (guard + count) / 2 - (Math.abs(moved) < band.fftSize / 3 ? moved : 0)
    this.#correlate(from, 1)
    // A spur correlates everywhere alike, so it is measured away from the guard and taken off.
    this.#correlate(from - band.fftSize / 2, -1)
    this.#sums.samples += count
    if (this.#sums.samples < JUDGED_SAMPLES) return
    const { re, im, power } = this.#sums
    this.isMistuned =
      Math.hypot(re, im) > LEAST_CORRELATION * power && Math.abs(Math.atan2(im, re)) > 2 * Math.PI * MOST_ERROR
    this.#sums = { re: 0, im: 0, power: 0, samples: 0 }
  }

  #correlate(from: number, sign: number): void {
    const [early, late, sums] = [this.#early, this.#late, this.#sums]
    this.#reader.samples(from, early, 0, early.re.length)
    this.#reader.samples(from + this.#reader.band.fftSize, late, 0, late.re.length)
    for (let index = 0; index < early.re.length; index++) {
      const a = late.re[index] ?? 0
      const b = late.im[index] ?? 0
      const c = early.re[index] ?? 0
      const d = early.im[index] ?? 0
      sums.re += sign * (a * c + b * d)
      sums.im += sign * (b * c - a * d)
      sums.power += (a * a + b * b + c * c + d * d) / 4
    }
  }
}
