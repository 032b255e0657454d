import type { Signal } from './emergency.ts'

/** Receivers match their own code against the list, so its order is no change. */
const keyOf = (signal: Signal | undefined): string =>
  signal ? [signal.level, signal.areas.toSorted((a, b) => a - b)].join() : ''

/**
 * The order of an emergency signal. To start: the descriptor, the modulator's flag, the content. To end: the flag, then
 * the descriptor. Other areas or another level take an end, a pause and a start.
 */
export class Signalling {
  /** What the PMTs should say now. */
  described: Signal | undefined
  /** Whether the stream has information packets, and so can tell the modulator. */
  hasFlag: boolean
  readonly #pauseMs: number
  readonly #onChange: () => void
  #wanted: Signal | undefined
  #isDescribedOnAir = false
  #isFlagOnAir = false
  #pause = { until: 0, after: '' }

  constructor(hasFlag: boolean, pauseMs: number, onChange: () => void) {
    this.hasFlag = hasFlag
    this.#pauseMs = pauseMs
    this.#onChange = onChange
  }

  /** Text waits for the flag, so that the sets that it wakes miss none. It does not sit out a pause. */
  get holdsContent(): boolean {
    const isStarting = this.described !== undefined && this.#isSteady
    return isStarting && (!this.#isDescribedOnAir || (this.hasFlag && !this.#isFlagOnAir))
  }

  get #isSteady(): boolean {
    return this.described === this.#wanted
  }

  want(signal: Signal | undefined, now: number): void {
    this.#wanted = keyOf(signal) === keyOf(this.described) ? this.described : signal
    this.step(now)
  }

  /** Every PMT has gone out with what is described. */
  describedOnAir(): void {
    this.#isDescribedOnAir = true
  }

  /** The flag for the information packet that is about to go out. */
  nextFlag(): boolean {
    return (this.#isFlagOnAir = this.described !== undefined && this.#isSteady && this.#isDescribedOnAir)
  }

  step(now: number): void {
    if (this.#isSteady || this.#isFlagOnAir) return
    if (this.described) {
      this.#pause = { until: now + this.#pauseMs, after: keyOf(this.described) }
      this.#describe(undefined)
    } else if (now >= this.#pause.until || keyOf(this.#wanted) === this.#pause.after) this.#describe(this.#wanted)
  }

  #describe(signal: Signal | undefined): void {
    this.described = signal
    this.#isDescribedOnAir = false
    this.#onChange()
  }
}
