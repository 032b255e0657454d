import { DAY } from '../../../shared/time.ts'
import type { FrameVerdict, LoggedFrame } from '../../../shared/tsunami/routes.ts'
import type { Platform } from '../../platform/platform.ts'

/** A noisy line must not fill the disk. Sound frames are kept whatever their number. */
const MOST_OTHER_LINES = 200_000

/** Every line to and from a peer, as it was on the wire. */
export class Frames {
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  log(peerId: string, verdict: FrameVerdict, text: string, digest: string | null = null): void {
    const { store, clock, changes } = this.#platform
    store.repeatableTransaction(() =>
      store.run('INSERT INTO frames VALUES (NULL, ?, ?, ?, ?, ?)', clock.now(), peerId, verdict, text, digest),
    )
    changes.announce('frames')
  }

  hasSeen(peerId: string, digest: string): boolean {
    return (
      this.#platform.store.get('SELECT 1 FROM frames WHERE digest = ? AND peer_id = ?', digest, peerId) !== undefined
    )
  }

  wasManual(peerId: string, text: string): boolean {
    const { store, clock } = this.#platform
    const sql =
      "SELECT 1 FROM frames INDEXED BY frames_manual WHERE verdict = 'manual' AND at > ? AND peer_id = ? AND instr(text, ?)"
    return store.get(sql, clock.now() - DAY / 2, peerId, text) !== undefined
  }

  /** Between a peer's event frames and signals. */
  longestPauseSince(peerId: string, since: number): number {
    const sql = `SELECT max(pause) AS longest FROM (
      SELECT at - lag(at, 1, ?) OVER (ORDER BY at) AS pause FROM frames
      WHERE at >= ? AND peer_id = ? AND verdict IN ('event', 'alarm'))`
    return this.#platform.store.get<{ longest: number | null }>(sql, since, since, peerId)?.longest ?? Infinity
  }

  /** Newest first. */
  page({ search, before, limit }: { search: string; before: number | null; limit: number }): LoggedFrame[] {
    return this.#platform.store.all(
      `SELECT id, at, peer_id AS peerId, verdict, text FROM frames
       WHERE id < ? AND instr(lower(text), lower(?)) ORDER BY id DESC LIMIT ?`,
      before ?? Number.MAX_SAFE_INTEGER,
      search,
      limit,
    )
  }

  prune(days: number): void {
    const { store, retentionNow } = this.#platform
    // Two days at least: a DART II message has no date, and yesterday's would pass for today's.
    store.run('DELETE FROM frames WHERE at < ?', retentionNow() - Math.max(2, days) * DAY)
    store.run(
      `DELETE FROM frames INDEXED BY frames_chatter WHERE digest IS NULL AND id <= (SELECT max(id) FROM frames) - ${MOST_OTHER_LINES}`,
    )
  }
}
