import { DAY, HOUR, MINUTE } from '../../shared/time.ts'
import type { SeaEvent } from '../../shared/tsunami/sea.ts'
import { messagesOf } from '../simulators/buoy.ts'
import { Sea, type Disturbance } from '../simulators/sea.ts'
import type { Stage } from './stage.ts'

/** What the detector needs to know the tide. */
const HISTORY_MS = 3 * DAY
const EVENT_MODE_MS = 3 * HOUR

/** An invented sea, as the scenario's buoy would report it: each message once the drill's clock has reached it. */
export class Ocean {
  readonly #stage: Stage
  readonly #sea = new Sea()
  /** When the buoy went into event mode. */
  readonly #triggers: number[] = []
  #reportedUntil: number
  #unsent: { at: number; text: string }[] = []

  constructor(stage: Stage) {
    this.#stage = stage
    this.#reportedUntil = stage.clock.now() - HISTORY_MS
  }

  disturb(from: (now: number) => Disturbance): void {
    const now = this.#stage.clock.now()
    this.#sea.disturbances.push(from(now))
    if (now - (this.#triggers.at(-1) ?? -Infinity) > EVENT_MODE_MS) this.#triggers.push(now)
    this.#unsent = []
  }

  /** Returns whether anything was said. */
  report(): boolean {
    const { clock, buoy } = this.#stage
    if (!buoy) return false
    const now = clock.now()
    if (this.#unsent.length === 0) this.#unsent = this.#messagesUntil(now + EVENT_MODE_MS)
    const due = this.#unsent.splice(0, this.#unsent.findLastIndex(({ at }) => at <= now) + 1)
    buoy.terminal.say(...due.map(({ text }) => text))
    this.#reportedUntil = due.at(-1)?.at ?? this.#reportedUntil
    return due.length > 0
  }

  /** What the station's detector has made of it. */
  events(): readonly SeaEvent[] {
    const { centre, buoy } = this.#stage
    return buoy ? centre.services.seas.trace(centre.services.buoys.get(buoy.id), true).detector.events : []
  }

  #messagesUntil(end: number): { at: number; text: string }[] {
    const wholeHour = (at: number): number => Math.floor(at / HOUR) * HOUR
    return messagesOf([
      ...this.#sea.samples(wholeHour(this.#reportedUntil), wholeHour(end) + 2 * HOUR, 900),
      ...this.#triggers.flatMap((at) => [
        ...this.#sea.samples(at, at + 4 * MINUTE, 15),
        ...this.#sea.samples(at - 8 * MINUTE, at + EVENT_MODE_MS, 60),
      ]),
    ]).filter(({ at }) => at > this.#reportedUntil)
  }
}
