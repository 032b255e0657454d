import type { Evidence } from '../../../shared/outputs.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../platform.ts'
import { failureOf, type Attempt, type Retry } from './channel.ts'
import { Deliveries, type Delivery, type NewDelivery, type Unfinished } from './deliveries.ts'
import { Lifetimes } from './lifetimes.ts'

const SWEEP_MS = 250
const LONGEST_BACK_OFF_MS = 30 * SECOND
const RETRY_LATER_MS = 2 * MINUTE

/** An open output, as the outbox needs it. */
export interface Carrier {
  accepts(delivery: Omit<Unfinished, 'dueAt'>): boolean
  send(attempt: Attempt<unknown>): Promise<void>
}

/** Runs stored deliveries until each is done, withdrawn or expired. No delivery waits for another. */
export class Outbox {
  readonly deliveries: Deliveries
  readonly #platform: Platform
  readonly #lifetimes: Lifetimes
  readonly #carriers = new Map<string, Carrier>()
  readonly #running = new Map<string, { outputId: string; controller: AbortController }>()

  constructor(platform: Platform) {
    this.#platform = platform
    this.deliveries = new Deliveries(platform.store)
    this.#lifetimes = new Lifetimes(platform.clock, this.deliveries)
    // Polling, not one timer per delivery, so a clock that jumps cannot strand one.
    platform.repeat(SWEEP_MS, () => this.dispatch())
  }

  /** Call inside the transaction that takes the decision, and `dispatch` after it. Replaces what the thread had in force. */
  replace(threadId: string, deliveries: NewDelivery[]): void {
    this.#lifetimes.noticeJump()
    this.#lifetimes.forget('threadId', threadId)
    this.#withdraw(this.deliveries.ofThread(threadId), { code: 'delivery.superseded' })
    this.add(deliveries)
  }

  /** Like `replace`, but withdraws nothing. */
  add(deliveries: NewDelivery[]): void {
    this.#lifetimes.noticeJump()
    const now = this.#platform.clock.now()
    for (const delivery of deliveries) this.deliveries.insert(delivery, now)
  }

  /** Withdraws all that an output has in force. */
  withdrawFrom(outputId: string, why: Evidence = { code: 'delivery.outputChanged' }): void {
    this.#lifetimes.forget('outputId', outputId)
    this.#withdraw(this.deliveries.inForceOn(outputId), why)
  }

  attach(outputId: string, carrier: Carrier): void {
    this.#carriers.set(outputId, carrier)
    this.retryNow(outputId)
  }

  /** Stops an output's attempts and leaves its deliveries due. */
  detach(outputId: string): void {
    this.#carriers.delete(outputId)
    for (const [id, running] of this.#running) if (running.outputId === outputId) this.#abort(id)
  }

  /** For when a device comes back: its deliveries need not sit out their back-off. */
  retryNow(outputId: string): void {
    const waiting = this.deliveries
      .inForceOn(outputId)
      .filter(({ id, dueAt }) => dueAt !== null && !this.#running.has(id))
    this.#note(waiting.map(dueAgain))
    this.dispatch()
  }

  dispatch(): void {
    const now = this.#platform.clock.now()
    const { over, revived } = this.#lifetimes.review()
    this.#note([...this.#released(over, 'expired', { code: 'delivery.expired' }), ...revived.map(dueAgain)])
    const wanted = new Set<string>()
    const ready: [string, Carrier][] = []
    for (const unfinished of this.deliveries.unfinished()) {
      const { id, outputId, dueAt } = unfinished
      const carrier = this.#carriers.get(outputId)
      if (carrier?.accepts(unfinished) === false) {
        this.#note(this.#released([this.deliveries.get(id)], 'withdrawn', { code: 'delivery.outputChanged' }))
        continue
      }
      wanted.add(id)
      // A wait longer than any we set means that the clock was put back.
      const isDue = dueAt <= now || dueAt > now + RETRY_LATER_MS
      if (carrier && isDue && !this.#running.has(id)) ready.push([id, carrier])
    }
    for (const id of this.#running.keys()) if (!wanted.has(id)) this.#abort(id)
    for (const [id, carrier] of ready) if (!this.#running.has(id)) void this.#attempt(this.deliveries.get(id), carrier)
  }

  async #attempt(delivery: Delivery, carrier: Carrier): Promise<void> {
    const { clock, log } = this.#platform
    const controller = new AbortController()
    const { signal } = controller
    this.#running.set(delivery.id, { outputId: delivery.outputId, controller })

    const note = (change: Change, evidence?: Evidence, waitsForDisk = true): boolean => {
      try {
        const current = signal.aborted ? undefined : this.deliveries.get(delivery.id)
        if (current?.releasedAt === null) this.#note([this.#changed(current, change(current), evidence)], waitsForDisk)
        return true
      } catch (error) {
        log.error(error, "A delivery's progress could not be noted")
        return false
      }
    }

    let stored: boolean
    try {
      await carrier.send({
        ...delivery,
        signal,
        assertWanted: () => {
          if (clock.now() >= delivery.expiresAt || !carrier.accepts(delivery)) this.dispatch()
          signal.throwIfAborted()
        },
        // Other channels' first bytes would queue behind the disk, and a power cut repeats the delivery either way.
        sent: (evidence) => note(({ sentAt }) => ({ state: 'sent', sentAt: sentAt ?? clock.now() }), evidence, false),
        confirmed: (evidence) =>
          note(
            ({ confirmedAt }) => ({ state: 'confirmed', failures: 0, confirmedAt: confirmedAt ?? clock.now() }),
            evidence,
          ),
      })
      stored = note(() => ({ dueAt: null, failures: 0 }))
    } catch (error) {
      if (signal.aborted) return
      const { evidence, retry } = failureOf(error, log, 'A channel failed unexpectedly')
      stored = note(
        ({ failures }) => ({
          state: 'failed',
          failures: failures + 1,
          dueAt: nextAttempt(retry, failures, clock.now()),
        }),
        evidence,
      )
    }
    // An outcome that could not be noted leaves the row due; staying "running" keeps it from repeating at every sweep.
    if (stored && !signal.aborted) this.#running.delete(delivery.id)
  }

  #abort(id: string): void {
    this.#running.get(id)?.controller.abort()
    this.#running.delete(id)
  }

  #withdraw(deliveries: Delivery[], why: Evidence): void {
    const withdrawn = this.#released(deliveries, 'withdrawn', why)
    for (const delivery of withdrawn) this.deliveries.update(delivery)
    if (withdrawn.length > 0) this.#platform.changes.announce('alerts')
  }

  #note(changed: Delivery[], waitsForDisk = true): void {
    this.deliveries.note(changed, waitsForDisk)
    if (changed.length > 0) this.#platform.changes.announce('alerts')
  }

  /** What had already ended keeps its state: the board goes on showing that it was confirmed, or why it failed. */
  #released(deliveries: Delivery[], state: 'expired' | 'withdrawn', evidence: Evidence): Delivery[] {
    const release = { dueAt: null, releasedAt: this.#platform.clock.now() }
    return deliveries
      .filter(({ releasedAt }) => releasedAt === null)
      .map((delivery) =>
        delivery.dueAt === null || delivery.state === 'confirmed'
          ? this.#changed(delivery, release)
          : this.#changed(delivery, { ...release, state }, evidence),
      )
  }

  #changed(delivery: Delivery, fields: Partial<Delivery>, evidence?: Evidence): Delivery {
    const added = evidence ? [{ ...evidence, at: this.#platform.clock.now() }] : []
    return { ...delivery, ...fields, evidence: [...delivery.evidence, ...added] }
  }
}

type Change = (current: Delivery) => Partial<Delivery>

/** Confirmed and still due means it was on air when it stopped. It is not on air now. */
function dueAgain(delivery: Delivery): Delivery {
  const { dueAt, state } = delivery
  return dueAt === null ? delivery : { ...delivery, dueAt: 0, state: state === 'confirmed' ? 'queued' : state }
}

function nextAttempt(retry: Retry, earlierFailures: number, now: number): number | null {
  if (retry === 'never') return null
  return now + (retry === 'later' ? RETRY_LATER_MS : Math.min(SECOND * 2 ** earlierFailures, LONGEST_BACK_OFF_MS))
}
