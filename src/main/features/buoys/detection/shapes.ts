import { MINUTE } from '../../../../shared/time.ts'
import type { Point } from './sea-level.ts'
import { likeness, mean, median, spread } from './statistics.ts'

/**
 * Shaking is the sea floor's acceleration, so its mean over n minutes is a change of velocity over n, and shrinks
 * as 1/n. A wave's does not. A longer look therefore needs less height above the noise.
 */
const LOOKS = [
  { minutes: 4, strays: 0, timesNoise: 3 },
  { minutes: 7, strays: 1, timesNoise: 1.3 },
  { minutes: 12, strays: 2, timesNoise: 0.8 },
]
const TRAIN_MINUTES = 15

export interface Bar {
  thresholdMm: number
  noiseMm: number
  /** When the ground began to shake, while it does. */
  shakenSince: number | undefined
}

const levelsOf = (points: Point[]): number[] => points.map(({ mm }) => mm)

/** The height, with its sign, of the wave that the latest minutes show; else 0. */
export function waveIn(run: Point[], bar: Bar): number {
  const { thresholdMm, noiseMm, shakenSince } = bar
  for (const { minutes, strays, timesNoise } of LOOKS) {
    const levels = levelsOf(run.slice(-minutes))
    if (levels.length < minutes) break
    const middle = median(strays === 0 ? levels.slice(1) : levels)
    const side = Math.sign(middle)
    const height = Math.min(side * middle, strays === 0 ? Infinity : side * mean(levels))
    const needed = Math.max(thresholdMm, timesNoise * noiseMm)
    if (height < needed || levels.filter((mm) => side * mm <= 0).length > strays) continue
    if (shakenSince !== undefined) {
      // Shaking can shift the sensor, and hide the step. So the wave must also stand out of the shaking before it.
      const before = levelsOf(run.slice(0, -minutes).filter(({ at }) => at >= shakenSince))
      const zero = Math.max(side * median(before), side * mean(before))
      if (before.length < 4 || height - zero < needed) continue
    }
    if (roseAsAWave(run, middle, noiseMm)) return middle
  }
  return shortTrain(levelsOf(run.slice(-TRAIN_MINUTES)), thresholdMm)
}

/**
 * Whether the water got to `level` within the run, and over several minutes. A sensor's step is over at once, though a
 * one-minute mean may split it in two; a drift takes hours.
 */
function roseAsAWave(run: Point[], level: number, noiseMm: number): boolean {
  const side = Math.sign(level)
  const raw = run.map(({ mm }) => side * mm)
  // Lone spikes are taken out. The median leaves both a step and a ramp as they are.
  const levels = raw.slice(1, -1).map((_, index) => median(raw.slice(index, index + 3)))
  const top = levels.lastIndexOf(Math.max(...levels.slice(-6)))
  const climb = levels.slice(levels.lastIndexOf(Math.min(...levels.slice(0, top + 1)), top), top + 1)
  const rise = spread(climb)
  const leaps = climb.map((mm, index) => mm - (climb[Math.max(0, index - 2)] ?? mm))
  const leap = Math.max(...leaps)
  const around = spread(climb.slice(Math.max(0, leaps.indexOf(leap) - 4), leaps.indexOf(leap) + 3))
  const isGradual = leap <= 0.55 * rise || around - leap >= Math.max(0.1 * rise, 7, noiseMm)
  return rise >= 0.7 * side * level && isGradual
}

/** Waves of five to ten minutes are too quick for one crest to prove anything. Their smooth swinging both ways does. */
function shortTrain(levels: number[], thresholdMm: number): number {
  const sides = levels.filter((mm) => Math.abs(mm) >= thresholdMm).map(Math.sign)
  const turns = sides.filter((side, index) => side === -(sides[index - 1] ?? 0)).length
  const isTrain = levels.length === TRAIN_MINUTES && sides.length >= 6 && turns >= 2 && likeness(levels) >= 0.4
  return isTrain ? Math.max(...levels) : 0
}

/** The level at which these points lie flat, away from zero; else 0. */
export function plateau(points: Point[], thresholdMm: number, noiseMm: number): number {
  const levels = levelsOf(points)
  const level = median(levels)
  const isFlat = spread(levels) <= Math.max(thresholdMm / 3, 3 * noiseMm, Math.abs(level) / 20)
  return isFlat && Math.abs(level) >= Math.max(thresholdMm, 3 * noiseMm) ? level : 0
}

/** How many of the latest points went out by a jump and came back by one, while those on both sides agree; else 0. */
export function outAndBack(points: Point[], thresholdMm: number): number {
  const levels = levelsOf(points)
  const last = levels.at(-1) ?? 0
  const away = levels.length - 2 - levels.slice(0, -1).findLastIndex((mm) => Math.abs(mm - last) < thresholdMm / 2)
  const out = levels.slice(-1 - away, -1)
  // A one-minute mean may catch either jump halfway.
  const held = away > 2 ? out.slice(1, -1) : out
  const isAbrupt =
    held.some((mm) => Math.abs(mm - last) >= thresholdMm) && (away <= 2 || spread(held) < thresholdMm / 2)
  return away < levels.length - 1 && isAbrupt && Math.abs(last) < thresholdMm ? away : 0
}

export interface Crest {
  at: number
  mm: number
  /** Known once the water has fallen to half the crest. */
  periodMinutes: number | undefined
  isOver: boolean
}

/** The first crest among the points since a wave began, or the highest water so far while it is still rising. */
export function firstCrest(points: Point[], thresholdMm: number): Crest | undefined {
  const levels = levelsOf(points)
  const smooth = levels.map((_, index) => median(levels.slice(Math.max(0, index - 1), index + 2)))
  let top = 0
  let end = 0
  for (; end < levels.length; end++) {
    const [best = 0, here = 0] = [smooth[top], smooth[end]]
    const hasFallen = best >= 0.8 * thresholdMm && here < best / 2
    // A jump from still water is the sensor's, or the mark of a trigger ordered from shore.
    const before = levels.slice(Math.max(0, end - 4), end)
    const isStill = best >= thresholdMm && before.length === 4 && spread(before) < best / 8
    const jumps = isStill && (levels[end] ?? 0) - best > thresholdMm
    if (hasFallen || jumps) break
    if (here > best) top = end
  }
  const height = smooth[top] ?? 0
  if (height < thresholdMm / 2) return undefined
  // The median blunts a sharp crest, so the reading itself is given unless it is a spike.
  const near = points.slice(Math.max(0, top - 1), Math.min(end, top + 3)).filter(({ mm }) => mm <= 2.2 * height)
  const { at, mm } = near.reduce((a, b) => (b.mm > a.mm ? b : a), { at: points[top]?.at ?? 0, mm: height })
  const width = crossing(points, top, 1, mm / 2) - crossing(points, top, -1, mm / 2)
  // A sine is above half its height for a third of its period.
  const periodMinutes = Number.isNaN(width) ? undefined : Math.round((3 * width) / MINUTE)
  return { at, mm: Math.round(mm), periodMinutes, isOver: end < levels.length && periodMinutes !== undefined }
}

/** When the water passes a level for two points running, going one way from a point above it. NaN if it has not. */
function crossing(points: Point[], from: number, way: 1 | -1, level: number): number {
  for (let index = from; ; index += way) {
    const [above, below, beyond] = [points[index], points[index + way], points[index + 2 * way]]
    if (!above || !below || !beyond) return NaN
    if (above.mm >= level && below.mm < level && beyond.mm < level)
      return above.at + ((below.at - above.at) * (above.mm - level)) / (above.mm - below.mm)
  }
}
