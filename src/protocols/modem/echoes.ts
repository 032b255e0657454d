import { Fft, powerAt } from './fft.ts'
import type { Complexes, Workspace } from './kernels.ts'
import type { SymbolReader } from './symbol-reader.ts'

/** An echo under this share of the strongest path does not move the window. */
const FAINTEST_ECHO = 0.004
/** How wide one path is in the response, in parts of as many as there are known carriers. */
const PATH_WIDTH = 5

/** Finds the paths in a channel that is known on every third carrier. */
export class Echoes {
  readonly #known: Complexes
  readonly #fft: Fft
  readonly #taper: Float32Array
  /** The delays that every third carrier tells apart, in samples. */
  readonly #period: number
  /** The share of that period which paths within the guard leave empty. */
  readonly #leastGap: number

  constructor(space: Workspace, { band, guard }: SymbolReader, known: Complexes) {
    const { length } = known.re
    this.#known = known
    this.#fft = new Fft(space, Math.max(64, 2 ** Math.ceil(Math.log2(length))))
    this.#taper = known.re.map((_, index) => Math.sin((Math.PI * (index + 0.5)) / length) ** 2)
    this.#period = band.fftSize / 3
    this.#leastGap = 1 - guard / this.#period - PATH_WIDTH / length
  }

  /**
   * The delays, in samples, at which the middle of the first and the last path may be. The response wraps round, so
   * under a guard of 1/4 a late echo looks just like an early one, and there is a middle for each reading.
   */
  middles(): number[] {
    const { input } = this.#fft
    const size = input.re.length
    for (const part of ['re', 'im'] as const) {
      input[part].fill(0)
      this.#taper.forEach((taper, index) => (input[part][index] = (this.#known[part][index] ?? 0) * taper))
    }
    const response = this.#fft.run()
    const powers = Array.from({ length: size }, (_, delay) => powerAt(response, -delay & (size - 1)))
    const sorted = Float64Array.from(powers).sort()
    const least = Math.max(FAINTEST_ECHO * (sorted.at(-1) ?? 0), 24 * (sorted[size >> 1] ?? 0))
    const paths = [...powers.keys()].filter((delay) => (powers[delay] ?? 0) > least).map((delay) => delay / size)
    const gaps = paths.map((last, index) => ({ last, width: (paths[index + 1] ?? 1 + (paths[0] ?? 0)) - last }))
    const enough = Math.min(this.#leastGap, Math.max(...gaps.map(({ width }) => width)))
    return gaps
      .filter(({ width }) => width >= enough)
      .map(({ last, width }) => {
        const middle = last - (1 - width) / 2
        // The window is already among the paths, so of the middle's repetitions the nearest is the true one.
        return (middle - Math.round(middle)) * this.#period
      })
  }
}
