import { Refusal } from '../../../shared/messages/index.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Clock } from '../../platform/clock.ts'

/** Short on purpose: a duty officer locked out in an emergency is worse than a slow guesser. */
const LONGEST_WAIT_MS = 30 * SECOND
const FORGET_AFTER_MS = 15 * MINUTE

/** After some free attempts, each further one waits twice as long as the last. */
export class Throttle {
  readonly #clock: Clock
  readonly #freeAttempts: number
  readonly #attempts = new Map<string, { count: number; last: number }>()

  constructor(clock: Clock, freeAttempts: number) {
    this.#clock = clock
    this.#freeAttempts = freeAttempts
  }

  /** Counts the attempt before it is judged, so that guesses made in parallel count too. */
  admit(key: string): void {
    const now = this.#clock.now()
    for (const [known, { last }] of this.#attempts)
      if (now - last > FORGET_AFTER_MS || last > now) this.#attempts.delete(known)
    const { count, last } = this.#attempts.get(key) ?? { count: 0, last: now }
    const wait = count < this.#freeAttempts ? 0 : Math.min(SECOND * 2 ** (count - this.#freeAttempts), LONGEST_WAIT_MS)
    if (now < last + wait) throw new Refusal('access.throttled', { seconds: Math.ceil((last + wait - now) / SECOND) })
    this.#attempts.set(key, { count: count + 1, last: now })
  }

  forget(key: string): void {
    this.#attempts.delete(key)
  }
}
