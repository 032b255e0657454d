import type { Position } from '../../../protocols/cap/model.ts'
import type { Sample } from '../../../protocols/dart/sample.ts'
import { HOUR } from '../../../shared/time.ts'
import type { Origin } from '../../../shared/tsunami/quakes.ts'
import type { SeaPoint, Series } from '../../../shared/tsunami/sea.ts'
import { Detector } from './detection/detector.ts'
import { Mofjeld } from './detection/mofjeld.ts'

const EVENT_MODE_MS = 3 * HOUR
/** More than a chart has pixels for. */
const MOST_BUCKETS = 700

export type Analysis = Omit<Series, 'span'>

/** A run of samples, with all that the detector made of them. */
export class Trace {
  readonly detector: Detector
  readonly points: SeaPoint[] = []

  constructor(position: Position, origins: Origin[], thresholdMm?: number) {
    this.detector = new Detector(position, thresholdMm)
    this.detector.origins = origins
  }

  push(samples: Sample[]): this {
    for (const sample of samples) {
      const { levelMm, thresholdMm } = this.detector.push(sample)
      this.points.push([sample.at, sample.mm, levelMm === null ? null : Math.round(levelMm), Math.round(thresholdMm)])
    }
    return this
  }
}

/** A whole record, through the live detector and through the buoy's own. */
export function analyse(samples: Sample[], position: Position, origins: Origin[], thresholdMm?: number): Analysis {
  const { points, detector } = new Trace(position, origins, thresholdMm).push(samples)
  const mofjeld = new Mofjeld()
  const hits = samples.filter((sample) => mofjeld.push(sample)).map(({ at }) => at)
  return {
    points,
    events: detector.events,
    baseline: hits.filter((at, index) => at - (hits[index - 1] ?? -Infinity) > EVENT_MODE_MS),
  }
}

/** The part between two instants, thinned so that no peak is lost. With `knownAt`, only what was known by then. */
export function seriesOf({ points, events, baseline }: Analysis, from: number, to: number, knownAt = Infinity): Series {
  const known = points.filter(([at]) => at <= knownAt)
  const shown = known.filter(([at]) => at >= from && at <= to)
  const [first, last] = [shown[0]?.[0] ?? 0, shown.at(-1)?.[0] ?? 0]
  const height = ([, , level]: SeaPoint): number => level ?? 0
  const extremes = (bucket: SeaPoint[]): SeaPoint[] => {
    const sorted = bucket.toSorted((a, b) => height(a) - height(b))
    return bucket.filter((point) => point === sorted[0] || point === sorted.at(-1))
  }
  const buckets = Map.groupBy(shown, ([at]) => Math.floor((MOST_BUCKETS * (at - first)) / (last - first + 1)))
  return {
    span: known[0] ? [known[0][0], known.at(-1)?.[0] ?? 0] : null,
    points: shown.length > 2 * MOST_BUCKETS ? [...buckets.values()].flatMap(extremes) : shown,
    events: events.filter(({ declaredAt }) => declaredAt <= knownAt).map((event) => asKnown(event, known, knownAt)),
    baseline: baseline.filter((at) => at <= knownAt),
  }
}

/** An event without the figures that were measured later. */
export function asKnown(
  event: Analysis['events'][number],
  points: SeaPoint[],
  knownAt: number,
): Analysis['events'][number] {
  if (event.lastAt <= knownAt && (event.crestAt ?? 0) <= knownAt) return event
  const { kind, declaredAt, crestAt = Infinity } = event
  const largestMm = points.reduce(
    (largest, [at, , level]) => (at >= declaredAt && at <= knownAt ? Math.max(largest, Math.abs(level ?? 0)) : largest),
    0,
  )
  return {
    ...(crestAt <= knownAt && event),
    kind,
    declaredAt,
    lastAt: knownAt,
    largestMm: Math.min(largestMm, event.largestMm),
  }
}
