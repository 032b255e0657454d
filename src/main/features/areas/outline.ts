import { simplify } from '@turf/simplify'
import { Clipper, EndType, FillRule, JoinType, type Paths64 } from 'clipper2-ts'
import { crossesItself } from '../../../protocols/cap/crossing.ts'
import { boundsOf, type Bounds, type Ring } from '../../../shared/geometry.ts'

/** The library counts in whole numbers. One is about a metre. */
const PER_DEGREE = 1e5
const FINEST = 10
const COARSEST = 5 * PER_DEGREE

/** What WMO's composer recommends for one area. */
export const USUAL_POINTS = 100

function pathsOf(rings: Ring[]): Paths64 {
  return rings.map((ring) =>
    ring.map(([lon, lat]) => ({ x: Math.round(lon * PER_DEGREE), y: Math.round(lat * PER_DEGREE) })),
  )
}

function box([west, south, east, north]: Bounds): Ring {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ]
}

/** Closed. Not by the clipping library's own way, which measures to an endless line and so can cut off a whole spike. */
function simplified(paths: Paths64, tolerance: number): Paths64 {
  return paths.map((path) => {
    const coordinates = [...path, ...path.slice(0, 1)].map(({ x, y }) => [x, y])
    const line = simplify({ type: 'LineString', coordinates }, { tolerance, highQuality: true, mutate: true })
    return line.coordinates.map(([x = 0, y = 0]) => ({ x, y }))
  })
}

/**
 * Rings that CAP accepts and that cover all the given ones, which may cross themselves. Holes are filled, as CAP has none.
 * Simplifying alone would cut corners off, so each edge is first widened by more than both simplifications can take away.
 */
export function coveringOutline(rings: Ring[], mostPoints = USUAL_POINTS): Ring[] {
  if (rings.length === 0) return []
  const paths = pathsOf(rings)
  const earth = pathsOf([box([-180, -90, 180, 90])])
  const outer = (some: Paths64): Paths64 => some.filter((path) => Clipper.isPositive(path))
  const pointsIn = (some: unknown[][]): number => some.reduce((all, { length }) => all + length, 0)

  for (let tolerance = FINEST; tolerance < COARSEST; tolerance *= 1.4) {
    const edges = simplified(paths, tolerance)
    if (pointsIn(edges) > 1.5 * mostPoints + 4 * edges.length) continue
    const widened = outer(Clipper.inflatePaths(edges, 2 * tolerance + 3, JoinType.Miter, EndType.Square, 1.5))
    const whole = outer(Clipper.intersect(simplified(widened, tolerance), earth, FillRule.NonZero))
    const outline = whole.map((path): Ring =>
      [...path, ...path.slice(0, 1)].map(({ x, y }) => [x / PER_DEGREE, y / PER_DEGREE]),
    )
    if (pointsIn(outline) <= mostPoints && !outline.some(crossesItself)) return outline
  }
  return [box(boundsOf(rings.flat()))]
}
