import type { Clock } from '../../platform/clock.ts'

/** Back-off, doubling with each failure in a row. It is kept in memory: after a restart all is tried at once. */
export class Rests<Key> {
  readonly #clock: Clock
  readonly #firstMs: number
  readonly #longestMs: number
  readonly #rests = new Map<Key, { from: number; ms: number }>()

  constructor(clock: Clock, firstMs: number, longestMs: number) {
    this.#clock = clock
    this.#firstMs = firstMs
    this.#longestMs = longestMs
  }

  failed(key: Key): void {
    const ms = Math.min(2 * (this.#rests.get(key)?.ms ?? this.#firstMs / 2), this.#longestMs)
    this.#rests.set(key, { from: this.#clock.now(), ms })
  }

  longest(key: Key): void {
    this.#rests.set(key, { from: this.#clock.now(), ms: this.#longestMs })
  }

  succeeded(key: Key): void {
    this.#rests.delete(key)
  }

  isResting(key: Key): boolean {
    const rest = this.#rests.get(key)
    // A clock that was put back must not make the rest last for hours.
    return rest !== undefined && Math.abs(this.#clock.now() - rest.from) < rest.ms
  }

  resting(): Key[] {
    return [...this.#rests.keys()].filter((key) => this.isResting(key))
  }
}
