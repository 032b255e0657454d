import type { Position } from '../../../protocols/cap/model.ts'
import { REASON, type LocationReport } from '../../../protocols/tetra/lip.ts'
import { DAY, HOUR, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'

export interface Fix {
  position: Position
  /** When the radio took it, at the earliest. */
  at: number
  errorMetres: number | null
  speedKmh: number | null
}

export interface RadioState {
  heardAt: number
  /** The last good one. A report with no fix leaves it as it is. */
  fix?: Fix
  hasNoFix?: boolean
  isOff?: boolean
  status?: { value: number; at: number }
}

const TRAIL = { ms: 2 * HOUR, points: 200 }

/** What is known of each radio: when it was heard, its status, where it is and has been. */
export class Tracker {
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  stateOf(ssi: number, exercise: boolean): RadioState | undefined {
    const row = this.#platform.store.get<{ state: string }>(
      'SELECT state FROM radio_states WHERE ssi = ? AND exercise = ?',
      ssi,
      Number(exercise),
    )
    return row && (JSON.parse(row.state) as RadioState)
  }

  /** By SSI. An exercise also sees real radios, each fact from wherever it was heard last. `exercise` is where the fix was. */
  states(withExercises: boolean): Map<number, RadioState & { exercise: boolean }> {
    const states = new Map<number, RadioState & { exercise: boolean }>()
    for (const { ssi, exercise, state } of this.#platform.store.all<{ ssi: number; exercise: number; state: string }>(
      "SELECT * FROM radio_states WHERE exercise <= ? ORDER BY state ->> 'heardAt'",
      Number(withExercises),
    )) {
      const [earlier, later] = [states.get(ssi), JSON.parse(state) as RadioState]
      states.set(ssi, { ...earlier, ...later, exercise: earlier && !later.fix ? earlier.exercise : Boolean(exercise) })
    }
    return states
  }

  heard(ssi: number, exercise: boolean, change: Partial<RadioState> = {}): void {
    const { store, clock, changes } = this.#platform
    const state = { ...this.stateOf(ssi, exercise), heardAt: clock.now(), isOff: false, ...change }
    store.repeatableTransaction(() =>
      store.run('INSERT OR REPLACE INTO radio_states VALUES (?, ?, ?)', ssi, Number(exercise), JSON.stringify(state)),
    )
    changes.announce('positions')
  }

  located(ssi: number, exercise: boolean, report: LocationReport): void {
    const { store, clock } = this.#platform
    const { errorMetres, speedKmh } = report
    const before = this.stateOf(ssi, exercise)?.fix
    const now = clock.now()
    const fix: Fix | null = report.fix && {
      position: [Number(report.fix.lon.toFixed(6)), Number(report.fix.lat.toFixed(6))],
      at: takenAt(report, now),
      errorMetres,
      speedKmh,
    }
    // "Under five minutes old" may well be newer than what is known. A fix with its own time cannot be.
    const isOlder = report.time !== null && fix && before && fix.at < before.at && before.at <= now
    store.repeatableTransaction(() => {
      this.heard(ssi, exercise, {
        ...(fix && !isOlder && { fix }),
        hasNoFix: !fix,
        isOff: report.reason === REASON.powerOff,
      })
      if (fix && !isOlder && String(fix.position) !== String(before?.position))
        store.run('INSERT INTO radio_positions VALUES (?, ?, ?, ?, ?)', ssi, Number(exercise), now, ...fix.position)
    })
  }

  /** The two hours before its last move, oldest first. */
  trail(ssi: number, exercise: boolean): Position[] {
    const rows = this.#platform.store.all<{ at: number; lon: number; lat: number }>(
      `SELECT at, lon, lat FROM radio_positions WHERE ssi = ? AND exercise = ? ORDER BY at DESC, rowid DESC LIMIT ${TRAIL.points}`,
      ssi,
      Number(exercise),
    )
    return rows
      .filter(({ at }) => at > (rows[0]?.at ?? 0) - TRAIL.ms)
      .map(({ lon, lat }): Position => [lon, lat])
      .reverse()
  }

  /** A bounded step. Rows are in order of arrival, so the old ones come first. */
  forget(before: number): void {
    const { store } = this.#platform
    store.repeatableTransaction(() =>
      store.run(
        'DELETE FROM radio_positions WHERE at < ? AND rowid IN (SELECT rowid FROM radio_positions ORDER BY rowid LIMIT 3000)',
        before,
      ),
    )
  }
}

function takenAt({ time, maxAgeSeconds }: LocationReport, now: number): number {
  if (!time) return now - (maxAgeSeconds === null || maxAgeSeconds <= 5 ? 0 : maxAgeSeconds * SECOND)
  // It has a day and no month: the latest such day, allowing for a radio whose clock is ahead.
  const ahead = new Date(now + DAY)
  const inMonth = (back: number): number =>
    Date.UTC(ahead.getUTCFullYear(), ahead.getUTCMonth() - back, time.day, time.hour, time.minute, time.second)
  return Math.min(now, [0, 1, 2].map(inMonth).find((instant) => instant <= ahead.getTime()) ?? now)
}
