import type { Sample } from '../../../../protocols/dart/sample.ts'
import { HOUR, MINUTE, SECOND } from '../../../../shared/time.ts'
import { USUAL_THRESHOLD_MM } from '../../../../shared/tsunami/sea.ts'

const WINDOW_MS = 10 * MINUTE
const STEP_MS = 15 * SECOND
const HISTORY_MS = 3 * HOUR + WINDOW_MS
const LONGEST_GAP_MS = 31 * MINUTE

/** The weights of a cubic through four means an hour apart, for an instant `p` hours after the latest. */
export function mofjeldWeights(p: number): number[] {
  return [
    ((p + 1) * (p + 2) * (p + 3)) / 6,
    (-p * (p + 2) * (p + 3)) / 2,
    (p * (p + 1) * (p + 3)) / 2,
    (-p * (p + 1) * (p + 2)) / 6,
  ]
}

/** The detector inside a DART buoy, as the baseline to beat. Between samples, the history is interpolated. */
export class Mofjeld {
  #history: Sample[] = []

  /** Whether this sample would trigger the buoy. Samples must come oldest first. */
  push(sample: Sample): boolean {
    if (this.#history.at(-1)?.at === sample.at) this.#history.pop()
    const latest = this.#history.at(-1)?.at ?? -Infinity
    if (sample.at - latest > LONGEST_GAP_MS) this.#history = []
    while ((this.#history[1]?.at ?? Infinity) <= latest - HISTORY_MS) this.#history.shift()
    const isReady = (this.#history[0]?.at ?? Infinity) <= latest - HISTORY_MS
    const expected = isReady
      ? mofjeldWeights((sample.at - latest + WINDOW_MS / 2) / HOUR).reduce(
          (sum, weight, hours) => sum + weight * this.#meanUntil(latest - hours * HOUR),
          0,
        )
      : sample.mm
    this.#history.push(sample)
    return Math.abs(sample.mm - expected) > USUAL_THRESHOLD_MM
  }

  #meanUntil(end: number): number {
    let sum = 0
    let index = this.#history.findLastIndex(({ at }) => at <= end - WINDOW_MS)
    for (let at = end - WINDOW_MS; at <= end; at += STEP_MS) {
      while ((this.#history[index + 1]?.at ?? Infinity) <= at) index++
      const [before, after] = [this.#history[index], this.#history[index + 1]]
      if (before) sum += before.mm + (after ? ((after.mm - before.mm) * (at - before.at)) / (after.at - before.at) : 0)
    }
    return sum / (WINDOW_MS / STEP_MS + 1)
  }
}
