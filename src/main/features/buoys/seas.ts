import { inOrder, type Sample } from '../../../protocols/dart/sample.ts'
import { DAY, HOUR } from '../../../shared/time.ts'
import type { Buoy } from '../../../shared/tsunami/buoys.ts'
import type { Origin } from '../../../shared/tsunami/quakes.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Buoys } from './buoys.ts'
import { Trace } from './trace.ts'

export const KEPT_MS = 45 * DAY
/** Enough for the tide, and little enough to go through again when samples arrive late. */
const TRACED_MS = 5 * DAY

/** Each buoy's samples and its running detector. What rehearsal peers bring is kept apart from the real sea. */
export class Seas {
  readonly #platform: Platform
  readonly #originsOf: (exercise: boolean) => Origin[]
  readonly #traces = new Map<string, { trace: Trace; madeFor: string; madeAt: number }>()

  constructor(platform: Platform, buoys: Buoys, originsOf: (exercise: boolean) => Origin[]) {
    this.#platform = platform
    this.#originsOf = originsOf
    platform.repeat(HOUR, () => {
      platform.store.run('DELETE FROM sea_samples WHERE at < ?', platform.retentionNow() - KEPT_MS)
      // Made ahead, so that an event's first frame does not wait for it.
      for (const buoy of buoys.inUse()) this.trace(buoy, false, DAY)
    })
  }

  /** Returns those that were new. */
  add(buoy: Buoy, exercise: boolean, samples: Sample[]): Sample[] {
    const { store, changes } = this.#platform
    const trace = this.trace(buoy, exercise)
    let added: Sample[] = []
    store.repeatableTransaction(() => {
      added = samples.filter(({ at, cadence, mm }) =>
        store.run(
          'INSERT OR IGNORE INTO sea_samples VALUES (?, ?, ?, ?, ?)',
          buoy.id,
          Number(exercise),
          at,
          cadence,
          mm,
        ),
      )
    })
    const [first] = added.sort(inOrder)
    if (!first) return added
    // A buoy's bundles, and the first minutes of an event, come after later samples.
    if (first.at < (trace.points.at(-1)?.[0] ?? this.#platform.clock.now() - TRACED_MS)) this.trace(buoy, exercise, -1)
    else trace.push(added)
    changes.announce('sea')
    return added
  }

  /** It is made again from the stored samples when the buoy has changed, or it is older than `oldestMs`. */
  trace(buoy: Buoy, exercise: boolean, oldestMs = TRACED_MS): Trace {
    const now = this.#platform.clock.now()
    const [key, madeFor] = [`${buoy.id} ${String(exercise)}`, [buoy.position, buoy.thresholdMm].join()]
    const origins = this.#originsOf(exercise)
    let kept = this.#traces.get(key)
    if (kept?.madeFor !== madeFor || Math.abs(now - kept.madeAt) > oldestMs) {
      const trace = new Trace(buoy.position, origins, buoy.thresholdMm).push(
        this.samples(buoy.id, exercise, now - TRACED_MS),
      )
      this.#traces.set(key, (kept = { trace, madeFor, madeAt: now }))
    }
    kept.trace.detector.origins = origins
    return kept.trace
  }

  samples(buoyId: string, exercise: boolean, since = 0): Sample[] {
    return this.#platform.store
      .all<Sample>(
        'SELECT at, cadence, mm FROM sea_samples WHERE buoy_id = ? AND exercise = ? AND at >= ?',
        buoyId,
        Number(exercise),
        since,
      )
      .sort(inOrder)
  }
}
