import type { Cadence, Sample } from '../../../../protocols/dart/sample.ts'
import { HOUR, MINUTE } from '../../../../shared/time.ts'
import { kinks, likeness, mean, median, spread } from './statistics.ts'
import { Tide } from './tide.ts'

/** One minute's height above the tide, from the best that the minute has. */
export interface Point {
  at: number
  mm: number
}

interface Minute extends Point {
  tideMm: number
  samples: Sample[]
}

/** The tide learns only from what is this old, or it would absorb the wave as the buoy's own detector does. */
const LAG_MS = 30 * MINUTE
const LESSON_MS = 5 * MINUTE
/** Past this doubt, after a gap or a cold start, a fresh anchor is worth more than the lag. */
const TOO_DOUBTFUL_MM = 12
/** Long enough to see whether the anchor is shaking. */
const SETTLED_MS = 5 * MINUTE
const BACKGROUND_MM = 2.5
const UNREST_MS = 8 * HOUR
const LONGEST_LESSON_MS = 15 * MINUTE
/** So that one great wave, or one fault, does not count as hours of rough sea. */
const MOST_UNREST_MM = 25
const KEPT_MS = 2 * HOUR
const NOISE_MS = 12 * MINUTE
const CALM_MM = 15
const BURST_MS = 5 * MINUTE
/** A lost minute or two does not break a run. */
const LONGEST_STEP_MS = 3.5 * MINUTE

/** Turns samples of any cadence into the recent tide-free level, minute by minute, with its noise. */
export class SeaLevel {
  #tide: Tide | undefined
  #minutes: Minute[] = []
  #unlearned: Minute[] = []
  #burst: Point[] = []
  #unrestMm = BACKGROUND_MM
  #learnedAt = 0

  /** How far the sea has usually stood from the tide over the last hours. */
  get unrestMm(): number {
    return this.#unrestMm
  }

  /** Before any sample there is nothing to expect but the sample itself. */
  expected({ at, mm }: Sample): { mm: number; doubt: number } {
    const tide = (this.#tide ??= new Tide(at, mm))
    let expected = tide.predict(at)
    for (let first = this.#unlearned[0]; first; first = this.#unlearned[0]) {
      const isClosed = at >= first.at + SETTLED_MS
      if (!isClosed || (at - first.at < LAG_MS && expected.doubt < TOO_DOUBTFUL_MM)) break
      this.#learn(tide, first.at + LESSON_MS, at - MINUTE)
      const doubted = expected.doubt >= TOO_DOUBTFUL_MM
      expected = tide.predict(at)
      if (doubted) this.#measureAgain(tide)
    }
    return expected
  }

  add(sample: Sample, tideMm: number): void {
    const { at, cadence, mm } = sample
    let minute = this.#minutes.at(-1)
    if (!minute || Math.floor(minute.at / MINUTE) !== Math.floor(at / MINUTE)) {
      minute = { at, mm: 0, tideMm, samples: [] }
      this.#minutes.push(minute)
      this.#unlearned.push(minute)
      while ((this.#minutes[0]?.at ?? at) < at - KEPT_MS) this.#minutes.shift()
    }
    // Each is moved along the tide to the minute's first instant.
    minute.samples.push({ ...sample, mm: mm - tideMm + minute.tideMm })
    minute.mm = heightOf(minute.samples) - minute.tideMm
    this.#burst = this.#burst.filter((each) => each.at > at - BURST_MS)
    if (cadence === 15) this.#burst.push({ at, mm: mm - tideMm })
  }

  /** The latest points, up to this long before the last. */
  recent(milliseconds: number): Point[] {
    const from = (this.#minutes.at(-1)?.at ?? 0) - milliseconds
    return this.#minutes.filter(({ at }) => at >= from)
  }

  /** The latest points that follow one another closely enough to show a wave's shape. */
  run(milliseconds: number): Point[] {
    const points = this.recent(milliseconds)
    const start = points.findLastIndex(({ at }, index) => at - (points[index - 1]?.at ?? at) > LONGEST_STEP_MS)
    return points.slice(Math.max(0, start))
  }

  /** The size of what changes from sample to sample. It is a median, so that a spike or a wave's crest is not noise. */
  noise(): number {
    const levels = (points: Point[]): number[] => points.map(({ mm }) => mm)
    const [slow, quick] = [kinks(levels(this.run(NOISE_MS))), kinks(levels(this.#burst))]
    // A one-minute mean keeps about half of what 15-second values show.
    return Math.max(slow.length >= 3 ? median(slow) : 0, quick.length >= 7 ? median(quick) / 2 : 0)
  }

  /** Whether the level turns from one sample to the next, as no wave does. */
  isJittery(): boolean {
    const steps = (points: Point[]): number[] => points.slice(1).map(({ mm }, index) => mm - (points[index]?.mm ?? 0))
    return [this.#burst, this.run(8 * MINUTE)].some((points) => points.length >= 6 && likeness(steps(points)) < -0.1)
  }

  /** Takes the level to have moved for good, and forgets what came before. */
  settleAt(mm: number): void {
    this.#tide?.shift(mm)
    this.#minutes = []
    this.#unlearned = []
    this.#burst = []
  }

  startAgain(): void {
    this.settleAt(0)
    this.#tide = undefined
  }

  #learn(tide: Tide, until: number, latest: number): void {
    const count = this.#unlearned.findLastIndex(({ at }) => at < until && at <= latest) + 1
    const lesson = this.#unlearned.splice(0, count)
    const levels = lesson.map(({ mm }) => mm)
    const middle = lesson[lesson.length >> 1]
    if (!middle) return
    const values = lesson.flatMap(({ samples, tideMm }) => samples.map(({ mm }) => mm - tideMm))
    // Shaking that has only just begun shows in the minutes after the lesson.
    const noiseMm = latest - middle.at < NOISE_MS ? this.noise() : 0
    const scatter = Math.max(BACKGROUND_MM, this.#unrestMm - BACKGROUND_MM, spread(values) / 2, noiseMm)
    tide.learn(middle.at, middle.tideMm + median(levels), scatter)
    const weight = Math.min(middle.at - this.#learnedAt, LONGEST_LESSON_MS) / UNREST_MS
    this.#unrestMm += weight * (Math.min(Math.abs(median(levels)), MOST_UNREST_MM) - this.#unrestMm)
    this.#learnedAt = middle.at
  }

  #measureAgain(tide: Tide): void {
    for (const minute of this.#minutes) {
      const tideMm = tide.predict(minute.at).mm
      Object.assign(minute, { tideMm, mm: minute.mm + minute.tideMm - tideMm })
    }
  }
}

/** A mean damps shaking, but takes in any spike. Calm 15-second values are therefore believed over it. */
function heightOf(samples: Sample[]): number {
  const of = (wanted: Cadence): number[] => samples.filter(({ cadence }) => cadence === wanted).map(({ mm }) => mm)
  const [quick, means] = [of(15), of(60)]
  if (quick.length >= 2 && spread(quick) < CALM_MM) return median(quick)
  return mean(means.length > 0 ? means : samples.map(({ mm }) => mm))
}
