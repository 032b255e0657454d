import type { Cadence, Sample } from '../../protocols/dart/sample.ts'
import { HOUR, MINUTE, SECOND } from '../../shared/time.ts'

/** Something added to the tide: millimetres at an instant. */
export type Disturbance = (at: number) => number

const STEP_MS = 15 * SECOND

/** From -1 to 1, and always the same for one instant and seed. */
function noise(at: number, seed: number): number {
  let bits = Math.imul(Math.round(at / STEP_MS) ^ Math.imul(seed, 0x9e3779b1), 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 15), 0xc2b2ae35)
  bits = Math.imul(bits ^ (bits >>> 13), 0x27d4eb2f)
  return (bits ^ (bits >>> 16)) / 2 ** 31
}

/** The floor's acceleration, as the change of a random velocity. It builds up in a minute or two and dies away. */
export function shaking(from: number, mm: number, seed = 1): Disturbance {
  const velocity = (at: number): number => {
    const minutes = (at - from) / MINUTE
    return minutes <= 0 ? 0 : mm * Math.min(1, minutes / 1.5) * Math.exp(-minutes / 12) * noise(at, seed)
  }
  return (at) => velocity(at) - velocity(at - STEP_MS)
}

/** A train whose first crest is about `mm` high. A negative height leads with a trough. */
export function wave(from: number, mm: number, periodMinutes: number): Disturbance {
  return (at) => {
    const cycles = (at - from) / (periodMinutes * MINUTE)
    if (cycles <= 0) return 0
    const envelope = cycles < 0.25 ? Math.sin(2 * Math.PI * cycles) : Math.exp(0.25 - cycles)
    return mm * envelope * Math.sin(2 * Math.PI * cycles)
  }
}

/** A sensor's jump, for good or for a while. */
export function offset(from: number, mm: number, milliseconds = Infinity): Disturbance {
  return (at) => (at >= from && at < from + milliseconds ? mm : 0)
}

/** An invented sea: the same heights whenever it is asked, so a buoy can be started again. */
export class Sea {
  readonly disturbances: Disturbance[]
  readonly #seed: number

  constructor(disturbances: Disturbance[] = [], seed = 0) {
    this.disturbances = disturbances
    this.#seed = seed
  }

  samples(from: number, to: number, cadence: Cadence): Sample[] {
    const samples: Sample[] = []
    const step = cadence * SECOND
    for (let at = Math.ceil(from / step) * step; at < to; at += step) {
      const spots = (cadence === 60 ? [-2, -1, 0, 1] : [0]).map((steps) => this.#heightAt(at + steps * STEP_MS))
      samples.push({ at, cadence, mm: Math.round(spots.reduce((sum, mm) => sum + mm) / spots.length) })
    }
    return samples
  }

  #heightAt(at: number): number {
    const swing = (mm: number, hours: number): number =>
      mm * Math.sin((2 * Math.PI * at) / (hours * HOUR) + this.#seed * hours)
    const tide = swing(620, 12.4206) + swing(170, 12) + swing(130, 12.6583) + swing(110, 23.9345) + swing(40, 25.8193)
    const weather = swing(25, 97) + swing(2, 2.3) + 2 * noise(at, this.#seed)
    return this.disturbances.reduce((mm, disturbance) => mm + disturbance(at), 3_000_000 + tide + weather)
  }
}
