import { Refusal } from '../../../shared/messages/index.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import { asKnown, type Analysis, type Records, type SeaRecord } from '../buoys/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Warner } from './warner.ts'

interface Needs {
  platform: Platform
  profile: Profile
  seaRecords: Records
  warner: Warner
}

export interface ReplayState {
  recordId: string
  /** The record's own clock. */
  now: number
  /** Zero while it is paused. */
  speed: number
}

const TICK_MS = SECOND / 2
const LEAD_MS = 10 * MINUTE

/**
 * Plays a record at speed, in exercise mode. The detector is causal, so revealing its findings as the record's clock
 * passes them is the same as running it. A replay raises an exercise's alarm and draft, and never sends.
 */
export class Replay {
  readonly #needs: Needs
  #playing: (ReplayState & { record: SeaRecord; analysis: Analysis; tickedAt: number }) | undefined

  constructor(needs: Needs) {
    this.#needs = needs
    needs.platform.repeat(TICK_MS, () => this.#tick())
  }

  state(): ReplayState | null {
    return this.#playing
      ? { recordId: this.#playing.recordId, now: this.#playing.now, speed: this.#playing.speed }
      : null
  }

  /** Unless told otherwise, from just before the earthquake, or else the first thing worth seeing. */
  async start(recordId: string, speed: number, from: number | undefined): Promise<void> {
    const { platform, profile, seaRecords } = this.#needs
    if (profile.get().mode !== 'exercise') throw new Refusal('replay.needsExercise')
    const record = seaRecords.get(recordId)
    const analysis = await seaRecords.analysis(recordId)
    const first = analysis.events.find(({ kind }) => kind === 'tsunami') ?? analysis.events[0]
    const now = from ?? (record.quake?.at ?? (first ? first.declaredAt - 3 * LEAD_MS : record.from)) - LEAD_MS
    this.#playing = {
      recordId,
      record,
      analysis,
      speed,
      now: Math.max(record.from, now),
      tickedAt: platform.clock.now(),
    }
    platform.changes.announce('tsunami', 'sea')
  }

  setSpeed(speed: number): void {
    this.#tick()
    if (this.#playing) this.#playing.speed = speed
    this.#needs.platform.changes.announce('tsunami')
  }

  stop(): void {
    this.#playing = undefined
    this.#needs.platform.changes.announce('tsunami', 'sea')
  }

  #tick(): void {
    const { platform, profile, warner } = this.#needs
    const playing = this.#playing
    if (!playing) return
    if (profile.get().mode !== 'exercise') return this.stop()
    const { record, analysis, now: before, tickedAt, speed } = playing
    playing.tickedAt = platform.clock.now()
    if (speed === 0) return
    playing.now = Math.min(record.to, before + speed * Math.max(0, playing.tickedAt - tickedAt))
    if (playing.now === record.to) playing.speed = 0
    for (const event of analysis.events) {
      if (event.kind !== 'tsunami' || event.declaredAt <= before || event.declaredAt > playing.now) continue
      const wave = asKnown(event, analysis.points, playing.now)
      warner.consider({
        kind: 'wave',
        exercise: true,
        buoy: undefined,
        name: record.name,
        at: event.declaredAt,
        wave,
        barred: 'replayed',
      })
    }
    platform.changes.announce('tsunami', 'sea')
  }
}
