import type { Message } from '../../../shared/messages/index.ts'
import type { RequestState } from '../../../shared/sync.ts'
import { DAY } from '../../../shared/time.ts'
import type { Author, EntryHeader } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import { rule, type Family } from '../../platform/journal/sharing.ts'
import type { Delivery } from '../../platform/outbox/deliveries.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Roster } from './roster.ts'

export interface Asked {
  fromId: string
  toId: string
  messageId: string
  channels: string[]
  actor: string
}

export interface Answer {
  state: Exclude<RequestState, 'sent'>
  cause: Message | null
  deliveries: (Pick<Delivery, 'channel' | 'label' | 'state'> & {
    isFailing: boolean
    evidence: Delivery['evidence'][number] | null
  })[]
}

export interface RequestRecord extends Asked {
  id: string
  at: number
  answer: Answer | null
}

/** The record of requests and their answers, which every station comes to hold. Its entries send nothing. */
export class RequestLog {
  readonly #platform: Platform
  readonly #roster: Roster
  /** The subject of both is the request's id. */
  readonly #sent: EntryType<Asked> = {
    type: 'request.sent',
    version: 1,
    apply: (_store, asked, entry) => this.#write(asked, asked.fromId, null, entry),
  }
  readonly #answered: EntryType<{ asked: Asked; answer: Answer }> = {
    type: 'request.answered',
    version: 1,
    apply: (_store, { asked, answer }, entry) => this.#write(asked, asked.toId, answer, entry),
  }

  constructor(platform: Platform, roster: Roster) {
    this.#platform = platform
    this.#roster = roster
  }

  family(): Family {
    return {
      name: 'request',
      topics: ['alerts'],
      rules: [rule({ kind: this.#sent, places: () => [] }), rule({ kind: this.#answered, places: () => [] })],
      forget: (id) => void this.#platform.store.run('DELETE FROM output_requests WHERE id = ?', id),
    }
  }

  ask(id: string, asked: Asked): void {
    this.#platform.journal.record(this.#sent, id, asked, { actor: asked.actor })
  }

  answer(id: string, { fromId, toId, messageId, channels, actor }: Asked, answer: Answer, author: Author): void {
    this.#platform.journal.record(
      this.#answered,
      id,
      { asked: { fromId, toId, messageId, channels, actor }, answer },
      author,
    )
    this.#platform.changes.announce('alerts')
  }

  find(id: string): RequestRecord | undefined {
    return this.#select('id = ?', id)[0]
  }

  ofMessage(messageId: string): RequestRecord[] {
    return this.#select('message_id = ?', messageId)
  }

  /** Those made to a seat that it has not finished with: their alert is in force, or lately was. */
  openAt(seatId: string): RequestRecord[] {
    return this.#select(
      `request ->> 'toId' = ? AND request ->> '$.answer.state' IN ('asking', 'accepted')
       AND message_id IN (SELECT id FROM alert_messages WHERE state = 'issued' AND expires_at > ?)`,
      seatId,
      this.#platform.clock.now() - DAY,
    )
  }

  #write(asked: Asked, authorId: string, answer: Answer | null, { station, subject, at }: EntryHeader): void {
    const before = this.find(subject)
    if (this.#roster.authorityOf(station).seatId !== authorId || (before?.toId ?? asked.toId) !== asked.toId)
      throw new Error('Only its sender asks, and only its addressee answers')
    const record = { ...asked, id: subject, at: before?.at ?? at, answer: answer ?? before?.answer ?? null }
    this.#platform.store.run(
      'INSERT OR REPLACE INTO output_requests VALUES (?, ?, ?)',
      subject,
      asked.messageId,
      JSON.stringify(record),
    )
  }

  #select(condition: string, ...values: unknown[]): RequestRecord[] {
    return this.#platform.store
      .all<{ request: string }>(`SELECT request FROM output_requests WHERE ${condition} ORDER BY id`, ...values)
      .map(({ request }) => JSON.parse(request) as RequestRecord)
  }
}
