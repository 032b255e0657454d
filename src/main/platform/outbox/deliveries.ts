import { v7 as uuid } from 'uuid'
import type { DeliveryState, Evidence, OutputMode } from '../../../shared/outputs.ts'
import type { Store } from '../store/store.ts'

/** The `messageId` of a delivery that is no alert's, such as a radio's letter. */
export const NO_ALERT = ''

export interface NewDelivery {
  /** Groups the messages that replace one another: an alert, its updates and its end. */
  threadId: string
  messageId: string
  outputId: string
  outputMode: OutputMode
  channel: string
  target: string
  label: string
  payload: unknown
  exercise: boolean
  /** Ends something that this output already carried. */
  isCorrection: boolean
  expiresAt: number
}

export interface Delivery extends NewDelivery {
  id: string
  serial: number
  state: DeliveryState
  /** Since it last succeeded. */
  failures: number
  queuedAt: number
  sentAt: number | null
  confirmedAt: number | null
  dueAt: number | null
  releasedAt: number | null
  evidence: (Evidence & { at: number })[]
}

export type Unfinished = Pick<Delivery, 'id' | 'outputId' | 'outputMode' | 'exercise' | 'isCorrection'> & {
  dueAt: number
}

type Row = Omit<Delivery, 'payload' | 'evidence' | 'exercise' | 'isCorrection'> &
  Record<'payload' | 'evidence', string> &
  Record<'exercise' | 'isCorrection', number>

const SELECT = `
  SELECT id, serial, thread_id AS threadId, message_id AS messageId, output_id AS outputId, output_mode AS outputMode,
    channel, target, label, payload, exercise, is_correction AS isCorrection, state, failures, queued_at AS queuedAt,
    sent_at AS sentAt, confirmed_at AS confirmedAt, expires_at AS expiresAt, due_at AS dueAt, released_at AS releasedAt, evidence
  FROM deliveries`

/** Days of retries keep their beginning and their end. */
const EVIDENCE_KEPT = { first: 10, last: 20 }

/** The outbox's table. Lists come in the order the deliveries were queued. */
export class Deliveries {
  readonly #store: Store
  /** Progress that the disk has not taken yet. Every read sees it. */
  readonly #unstored = new Map<string, Delivery>()

  constructor(store: Store) {
    this.#store = store
  }

  insert(delivery: NewDelivery, now: number): void {
    // Following the clock keeps serials rising for a siren even after the database is restored from a copy.
    const serial = Math.max(this.#store.number('SELECT max(serial) FROM deliveries') + 1, now)
    this.#store.run(
      `INSERT INTO deliveries (id, serial, thread_id, message_id, output_id, output_mode, channel, target, label, payload,
         exercise, is_correction, state, queued_at, expires_at, due_at)
       VALUES (@id, @serial, @threadId, @messageId, @outputId, @outputMode, @channel, @target, @label, @payload,
         @exercise, @isCorrection, 'queued', @now, @expiresAt, 0)`,
      {
        ...delivery,
        id: uuid(),
        serial,
        now,
        payload: JSON.stringify(delivery.payload),
        exercise: Number(delivery.exercise),
        isCorrection: Number(delivery.isCorrection),
      },
    )
  }

  /** For a decision, which must fail if it cannot be stored. */
  update(delivery: Delivery): void {
    this.#write(delivery)
    const owed = this.#unstored.get(delivery.id)
    if (!owed) return
    this.#unstored.delete(delivery.id)
    // The decision's transaction may yet fail, and the row would go back to before its progress.
    queueMicrotask(() => {
      if (this.get(owed.id).releasedAt !== delivery.releasedAt) this.#unstored.set(owed.id, owed)
    })
  }

  /** For progress, and any that is still owed to the disk. A full one must not keep an alert from leaving, or from ending. */
  note(changed: Delivery[], waitsForDisk = true): void {
    const store = this.#store
    for (const delivery of changed) this.#unstored.set(delivery.id, { ...delivery, evidence: keptOf(delivery) })
    const write = (): void => this.#unstored.forEach((delivery) => this.#write(delivery))
    const commit = (): void => (waitsForDisk ? store.transaction(write) : store.repeatableTransaction(write))
    if (this.#unstored.size > 0 && store.unlessDiskFails(commit)) this.#unstored.clear()
  }

  get(id: string): Delivery {
    const [delivery] = this.#select('id = ?', id)
    if (!delivery) throw new Error(`Delivery ${id} has vanished`)
    return delivery
  }

  ofMessage(messageId: string): Delivery[] {
    return this.#select('message_id = ?', messageId)
  }

  ofThread(threadId: string): Delivery[] {
    return this.#select('thread_id = ?', threadId)
  }

  /** Neither expired nor withdrawn. */
  inForceOn(outputId: string): Delivery[] {
    return this.#inForce('output_id = ?', [outputId], (delivery) => delivery.outputId === outputId)
  }

  inForce(queuedAfter = 0): Delivery[] {
    return this.#inForce('queued_at > ?', [queuedAfter], ({ queuedAt }) => queuedAt > queuedAfter)
  }

  pastExpiry(now: number): Delivery[] {
    return this.#inForce('expires_at <= ?', [now], ({ expiresAt }) => expiresAt <= now)
  }

  /** Those with something left to try. Read at every sweep, so it holds only what the sweep needs. */
  unfinished(): Unfinished[] {
    const stored = this.#store
      .all<Pick<Row, keyof Unfinished> & { dueAt: number }>(
        `SELECT id, output_id AS outputId, output_mode AS outputMode, exercise, is_correction AS isCorrection, due_at AS dueAt
       FROM deliveries INDEXED BY deliveries_due WHERE due_at IS NOT NULL ORDER BY serial`,
      )
      .map((row) => ({ ...row, exercise: Boolean(row.exercise), isCorrection: Boolean(row.isCorrection) }))
    const owed = [...this.#unstored.values()].flatMap(({ dueAt, ...rest }) =>
      dueAt === null ? [] : { ...rest, dueAt },
    )
    return [...stored.filter(({ id }) => !this.#unstored.has(id)), ...owed]
  }

  /** In force, and failing since they last succeeded. */
  troubled(): Delivery[] {
    return this.#inForce('failures > 0', [], ({ failures }) => failures > 0)
  }

  /** `holds` says in code what `condition` says in SQL. */
  #inForce(condition: string, values: unknown[], holds: (delivery: Delivery) => boolean): Delivery[] {
    const rows = `SELECT rowid FROM deliveries WHERE released_at IS NULL AND ${condition}`
    const stored = this.#select(`rowid IN (${rows})`, ...values).filter(({ id }) => !this.#unstored.has(id))
    const owed = [...this.#unstored.values()].filter((delivery) => delivery.releasedAt === null && holds(delivery))
    return [...stored, ...owed].sort((a, b) => a.serial - b.serial)
  }

  #select(condition: string, ...values: unknown[]): Delivery[] {
    return this.#store.all<Row>(`${SELECT} WHERE ${condition} ORDER BY serial`, ...values).map(
      (row) =>
        this.#unstored.get(row.id) ?? {
          ...row,
          payload: JSON.parse(row.payload) as unknown,
          evidence: JSON.parse(row.evidence) as Delivery['evidence'],
          exercise: Boolean(row.exercise),
          isCorrection: Boolean(row.isCorrection),
        },
    )
  }

  #write(delivery: Delivery): void {
    this.#store.run(
      `UPDATE deliveries SET state = @state, failures = @failures, sent_at = @sentAt, confirmed_at = @confirmedAt,
         due_at = @dueAt, released_at = @releasedAt, evidence = @evidence WHERE id = @id`,
      { ...delivery, evidence: JSON.stringify(keptOf(delivery)) },
    )
  }
}

function keptOf({ evidence }: Delivery): Delivery['evidence'] {
  return evidence.filter((_, index) => index < EVIDENCE_KEPT.first || index >= evidence.length - EVIDENCE_KEPT.last)
}
