import { jumpMeter, type Clock } from '../clock.ts'
import type { Deliveries, Delivery } from './deliveries.ts'

interface Lifetime extends Pick<Delivery, 'threadId' | 'outputId' | 'expiresAt'> {
  /** On the steady clock. */
  endsAt: number
  /** As it was when the jumped clock expired it. */
  lapsed?: Delivery | undefined
}

/**
 * The time that was left to each delivery in force when the clock jumped. Nobody knows which reading was right, so a
 * delivery ends by whichever comes first, and one that the jump expired is taken up again if the clock comes back.
 */
export class Lifetimes {
  readonly #clock: Clock
  readonly #deliveries: Deliveries
  readonly #jumped: () => number
  readonly #lifetimes = new Map<string, Lifetime>()

  constructor(clock: Clock, deliveries: Deliveries) {
    this.#clock = clock
    this.#deliveries = deliveries
    this.#jumped = jumpMeter(clock)
    // It went back while the station was stopped.
    this.#keep(deliveries.inForce(clock.now()), clock.now())
  }

  /** Call before queueing, so that what is dated by the new reading is not judged by the old one. */
  noticeJump(): void {
    const jump = this.#jumped()
    if (jump !== 0) this.#keep(this.#deliveries.inForce(), this.#clock.now() - jump)
  }

  /** For what people have withdrawn, which must never come back. */
  forget(field: 'threadId' | 'outputId', value: string): void {
    for (const [id, lifetime] of this.#lifetimes) if (lifetime[field] === value) this.#lifetimes.delete(id)
  }

  /** Those to expire now, and those to put back as they were. */
  review(): { over: Delivery[]; revived: Delivery[] } {
    this.noticeJump()
    const [now, steady] = [this.#clock.now(), this.#clock.steady()]
    const over = new Map(this.#deliveries.pastExpiry(now).map((delivery) => [delivery.id, delivery]))
    const revived: Delivery[] = []
    for (const [id, lifetime] of this.#lifetimes) {
      if (steady >= lifetime.endsAt) {
        this.#lifetimes.delete(id)
        over.set(id, this.#deliveries.get(id))
      } else if (now >= lifetime.expiresAt) lifetime.lapsed ??= over.get(id)
      else if (lifetime.lapsed) {
        revived.push(lifetime.lapsed)
        lifetime.lapsed = undefined
      }
    }
    return { over: [...over.values()], revived }
  }

  #keep(deliveries: Delivery[], before: number): void {
    const steady = this.#clock.steady()
    for (const { id, threadId, outputId, queuedAt, expiresAt } of deliveries) {
      const endsAt = steady + expiresAt - Math.max(before, queuedAt)
      if (!this.#lifetimes.has(id)) this.#lifetimes.set(id, { threadId, outputId, expiresAt, endsAt })
    }
  }
}
