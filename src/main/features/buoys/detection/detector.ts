import type { Position } from '../../../../protocols/cap/model.ts'
import type { Sample } from '../../../../protocols/dart/sample.ts'
import { greatCircleKm } from '../../../../shared/coordinates.ts'
import { HOUR, MINUTE, SECOND } from '../../../../shared/time.ts'
import { ruptureKm, type Origin } from '../../../../shared/tsunami/quakes.ts'
import { USUAL_THRESHOLD_MM, type SeaEvent } from '../../../../shared/tsunami/sea.ts'
import { SeaLevel, type Point } from './sea-level.ts'
import { firstCrest, outAndBack, plateau, waveIn } from './shapes.ts'
import { median, spread } from './statistics.ts'

/** The highest tsunami ever measured in deep water was about 5 m, over the rupture itself. */
const IMPOSSIBLE_MM = 6000
const RISE_MS = 30 * MINUTE
const RINGING_MS = 48 * HOUR
const SUSPECT_MS = 30 * MINUTE
/** An episode lasts until its sign has been absent for this long. */
const EPISODE_MS = { tsunami: 12 * HOUR, shaking: HOUR, spike: 10 * MINUTE, fault: HOUR }

/** Kilometres a second: over the deepest ocean, over shallow seas, and of the first seismic wave. */
const SPEEDS = { fastest: 0.25, slowest: 0.12, seismic: 10 }
const SMALLEST_SOURCE = 6.5

export interface Reading {
  /** Above the tide. Null for a value that cannot be the sea's, and while the tide is not yet known. */
  levelMm: number | null
  /** What a wave has to reach just now. */
  thresholdMm: number
}

/** Tells a tsunami from shaking, spikes and sensor faults, one sample at a time, from the past alone. */
export class Detector {
  /** An event's figures are filled in as its wave passes. */
  readonly events: SeaEvent[] = []
  /** The earthquakes known so far. It works with none. */
  origins: Origin[] = []
  readonly #position: Position
  readonly #thresholdMm: number
  readonly #level = new SeaLevel()
  readonly #open = new Map<SeaEvent['kind'], SeaEvent>()
  #impossible: Point[] = []
  #rejectedAt: number[] = []
  /** When the wave whose first crest is still being measured began. */
  #measuringFrom: number | undefined

  constructor(position: Position, thresholdMm = USUAL_THRESHOLD_MM) {
    this.#position = position
    this.#thresholdMm = thresholdMm
  }

  /** Samples must come oldest first. */
  push(sample: Sample): Reading {
    const { at } = sample
    const tide = this.#level.expected(sample)
    const levelMm = sample.mm - tide.mm
    const timing = this.#timing(at)
    // An origin moves the bar and never blinds: it may be wrong, or not the only source.
    const isSuspect = at - (this.#rejectedAt.at(-1) ?? -Infinity) < SUSPECT_MS
    const caution = isSuspect || timing === 'too-early' ? 2 : timing === 'due' ? 0.85 : 1
    const thresholdMm = Math.max(caution * this.#thresholdMm, 4 * tide.doubt, this.#restlessMm(at))
    if (Math.abs(levelMm) > IMPOSSIBLE_MM + 4 * tide.doubt) {
      this.#reject({ at, mm: levelMm })
      return { levelMm: null, thresholdMm }
    }
    this.#impossible = []
    this.#level.add(sample, tide.mm)
    const noiseMm = this.#level.noise()
    this.#judge(at, thresholdMm, noiseMm * (timing === 'too-early' ? 2 : 1), timing === 'due')
    const isTideKnown = tide.doubt < 10 * this.#thresholdMm
    return { levelMm: isTideKnown ? levelMm : null, thresholdMm: Math.max(thresholdMm, 3 * noiseMm) }
  }

  /** A new wave has to stand out of the sea that came before it, and of the last tsunami's ringing. */
  #restlessMm(at: number): number {
    const rings = !this.#ongoing('tsunami', at) && at - (this.#open.get('tsunami')?.lastAt ?? -Infinity) < RINGING_MS
    return Math.min(rings ? Infinity : 5 * this.#level.unrestMm, 2 * this.#thresholdMm)
  }

  #judge(at: number, thresholdMm: number, noiseMm: number, isDue: boolean): void {
    const run = this.#level.run(RISE_MS)
    const isDense = run.length >= 4
    const shaking = this.#ongoing('shaking', at)
    const shakenSince = shaking && at - shaking.lastAt < RISE_MS ? shaking.declaredAt : undefined
    const level = isDense ? waveIn(run, { thresholdMm, noiseMm, shakenSince }) : this.#coarseLevel(thresholdMm, isDue)
    // Among many impossible values the possible ones prove nothing, unless an earthquake explains them all.
    const isRaving = this.#rejectedAt.filter((each) => at - each < SUSPECT_MS / 2).length >= 3
    const isWave = level !== 0 && (isDue || !isRaving)
    if (isWave) this.#declare(at, level, isDense ? run : this.#level.recent(HOUR))
    this.#measure(at)

    const glitchMm = isDense ? thresholdMm : 2 * thresholdMm
    const flat = isDense ? run.slice(-15) : this.#level.recent(45 * MINUTE)
    const offset = !isWave && flat.length >= (isDense ? 15 : 4) ? plateau(flat, glitchMm, noiseMm) : 0
    if (offset !== 0 && this.#measuringFrom === undefined) {
      this.#level.settleAt(offset)
      this.#note('fault', at, offset)
    }
    // A wave train is rough too, and has been told already.
    if (this.#ongoing('tsunami', at)) return
    const latest = run.at(-1)?.mm ?? 0
    if (noiseMm >= this.#thresholdMm / 2 && (shaking ?? this.#level.isJittery())) this.#note('shaking', at, latest)
    else if (!shaking) this.#noteGlitch(at, isDense ? run : this.#level.recent(90 * MINUTE), glitchMm)
  }

  /**
   * Four readings an hour show no shape, so they must be twice as high, and either swing both ways or come when an
   * earthquake's wave is due. A flat excursion is the sensor's.
   */
  #coarseLevel(thresholdMm: number, isDue: boolean): number {
    const points = this.#level.recent(75 * MINUTE)
    const apart = points.filter(({ at }, index) => at - (points[index - 1]?.at ?? -Infinity) > 5 * MINUTE)
    const high = apart.map(({ mm }) => mm).filter((mm) => Math.abs(mm) >= 2 * thresholdMm)
    const latest = points.at(-1)?.mm ?? 0
    const swingsBothWays = high.some((mm) => mm > 0) && high.some((mm) => mm < 0)
    const moves = high.length >= 2 && spread(high) >= Math.max(thresholdMm, Math.abs(median(high)) / 4)
    return high.at(-1) === latest && (isDue ? moves : swingsBothWays && high.length >= 3) ? latest : 0
  }

  #declare(at: number, level: number, points: Point[]): void {
    if (!this.#ongoing('tsunami', at)) {
      // The crest that gave it away may not be the first. Under shaking, though, an earlier one cannot be trusted.
      const calm = points.slice(0, -3).findLast(({ mm }) => Math.sign(level) * mm < Math.abs(level) / 4)
      const start = this.#ongoing('shaking', at) && calm ? calm : points[0]
      this.#measuringFrom = start?.at
    }
    this.#note('tsunami', at, level)
  }

  #measure(at: number): void {
    const wave = this.#open.get('tsunami')
    if (!wave || this.#measuringFrom === undefined) return
    const from = this.#measuringFrom
    const crest = firstCrest(this.#level.recent(at - from + MINUTE), this.#thresholdMm)
    if (crest) {
      Object.assign(wave, { crestMm: crest.mm, crestAt: crest.at, largestMm: Math.max(wave.largestMm, crest.mm) })
      if (crest.periodMinutes !== undefined) wave.periodMinutes = crest.periodMinutes
    }
    if (crest?.isOver || at - from > 90 * MINUTE) this.#measuringFrom = undefined
  }

  #noteGlitch(at: number, points: Point[], thresholdMm: number): void {
    const away = outAndBack(points, thresholdMm)
    const isLone = away === 1 || (away === 2 && at - (points.at(-3)?.at ?? 0) < 5 * MINUTE)
    if (away > 0) this.#note(isLone ? 'spike' : 'fault', at, points.at(-2)?.mm ?? 0)
  }

  #reject(point: Point): void {
    const { at, mm } = point
    this.#rejectedAt = [...this.#rejectedAt.slice(-2), at]
    // Beside the rupture, shaking alone can press as hard as tens of metres of water.
    const isShaken = this.origins.some(
      (origin) => this.#timingOf(origin, at) !== 'none' && at - origin.at < 15 * MINUTE,
    )
    this.#note(isShaken ? 'shaking' : 'fault', at, mm)
    // A buoy that was laid again, at another depth, must not be blind for ever.
    const kept = this.#impossible.filter((each) => Math.abs(each.mm - mm) < IMPOSSIBLE_MM / 2)
    this.#impossible = [...kept.slice(-500), point]
    if (kept.length >= 4 && at - (kept[0]?.at ?? at) >= HOUR) this.#level.startAgain()
  }

  #note(kind: SeaEvent['kind'], at: number, mm: number): void {
    const event = this.#ongoing(kind, at) ?? { kind, declaredAt: at, lastAt: at, largestMm: 0 }
    if (this.#open.get(kind) !== event) this.events.push(event)
    this.#open.set(kind, event)
    event.lastAt = at
    event.largestMm = Math.max(event.largestMm, Math.round(Math.abs(mm)))
  }

  #ongoing(kind: SeaEvent['kind'], at: number): SeaEvent | undefined {
    const event = this.#open.get(kind)
    return event && at - event.lastAt <= EPISODE_MS[kind] ? event : undefined
  }

  #timing(at: number): 'due' | 'too-early' | 'none' {
    const timings = this.origins.map((origin) => this.#timingOf(origin, at))
    return timings.includes('due') ? 'due' : timings.includes('too-early') ? 'too-early' : 'none'
  }

  /** `too-early`: the ground here may be shaking, and no wave of that earthquake can have come yet. */
  #timingOf({ at: originAt, position, magnitude }: Origin, at: number): 'due' | 'too-early' | 'none' {
    const km = greatCircleKm(position, this.#position)
    const seconds = (at - originAt) / SECOND
    if (seconds < km / SPEEDS.seismic) return 'none'
    if (seconds < (km - ruptureKm(magnitude)) / SPEEDS.fastest) return at - originAt < 3 * HOUR ? 'too-early' : 'none'
    return magnitude >= SMALLEST_SOURCE && seconds < km / SPEEDS.slowest + (3 * HOUR) / SECOND ? 'due' : 'none'
  }
}
