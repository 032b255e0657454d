import { HOUR } from '../../../../shared/time.ts'

/** Period in hours, and the amplitude in millimetres that is plausible before anything is known of the place. */
const CONSTITUENTS = [
  [12.4206, 600], // M2
  [12, 250], // S2
  [12.6583, 130], // N2
  [12.1916, 30], // L2
  [12.8718, 30], // mu2
  [23.9345, 350], // K1
  [25.8193, 230], // O1
  [26.8684, 50], // Q1
  [8.2804, 4], // M3
  [6.2103, 4], // M4
] as const
const SIZE = 1 + 2 * CONSTITUENTS.length

/** Variances gained per hour, in mm². Weather and currents move the level; unlisted constituents move the listed ones. */
const LEVEL_WANDER = 12
const CONSTITUENT_WANDER = 0.1
const UNKNOWN_LEVEL = 1e8

/**
 * The tide and the mean level, as a Kalman filter. With an hour of history it is a smooth extrapolation, and with weeks
 * a harmonic prediction; either way it knows how far it can be trusted, across gaps too.
 */
export class Tide {
  readonly #state = new Float64Array(SIZE)
  readonly #covariance = new Float64Array(SIZE * SIZE)
  readonly #terms = new Float64Array(SIZE)
  readonly #gain = new Float64Array(SIZE)
  #learnedAt: number

  constructor(at: number, mm: number) {
    this.#learnedAt = at
    this.#state[0] = mm
    this.#covariance[0] = UNKNOWN_LEVEL
    CONSTITUENTS.forEach(([, amplitude], index) => {
      for (const term of [1 + 2 * index, 2 + 2 * index]) this.#covariance[term * (SIZE + 1)] = amplitude ** 2
    })
  }

  /** The expected height, and its standard deviation. */
  predict(at: number): { mm: number; doubt: number } {
    const terms = this.#terms
    terms[0] = 1
    CONSTITUENTS.forEach(([period], index) => {
      const phase = (2 * Math.PI * at) / (period * HOUR)
      terms[1 + 2 * index] = Math.cos(phase)
      terms[2 + 2 * index] = Math.sin(phase)
    })
    let mm = 0
    let variance = this.#hoursSince(at) * (LEVEL_WANDER + CONSTITUENT_WANDER * CONSTITUENTS.length)
    for (let row = 0; row < SIZE; row++) {
      let sum = 0
      for (let column = 0; column < SIZE; column++)
        sum += (this.#covariance[row * SIZE + column] ?? 0) * (terms[column] ?? 0)
      this.#gain[row] = sum
      mm += (this.#state[row] ?? 0) * (terms[row] ?? 0)
      variance += sum * (terms[row] ?? 0)
    }
    return { mm, doubt: Math.sqrt(Math.max(0, variance)) }
  }

  /** `scatter` is the reading's own standard deviation. One far from the prediction is given ever less weight. */
  learn(at: number, mm: number, scatter: number): void {
    const hours = this.#hoursSince(at)
    for (let term = 0; term < SIZE; term++)
      this.#add(term * (SIZE + 1), hours * (term === 0 ? LEVEL_WANDER : CONSTITUENT_WANDER))
    this.#learnedAt = Math.max(at, this.#learnedAt)
    const expected = this.predict(at)
    const surprise = mm - expected.mm
    const usual = expected.doubt ** 2 + scatter ** 2
    const variance = usual * Math.max(1, surprise ** 2 / usual / 6)
    for (let row = 0; row < SIZE; row++) {
      const gain = (this.#gain[row] ?? 0) / variance
      this.#state[row] = (this.#state[row] ?? 0) + gain * surprise
      for (let column = 0; column < SIZE; column++) this.#add(row * SIZE + column, -gain * (this.#gain[column] ?? 0))
    }
  }

  /** For a sensor that has settled at another level. */
  shift(mm: number): void {
    this.#state[0] = (this.#state[0] ?? 0) + mm
    this.#add(0, 100)
  }

  #add(index: number, variance: number): void {
    this.#covariance[index] = (this.#covariance[index] ?? 0) + variance
  }

  #hoursSince(at: number): number {
    return Math.max(0, at - this.#learnedAt) / HOUR
  }
}
