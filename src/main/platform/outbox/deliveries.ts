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

  update(delivery: Delivery): void {
    const { evidence } = delivery
    const kept = evidence.filter(
      (_, index) => index < EVIDENCE_KEPT.first || index >= evidence.length - EVIDENCE_KEPT.last,
    )
    this.#store.run(
      `UPDATE deliveries SET state = @state, failures = @failures, sent_at = @sentAt, confirmed_at = @confirmedAt,
         due_at = @dueAt, released_at = @releasedAt, evidence = @evidence WHERE id = @id`,
      { ...delivery, evidence: JSON.stringify(kept) },
    )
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
    return this.#select('released_at IS NULL AND output_id = ?', outputId)
  }

  inForce(queuedAfter = 0): Delivery[] {
    const rows = 'SELECT rowid FROM deliveries INDEXED BY deliveries_in_force WHERE released_at IS NULL'
    return this.#select(`rowid IN (${rows} AND queued_at > ?)`, queuedAfter)
  }

  pastExpiry(now: number): Delivery[] {
    return this.#select('rowid IN (SELECT rowid FROM deliveries WHERE released_at IS NULL AND expires_at <= ?)', now)
  }

  /** Those with something left to try. Read at every sweep, so it holds only what the sweep needs. */
  unfinished(): Unfinished[] {
    return this.#store
      .all<Pick<Row, keyof Unfinished> & { dueAt: number }>(
        `SELECT id, output_id AS outputId, output_mode AS outputMode, exercise, is_correction AS isCorrection, due_at AS dueAt
       FROM deliveries INDEXED BY deliveries_due WHERE due_at IS NOT NULL ORDER BY serial`,
      )
      .map((row) => ({ ...row, exercise: Boolean(row.exercise), isCorrection: Boolean(row.isCorrection) }))
  }

  /** In force, and failing since they last succeeded. */
  troubled(): Delivery[] {
    return this.#select('released_at IS NULL AND failures > 0')
  }

  #select(condition: string, ...values: unknown[]): Delivery[] {
    return this.#store.all<Row>(`${SELECT} WHERE ${condition} ORDER BY serial`, ...values).map((row) => ({
      ...row,
      payload: JSON.parse(row.payload) as unknown,
      evidence: JSON.parse(row.evidence) as Delivery['evidence'],
      exercise: Boolean(row.exercise),
      isCorrection: Boolean(row.isCorrection),
    }))
  }
}
