import type { Sample } from '../../../protocols/dart/sample.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { HOUR } from '../../../shared/time.ts'
import type { Buoy } from '../../../shared/tsunami/buoys.ts'
import type { SeaEvent } from '../../../shared/tsunami/sea.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import { AHEAD_MS, type Arrival, type Routing } from '../routing/index.ts'
import type { Reader } from '../sources/index.ts'
import type { Buoys } from './buoys.ts'
import type { ReadJob, ReadRecord } from './read-record.worker.ts'
import { KEPT_MS, type Seas } from './seas.ts'

interface Needs {
  platform: Platform
  routing: Routing
  buoys: Buoys
  seas: Seas
}

/** Something that the watch has to decide on. */
export interface Sighting {
  /** Our detector's wave, a buoy's own trigger, or a bare `$`. */
  kind: 'wave' | 'trigger' | 'signal'
  exercise: boolean
  buoy: Buoy | undefined
  name: string
  /** Of the evidence. */
  at: number
  wave?: SeaEvent
  /** The frame that brought it. */
  frame?: string
  /** Why it must not send anything by itself. */
  barred?: 'old' | 'manual' | 'replayed'
}

/** Older waves are history. */
const NEWS_MS = 12 * HOUR
const MOST_MEGABYTES = 20

/** Takes frames and polled files to their buoy's detector, and reports what comes of them. */
export class Telemetry {
  readonly #needs: Needs
  readonly #report: (sighting: Sighting) => void

  constructor(needs: Needs, report: (sighting: Sighting) => void) {
    this.#needs = needs
    this.#report = report
    needs.routing.listen((arrival) => this.#take(arrival))
  }

  readonly reader: Reader = async (source, visit) => {
    const { platform, buoys } = this.#needs
    const buoy = buoys.behind(source.id, undefined)
    if (!buoy) throw new Refusal('buoy.noneForSource')
    const reply = await visit.fetchIfChanged(MOST_MEGABYTES)
    if (!reply) return undefined
    const { samples } = await runWorker<ReadRecord>(
      import.meta.url,
      'read-record',
      { from: reply.body } satisfies ReadJob,
      visit.signal,
    )
    const now = platform.clock.now()
    const recent = samples.filter(({ at }) => at > now - KEPT_MS)
    // A server that goes on serving a dead buoy's last file is not the buoy speaking.
    buoys.note(buoy.id, false, { heardAt: Math.min(now, samples.at(-1)?.at ?? 0) })
    this.#measure(buoy, false, recent, {})
    return undefined
  }

  #take({ peer, verdict, report, text }: Arrival): void {
    const { platform, buoys } = this.#needs
    const exercise = peer.mode === 'rehearsal'
    const now = platform.clock.now()
    if (verdict === 'alarm')
      this.#report({ kind: 'signal', exercise, buoy: undefined, name: peer.name, at: now, frame: text })
    if (!report || verdict === 'repeated') return
    const { code, samples, volts, fix, triggeredAt = now } = report
    const buoy = buoys.behind(peer.id, code)
    if (verdict === 'event') {
      const name = buoy?.name ?? [code, `(${peer.name})`].join(' ').trim()
      this.#report({ kind: 'trigger', exercise, buoy, name, at: triggeredAt, frame: text })
    }
    if (!buoy) return
    if (verdict !== 'future')
      this.#measure(buoy, exercise, samples, { frame: text, ...(verdict === 'manual' && { barred: 'manual' }) })
    const isNewerFix = fix && fix.at >= (buoys.status(buoy.id, exercise).fix?.at ?? 0) && fix.at <= now + AHEAD_MS
    buoys.note(buoy.id, exercise, {
      heardAt: now,
      isClockAhead: verdict === 'future',
      isLate: verdict === 'old',
      ...(volts !== undefined && { volts }),
      ...(isNewerFix && { fix }),
    })
  }

  #measure(buoy: Buoy, exercise: boolean, samples: Sample[], about: Pick<Sighting, 'frame' | 'barred'>): void {
    const { platform, routing, seas } = this.#needs
    const now = platform.clock.now()
    const added = seas.add(
      buoy,
      exercise,
      samples.filter(({ at }) => at <= now + AHEAD_MS),
    )
    const wave = seas.trace(buoy, exercise).detector.events.findLast(({ kind }) => kind === 'tsunami')
    if (added.length === 0 || !wave || now - wave.lastAt > NEWS_MS) return
    // A wave that these samples did not show may have come from a frame that was itself barred.
    const isFresh = now - wave.lastAt <= routing.freshMs && wave.lastAt >= (added[0]?.at ?? 0)
    this.#report({
      kind: 'wave',
      exercise,
      buoy,
      name: buoy.name,
      at: wave.declaredAt,
      wave: { ...wave },
      ...(!isFresh && { barred: 'old' }),
      ...about,
    })
  }
}
