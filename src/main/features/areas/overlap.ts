import { booleanIntersects } from '@turf/boolean-intersects'
import { boundsOf, type Bounds, type Ring } from '../../../shared/geometry.ts'

const knownBounds = new WeakMap<Ring, Bounds>()

export function overlaps(some: Ring[], others: Ring[]): boolean {
  return some.some((a) =>
    others.some(
      (b) =>
        boxesMeet(a, b) &&
        booleanIntersects({ type: 'Polygon', coordinates: [a] }, { type: 'Polygon', coordinates: [b] }),
    ),
  )
}

function boxesMeet(a: Ring, b: Ring): boolean {
  const [first, second] = [bounds(a), bounds(b)]
  return first[0] <= second[2] && second[0] <= first[2] && first[1] <= second[3] && second[1] <= first[3]
}

function bounds(ring: Ring): Bounds {
  const box = knownBounds.get(ring) ?? boundsOf(ring)
  knownBounds.set(ring, box)
  return box
}
