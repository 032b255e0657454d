import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { crossesItself } from './crossing.ts'
import type { Position } from './model.ts'

/** Every pair of edges, in whole numbers, where arithmetic is exact. */
function byEveryPair(ring: Position[]) {
  const at = (index: number) => ring[index % ring.length] as Position
  const turn = (a: Position, b: Position, c: Position) =>
    Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
  const liesOn = (a: Position, b: Position, c: Position) =>
    turn(a, b, c) === 0 && (a[0] - c[0]) * (b[0] - c[0]) + (a[1] - c[1]) * (b[1] - c[1]) <= 0
  return ring.some((a, i) =>
    ring.some((c, j) => {
      const [b, d] = [at(i + 1), at(j + 1)]
      const touches = j !== i && j !== (i + 1) % ring.length && liesOn(a, b, c)
      return touches || (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0)
    }),
  )
}

it('agrees with trying every pair of edges, on a grid so small that points touch and line up', async () => {
  const points = fc.uniqueArray(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 3, maxLength: 12, selector: String })
  const verdicts = new Set<boolean>()
  const property = fc.property(points, fc.boolean(), (some, isStar) => {
    const angle = ([x, y]: Position) => Math.atan2(y - 3.1, x - 2.9)
    const ring = isStar ? some.toSorted((a, b) => angle(a) - angle(b)) : some
    verdicts.add(byEveryPair(ring))
    expect(crossesItself([...ring, ring[0] as Position])).toBe(byEveryPair(ring))
  })
  await fc.assert(property, { numRuns: 5000 })
  expect(verdicts.size).toBe(2)
})

it('skips a repeated neighbour, but not a point that is visited twice', () => {
  const ring = (text: string) => text.split(' ').map((pair) => pair.split(',').map(Number) as Position)
  expect(['0,0 0,1 0,1 1,1 0,0 0,0', '0,0 1,1 2,0 2,2 1,1 0,2 0,0'].map(ring).map(crossesItself)).toEqual([false, true])
})
