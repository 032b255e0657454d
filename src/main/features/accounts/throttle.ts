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

  /** Refuses while the key has to wait. A refusal stores nothing, so a flood of them costs no memory. */
  check(key: string): void {
    const now = this.#clock.now()
    const attempts = this.#attempts.get(key)
    if (!attempts || attempts.count < this.#freeAttempts || attempts.last > now) return
    const until = attempts.last + Math.min(SECOND * 2 ** (attempts.count - this.#freeAttempts), LONGEST_WAIT_MS)
    if (now < until) throw new Refusal('access.throttled', { seconds: Math.ceil((until - now) / SECOND) })
  }

  /** Call before the attempt is judged, so that guesses made in parallel count too. */
  count(key: string): void {
    const now = this.#clock.now()
    for (const [known, { last }] of this.#attempts)
      if (now - last > FORGET_AFTER_MS || last > now) this.#attempts.delete(known)
    this.#attempts.set(key, { count: (this.#attempts.get(key)?.count ?? 0) + 1, last: now })
  }

  forget(key: string): void {
    this.#attempts.delete(key)
  }
}
