import { orient2d } from 'robust-predicates'
import type { Position } from './model.ts'
import { samePoint } from './shapes.ts'

/** Positive when `c` is above the line from `a` on the left to `b` on the right, and exactly zero when it is on it. */
function side(a: Position, b: Position, c: Position): number {
  return -Math.sign(orient2d(a[0], a[1], b[0], b[1], c[0], c[1]))
}

function leftToRight(a: Position, b: Position): number {
  return a[0] - b[0] || a[1] - b[1]
}

/**
 * Whether a closed ring crosses or touches itself, on the flat plane of degrees. A point that repeats its neighbour is
 * skipped. It sweeps from west to east (Shamos and Hoey), comparing each edge only with those next to it.
 */
export function crossesItself(closed: Position[]): boolean {
  const ring = closed.filter((point, index) => index > 0 && !samePoint(point, closed[index - 1]))
  const at = (index: number): Position => ring[(index + ring.length) % ring.length] ?? [NaN, NaN]
  // Edge n joins points n and n + 1.
  const endsOf = (edge: number): [Position, Position] =>
    leftToRight(at(edge), at(edge + 1)) < 0 ? [at(edge), at(edge + 1)] : [at(edge + 1), at(edge)]
  /** The edges that the sweep is crossing, from south to north. */
  const open = new Int32Array(ring.length)
  let size = 0
  const crossBelow = (place: number): boolean => {
    if (place <= 0 || place >= size) return false
    const [[a, b], [c, d]] = [endsOf(open[place - 1] ?? 0), endsOf(open[place] ?? 0)]
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
  }

  let previous: Position | undefined
  for (const index of ring.map((_, each) => each).sort((a, b) => leftToRight(at(a), at(b)))) {
    const point = at(index)
    if (samePoint(point, previous)) return true
    previous = point

    const sideOf = (place: number): number => side(...endsOf(open[place] ?? 0), point)
    let first = 0
    for (let end = size; first < end;) {
      const middle = (first + end) >> 1
      if (sideOf(middle) > 0) first = middle + 1
      else end = middle
    }
    let through = 0
    while (first + through < size && sideOf(first + through) === 0) through++

    const starting = [index - 1, index].filter((edge) => endsOf(edge)[0] === point)
    // Only its own edges may pass through a point.
    if (through !== 2 - starting.length) return true
    const turn = starting.length === 2 ? side(point, at(index - 1), at(index + 1)) : 1
    if (turn === 0) return true
    if (through !== starting.length) open.copyWithin(first + starting.length, first + through, size)
    open.set(turn > 0 ? starting : starting.reverse(), first)
    size += starting.length - through
    if (crossBelow(first) || crossBelow(first + starting.length)) return true
  }
  return false
}
