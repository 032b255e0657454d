import type { DrillState, Scenario } from '../../../shared/drills.ts'
import type { Language } from '../../../shared/messages/catalogue.ts'
import { Refusal } from '../../../shared/messages/index.ts'

/** Starts a drill on a throw-away station beside this one. One runs at a time. */
export interface DrillHost {
  running(): { url: string; title: string } | null
  start(scenario: Scenario): Promise<void>
  stop(): Promise<void>
}

/** The drill that this station exists for. */
export interface Playing {
  state(): DrillState
  setSpeed(speed: number): void
  afterAction(language: Language): Promise<Buffer>
}

/** Each is set by whoever started the station, if it can offer it. */
export class Drills {
  host: DrillHost | undefined
  playing: Playing | undefined

  get hosting(): DrillHost {
    if (!this.host) throw new Refusal('drill.notHere')
    return this.host
  }

  get own(): Playing {
    if (!this.playing) throw new Refusal('record.missing')
    return this.playing
  }
}
