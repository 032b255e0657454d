import type { Clock } from '../clock.ts'

interface Waiter<Event> {
  offer(event: Event): void
  reject(error: unknown): void
}

/** The replies a dialogue is waiting for. Register one before writing: a fast device answers before the write returns. */
export class Replies<Event> {
  readonly #clock: Clock
  readonly #waiters = new Set<Waiter<Event>>()

  constructor(clock: Clock) {
    this.#clock = clock
  }

  /** The first result of `pick` that is not undefined, or undefined when the time runs out. */
  expect<Result>(
    pick: (event: Event) => Result | undefined,
    timeoutMs: number,
    signal?: AbortSignal,
  ): Promise<Result | undefined> {
    const reply = new Promise<Result | undefined>((resolve, reject) => {
      const finish = (): void => {
        cancelTimeout()
        signal?.removeEventListener('abort', giveUp)
        this.#waiters.delete(waiter)
      }
      const settle = (result: Result | undefined): void => {
        finish()
        resolve(result)
      }
      const waiter: Waiter<Event> = {
        offer(event) {
          const result = pick(event)
          if (result !== undefined) settle(result)
        },
        reject(error) {
          finish()
          reject(error instanceof Error ? error : new Error(String(error)))
        },
      }
      const giveUp = (): void => waiter.reject(signal?.reason)
      const cancelTimeout = this.#clock.after(timeoutMs, () => settle(undefined))
      signal?.addEventListener('abort', giveUp)
      this.#waiters.add(waiter)
    })
    // The caller may fail on its write and never await this.
    reply.catch(() => undefined)
    return reply
  }

  offer(event: Event): void {
    for (const waiter of this.#waiters) waiter.offer(event)
  }

  rejectAll(error: Error): void {
    for (const waiter of this.#waiters) waiter.reject(error)
  }
}
