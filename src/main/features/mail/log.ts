import type { MessageCode } from '../../../shared/messages/index.ts'
import { MAX_TEXT_LENGTH } from '../../../shared/radio.ts'
import { shorten } from '../../../shared/text.ts'
import { HOUR } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'

export type Verdict = Extract<MessageCode, `verdict.${string}`>

export interface LoggedLetter {
  id: number
  at: number
  exercise: boolean
  direction: 'in' | 'out'
  address: string
  radio: string
  ssi: number | null
  text: string
  verdict: Verdict
  threadId: string | null
}

/** So that a flood of refused mail cannot fill the disk. */
const MOST_KEPT = 50_000
const SHOWN = 500

/** What became of each letter to or from a radio. */
export class MailLog {
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  add(letter: Omit<LoggedLetter, 'id' | 'at' | 'ssi' | 'threadId'> & Partial<LoggedLetter>): void {
    const { store, clock, changes } = this.#platform
    store.run(
      'INSERT INTO mail_log VALUES (NULL, @at, @exercise, @direction, @address, @radio, @ssi, @text, @verdict, @threadId)',
      {
        ssi: null,
        threadId: null,
        ...letter,
        at: clock.now(),
        exercise: Number(letter.exercise),
        address: shorten(letter.address, 254),
        text: shorten(letter.text, 2 * MAX_TEXT_LENGTH),
      },
    )
    changes.announce('mail')
  }

  settle(id: number, verdict: Verdict): void {
    this.#platform.store.run('UPDATE mail_log SET verdict = ?, thread_id = NULL WHERE id = ?', verdict, id)
    this.#platform.changes.announce('mail')
  }

  latest(): LoggedLetter[] {
    return this.#select(`ORDER BY id DESC LIMIT ${SHOWN}`)
  }

  withVerdict(verdict: Verdict, since = 0): LoggedLetter[] {
    return this.#select(`WHERE verdict = ? AND at >= ? ORDER BY at LIMIT ${SHOWN}`, verdict, since)
  }

  /** In the last hour. What a clock put back has left in the future does not count. */
  passedFrom(address: string): number {
    return this.#platform.store.number(
      "SELECT count(*) FROM mail_log WHERE address = ? AND verdict IN ('verdict.queued', 'verdict.cut') AND at BETWEEN ? AND ?",
      address,
      ...this.#lastHour(),
    )
  }

  postedBy(ssi: number): number {
    return this.#platform.store.number(
      "SELECT count(*) FROM mail_log WHERE verdict IN ('verdict.posting', 'verdict.posted') AND at BETWEEN ? AND ? AND ssi = ?",
      ...this.#lastHour(),
      ssi,
    )
  }

  forget(before: number): void {
    const { store } = this.#platform
    store.repeatableTransaction(() =>
      store.run(
        `DELETE FROM mail_log WHERE id IN (SELECT id FROM mail_log ORDER BY id LIMIT 1000)
           AND (at < ? OR id <= (SELECT max(id) FROM mail_log) - ${MOST_KEPT})`,
        before,
      ),
    )
  }

  #lastHour(): [number, number] {
    const now = this.#platform.clock.now()
    return [now - HOUR, now]
  }

  #select(rest: string, ...values: unknown[]): LoggedLetter[] {
    return this.#platform.store
      .all<Omit<LoggedLetter, 'exercise'> & { exercise: number }>(
        `SELECT id, at, exercise, direction, address, radio, ssi, text, verdict, thread_id AS threadId FROM mail_log ${rest}`,
        ...values,
      )
      .map((row) => ({ ...row, exercise: Boolean(row.exercise) }))
  }
}
