import { percentile } from './report.ts'

export type Reading = [minute: number, value: number]

/** The lowest of each minute. Workers and bursts come and go, while a leak raises the floor. */
export function byMinute(readings: Reading[]) {
  const minutes = Map.groupBy(readings, ([minute]) => Math.floor(minute))
  return [...minutes].map(([minute, own]): Reading => [minute, Math.min(...own.map(([, value]) => value))])
}

/** Theil and Sen's slope, per minute: the median over all pairs. It is NaN, and so meets no target, without two. */
export function slopeOf(readings: Reading[]) {
  const slopes = readings.flatMap(([from, first], index) =>
    readings.slice(index + 1).map(([to, second]) => (second - first) / (to - from)),
  )
  return percentile(slopes, 0.5)
}
