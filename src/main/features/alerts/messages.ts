import type { CapReference, Severity } from '../../../protocols/cap/model.ts'
import type { Verdict } from '../../../protocols/signature/verify.ts'
import type { Content } from '../../../shared/alerts/content.ts'
import type { MessageKind, MessageState } from '../../../shared/alerts/lifecycle.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import type { Store } from '../../platform/store/store.ts'

/** What lists show, and jurisdictions are judged by, without opening the content. */
export interface Summary {
  event: string
  headline: string
  severity: Severity
  place: string
  areaIds: string[]
}

/** Where a draft came from. */
export interface Origin {
  templateId?: string
  file?: CapReference & { name: string; notes: Message[]; signature?: Verdict['state'] }
}

export interface AlertMessage {
  id: string
  alertId: string
  /** The alert's latest message when this one was begun. */
  followsId: string | null
  kind: MessageKind
  exercise: boolean
  state: MessageState
  /** Rises with each edit. An approval names the revision it saw. */
  revision: number
  authorId: string
  /** When it entered its state; for a draft, its last edit. */
  changedAt: number
  expiresAt: number | null
  summary: Summary
  origin: Origin
  /** The station that issued it, if another did. */
  elsewhere?: string | null
}

export interface IssuedMessage extends CapReference {
  xml: Buffer
}

type Row = Omit<AlertMessage, 'exercise' | 'summary' | 'origin'> & { exercise: number; summary: string; origin: string }

const COLUMNS = `id, alert_id AS alertId, follows_id AS followsId, kind, exercise, state, revision, author_id AS authorId,
  changed_at AS changedAt, expires_at AS expiresAt, summary, origin, elsewhere`

/** The tables of alerts and their messages. */
export class Messages {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  find(id: string): AlertMessage | undefined {
    return this.#select('id = ?', id)[0]
  }

  get(id: string): AlertMessage {
    const message = this.find(id)
    if (!message) throw new Refusal('record.missing')
    return message
  }

  content(id: string): Content {
    const row = this.#store.get<{ content: string }>('SELECT content FROM alert_contents WHERE message_id = ?', id)
    if (!row) throw new Refusal('record.missing')
    return JSON.parse(row.content) as Content
  }

  /** The frozen bytes of an issued message. */
  issued(id: string): IssuedMessage {
    const document = this.#store.get<IssuedMessage>(
      'SELECT sender, identifier, sent, xml FROM alert_documents WHERE message_id = ?',
      id,
    )
    if (!document) throw new Refusal('record.missing')
    return document
  }

  /** An alert's issued messages, oldest first. */
  references(alertId: string): CapReference[] {
    return this.#store.all(
      'SELECT sender, identifier, sent FROM alert_documents JOIN alert_messages ON id = message_id WHERE alert_id = ? ORDER BY clock',
      alertId,
    )
  }

  ofAlert(alertId: string): AlertMessage[] {
    return this.#select("alert_id = ? AND state != 'discarded'", alertId)
  }

  /** Drafts and messages awaiting approval. */
  unissued(): AlertMessage[] {
    return this.#select("state IN ('draft', 'submitted')")
  }

  latest(alertId: string): AlertMessage | undefined {
    return this.#select('id = (SELECT latest_message_id FROM alerts WHERE id = ?)', alertId)[0]
  }

  /** The latest message of every alert, or of those that expire after an instant. */
  latestOfEach(expiringAfter = 0): AlertMessage[] {
    return this.#select(
      "state = 'issued' AND expires_at > ? AND id = (SELECT latest_message_id FROM alerts WHERE alerts.id = alert_id)",
      expiringAfter,
    )
  }

  /** Whether this station has sent it, as its own or for another. */
  hasLeftHere(id: string): boolean {
    return this.#store.get('SELECT 1 FROM alert_dispatches WHERE message_id = ?', id) !== undefined
  }

  /** The warnings that this station is still telling, though another may have replaced them since. */
  warningsLeavingHere(now: number): AlertMessage[] {
    return this.#select(
      `state = 'issued' AND expires_at > ? AND kind IN ('alert', 'update') AND id = (
         SELECT sent.id FROM alert_messages sent JOIN alert_dispatches ON alert_dispatches.message_id = sent.id
         WHERE sent.alert_id = alert_messages.alert_id ORDER BY alert_dispatches.rowid DESC LIMIT 1)`,
      now,
    )
  }

  numberOf(alertId: string): string | null {
    return this.#store.get<{ number: string }>('SELECT number FROM alerts WHERE id = ?', alertId)?.number ?? null
  }

  issuedCount(): number {
    return this.#store.number('SELECT max(rowid) FROM alert_documents')
  }

  /** Those begun from one message of an agency. */
  relaying({ sender, identifier, sent }: CapReference): AlertMessage[] {
    return this.#select(
      `state != 'discarded' AND elsewhere IS NULL AND origin ->> '$.file.identifier' = ? AND origin ->> '$.file.sender' = ?
       AND origin ->> '$.file.sent' = ?`,
      identifier,
      sender,
      sent,
    )
  }

  nextNumber(prefix: string): string {
    const count = this.#store.number('SELECT count(*) FROM alerts WHERE number GLOB ?', `${prefix}-*`)
    return `${prefix}-${String(count + 1).padStart(4, '0')}`
  }

  write(message: AlertMessage, content: Content): void {
    this.#store.transaction(() => {
      this.#store.run(
        `INSERT INTO alert_messages
         VALUES (@id, @alertId, @followsId, @kind, @exercise, @state, @revision, @authorId, @changedAt, @expiresAt, @summary, @origin, NULL)
         ON CONFLICT DO UPDATE SET state = @state, revision = @revision, author_id = @authorId, changed_at = @changedAt, summary = @summary`,
        {
          ...message,
          exercise: Number(message.exercise),
          summary: JSON.stringify(message.summary),
          origin: JSON.stringify(message.origin),
        },
      )
      this.#store.run('INSERT OR REPLACE INTO alert_contents VALUES (?, ?)', message.id, JSON.stringify(content))
    })
  }

  /** What another station has not issued is its own affair. */
  #select(condition: string, ...values: unknown[]): AlertMessage[] {
    return this.#store
      .all<Row>(
        `SELECT ${COLUMNS} FROM alert_messages WHERE ${condition} AND (elsewhere IS NULL OR state = 'issued') ORDER BY changed_at, id`,
        ...values,
      )
      .map((row) => ({
        ...row,
        exercise: Boolean(row.exercise),
        summary: JSON.parse(row.summary) as Summary,
        origin: JSON.parse(row.origin) as Origin,
      }))
  }
}
