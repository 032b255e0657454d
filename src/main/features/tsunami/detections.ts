import type { AlarmCondition } from '../../../shared/alarms.ts'
import { formatLocalTime } from '../../../shared/local-time.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { HOUR } from '../../../shared/time.ts'
import type { SeaEvent } from '../../../shared/tsunami/sea.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Sighting } from '../buoys/index.ts'
import type { Profile } from '../profile/index.ts'

/** What became of a detection. Only `counting` can still send by itself. */
export type Outcome =
  | 'watching'
  | 'proposed'
  | 'counting'
  | 'sent'
  | 'covered'
  | 'stopped'
  | 'ended'
  | 'failed'
  | NonNullable<Sighting['barred']>

export interface Detection extends Pick<Sighting, 'kind' | 'exercise' | 'name' | 'at' | 'frame'> {
  id: string
  buoyId: string | null
  /** When it was last sighted. */
  lastAt: number
  wave?: SeaEvent
  /** The wave's height when the alarm last called for attention. */
  alarmedMm: number
  /** Its height in the first hour. */
  firstMm: number
  isLatched: boolean
  areaIds: string[]
  outcome: Outcome
  /** Of a countdown. */
  dueAt?: number
  /** Why it could not be sent, or drafted. */
  cause?: Message
  /** Its draft, or the alert that tells of it. */
  messageId?: string
}

/** Whatever is sighted within this long of the last sighting belongs to the same event. */
export const EVENT_MS = 12 * HOUR

const ALARM_CODES = {
  wave: ['alarm.wave', 'alarm.exerciseWave'],
  trigger: ['alarm.trigger', 'alarm.exerciseTrigger'],
  signal: ['alarm.signal', 'alarm.exerciseSignal'],
} as const

export const alarmKeyOf = ({ id }: Detection): string => `detection ${id}`

/** The table of detections. Each keeps an alarm up until someone resets it. */
export class Detections {
  readonly #platform: Platform
  readonly #profile: Profile
  readonly #alarms: Alarms

  constructor({ platform, profile, alarms }: { platform: Platform; profile: Profile; alarms: Alarms }) {
    this.#platform = platform
    this.#profile = profile
    this.#alarms = alarms
  }

  get(id: string): Detection {
    const [detection] = this.#select('id = ?', id)
    if (!detection) throw new Refusal('record.missing')
    return detection
  }

  latched(): Detection[] {
    return this.#select('is_latched')
  }

  /** Those of the event that is going on, reset or not. A replay is an event by itself. */
  ofEvent(exercise: boolean): Detection[] {
    return this.#select('last_at > ?', this.#platform.clock.now() - EVENT_MS).filter(
      (each) => each.exercise === exercise && each.outcome !== 'replayed',
    )
  }

  write(detection: Detection): void {
    const { id, lastAt, isLatched } = detection
    const { store, changes } = this.#platform
    store.run(
      'INSERT OR REPLACE INTO detections VALUES (?, ?, ?, ?)',
      id,
      lastAt,
      Number(isLatched),
      JSON.stringify(detection),
    )
    changes.announce('tsunami')
  }

  /** A trigger that only waited for a wave has nothing left to say once its buoy has one. */
  releaseAnswered(): void {
    const latched = this.latched()
    for (const trigger of latched.filter(({ outcome }) => outcome === 'watching')) {
      const isAnswer = ({ kind, buoyId, exercise }: Detection): boolean =>
        kind === 'wave' && buoyId === trigger.buoyId && exercise === trigger.exercise
      if (trigger.buoyId !== null && latched.some(isAnswer))
        this.#platform.store.repeatableTransaction(() => this.write({ ...trigger, isLatched: false }))
    }
  }

  raiseAlarms(): void {
    this.#alarms.reconcile(
      'detections',
      this.latched().map((detection) => this.#conditionOf(detection)),
    )
  }

  #conditionOf(detection: Detection): AlarmCondition {
    const { kind, exercise, name, wave, outcome, dueAt = 0 } = detection
    const time = formatLocalTime(dueAt, this.#profile.get().timeZone).slice(11)
    const usual = exercise ? 'low' : outcome === 'watching' ? 'medium' : 'high'
    return {
      key: alarmKeyOf(detection),
      // Even in an exercise, someone has to hear a countdown in order to stop it.
      priority: outcome === 'counting' && exercise ? 'medium' : usual,
      message: { code: ALARM_CODES[kind][exercise ? 1 : 0], params: { name, mm: wave?.largestMm ?? 0 } },
      cause: { code: `outcome.${outcome}`, params: { time } },
      page: '/tsunami',
    }
  }

  #select(condition: string, ...values: unknown[]): Detection[] {
    return this.#platform.store
      .all<{ fields: string }>(`SELECT fields FROM detections WHERE ${condition} ORDER BY id`, ...values)
      .map(({ fields }) => JSON.parse(fields) as Detection)
  }
}
