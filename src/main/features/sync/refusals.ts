import type { RefusalReason } from '../../../shared/sync.ts'
import type { Platform } from '../../platform/platform.ts'

export interface Refused {
  reason: RefusalReason
  /** Empty when it cannot be told who sent it. */
  seatId: string
  total: number
  /** The latest. */
  at: number
}

/** What came from other stations and was not taken. Each raises an alarm until an administrator has looked at it. */
export class Refusals {
  /** Since the station started. */
  count = 0
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  add(reason: RefusalReason, seatId = '', total = 1, detail: object = {}): void {
    const { store, clock, changes, log } = this.#platform
    this.count += total
    log.warn({ reason, seatId, total, ...detail }, 'Refused from another station')
    store.run(
      `INSERT INTO sync_refusals VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET total = total + excluded.total, at = excluded.at`,
      reason,
      seatId,
      total,
      clock.now(),
    )
    changes.announce('sync')
  }

  all(): Refused[] {
    return this.#platform.store.all('SELECT reason, seat_id AS seatId, total, at FROM sync_refusals ORDER BY at DESC')
  }

  dismiss(reason: RefusalReason, seatId: string): void {
    this.#platform.store.run('DELETE FROM sync_refusals WHERE reason = ? AND seat_id = ?', reason, seatId)
    this.#platform.changes.announce('sync')
  }
}
