import type { Parts } from '../../../protocols/tetra/join.ts'
import type { Evidence } from '../../../shared/outputs.ts'
import type { SendingState } from '../../../shared/radio.ts'
import type { Platform } from '../../platform/platform.ts'

/** `parts` is a text that is still arriving. `locate` asks for a position, and `closed` notes the end of an emergency. */
export type MessageKind = 'text' | 'parts' | 'question' | 'status' | 'locate' | 'emergency' | 'closed' | 'unreadable'

export interface Details {
  immediate?: boolean
  choices?: string[]
  isWithdrawn?: boolean
  /** For a text that came in: what its repeats are known by, and who is owed a report when it is read. */
  reference?: number | null
  joinId?: number
  parts?: Parts
  owed?: { outputId: string; protocol: number; reference: number }[]
  status?: number
}

export interface RadioMessage {
  id: number
  key: string | null
  at: number
  exercise: boolean
  kind: MessageKind
  /** Null for the station's own. */
  sender: number | null
  listId: string | null
  author: string
  text: string
  unread: boolean
  areaPath: string | null
  details: Details
}

/** One message on its way to one radio or talk group. */
export interface Sending {
  id: number
  messageId: number
  ssi: number
  isGroup: boolean
  exercise: boolean
  state: SendingState
  changedAt: number
  deadline: number | null
  parts: number
  inDoubt: boolean
  repeats: number
  terminal: string
  evidence: Evidence | null
}

type Stored<Record> = {
  [Key in keyof Record]: Record[Key] extends boolean
    ? number
    : Key extends 'details' | 'evidence'
      ? string | null
      : Record[Key]
}

/** The tables of messages and of their sendings. */
export class Traffic {
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  add(given: Pick<RadioMessage, 'exercise' | 'kind'> & Partial<RadioMessage>): RadioMessage {
    const { store, clock, changes } = this.#platform
    const blank = {
      key: null,
      sender: null,
      listId: null,
      author: '',
      text: '',
      unread: false,
      areaPath: null,
      details: {},
    }
    const message = { ...blank, at: clock.now(), ...given }
    store.run(
      `INSERT INTO radio_messages VALUES
       (NULL, @key, @at, @exercise, @kind, @sender, @listId, @author, @text, @unread, @areaPath, @details)`,
      toRow(message),
    )
    changes.announce('radio')
    return { ...message, id: store.lastRowId() }
  }

  rewrite(message: RadioMessage): void {
    this.#platform.store.run(
      'UPDATE radio_messages SET kind = @kind, text = @text, unread = @unread, details = @details WHERE id = @id',
      toRow(message),
    )
    this.#platform.changes.announce('radio')
  }

  /** `rest` is SQL of ours, from WHERE on. */
  messages(rest: string, ...values: unknown[]): RadioMessage[] {
    return this.#platform.store
      .all<Stored<RadioMessage>>(
        `SELECT id, key, at, exercise, kind, sender, list_id AS listId, author, text, unread, area_path AS areaPath, details
         FROM radio_messages ${rest}`,
        ...values,
      )
      .map((row) => ({
        ...row,
        exercise: Boolean(row.exercise),
        unread: Boolean(row.unread),
        details: JSON.parse(row.details ?? '{}') as Details,
      }))
  }

  sendings(rest: string, ...values: unknown[]): Sending[] {
    return this.#platform.store
      .all<Stored<Sending>>(
        `SELECT id, message_id AS messageId, ssi, is_group AS isGroup, exercise, state, changed_at AS changedAt, deadline,
           parts, in_doubt AS inDoubt, repeats, terminal, evidence FROM radio_sendings ${rest}`,
        ...values,
      )
      .map((row) => ({
        ...row,
        isGroup: Boolean(row.isGroup),
        exercise: Boolean(row.exercise),
        inDoubt: Boolean(row.inDoubt),
        evidence: JSON.parse(row.evidence ?? 'null') as Evidence | null,
      }))
  }

  enqueue({ id, exercise, at }: RadioMessage, ssi: number, isGroup: boolean, deadline: number): void {
    this.#platform.store.run(
      `INSERT INTO radio_sendings (message_id, ssi, is_group, exercise, state, changed_at, deadline)
       VALUES (?, ?, ?, ?, 'queued', ?, ?)`,
      ...[id, ssi, Number(isGroup), Number(exercise), at, deadline],
    )
  }

  /** It does not wait for the disk: a power cut can only make the message go again. */
  change(id: number, change: (current: Sending) => Partial<Sending> | undefined): void {
    const { store, clock, changes } = this.#platform
    const [current] = this.sendings('WHERE id = ?', id)
    const changed = current && change(current)
    if (!changed) return
    const next = { ...current, ...changed }
    store.repeatableTransaction(() =>
      store.run(
        `UPDATE radio_sendings SET state = @state, changed_at = @changedAt, deadline = @deadline, parts = @parts,
           in_doubt = @inDoubt, repeats = @repeats, terminal = @terminal, evidence = @evidence WHERE id = @id`,
        toRow({ ...next, changedAt: next.state === current.state ? current.changedAt : clock.now() }),
      ),
    )
    changes.announce('radio')
  }

  /** A bounded step, so that a first clearing of years never holds up an alert. */
  forget(before: number): void {
    const { store } = this.#platform
    const last = store.number(
      'SELECT max(id) FROM (SELECT id, at FROM radio_messages ORDER BY id LIMIT 500) WHERE at < ?',
      before,
    )
    if (last === 0) return
    const old = 'SELECT id FROM radio_messages WHERE id <= @last AND at < @before'
    store.repeatableTransaction(() => {
      for (const table of ['radio_sendings', 'radio_answers'])
        store.run(`DELETE FROM ${table} WHERE message_id IN (${old})`, { last, before })
      store.run(`DELETE FROM radio_messages WHERE id IN (${old})`, { last, before })
    })
  }
}

function toRow(record: object): object {
  return Object.fromEntries(
    Object.entries(record).map(([key, value]: [string, unknown]) => [
      key,
      typeof value === 'boolean' ? Number(value) : value && typeof value === 'object' ? JSON.stringify(value) : value,
    ]),
  )
}
