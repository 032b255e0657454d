import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import type { Figure } from './records.ts'
import { tally, totalOf, type Assessment } from './tally.ts'

/** Each is `[place, figure]`, oldest first unless it gives its time. A place is an area's path, then `:site`. */
function assessments(...lines: [string, Figure, number?][]): Assessment[] {
  return lines.map(([place, quantity, at], index) => {
    const [areaPath = '', site = ''] = place.split(':')
    return {
      id: String(index),
      enabled: true,
      areaPath,
      fields: { damageTypeId: 'dead', at: at ?? index, quantity, site, loss: null, people: [] },
    }
  })
}

const total = (all: Assessment[]) => totalOf(all, tally(all))

it.each<[string, [string, Figure, number?][], number | null, boolean?]>([
  [
    'a newer figure supersedes',
    [
      ['/a/', 3],
      ['/a/', 5],
    ],
    5,
  ],
  [
    'also when it is lower',
    [
      ['/a/', 5],
      ['/a/', 0],
    ],
    0,
  ],
  [
    'an older one typed later does not',
    [
      ['/a/', 5, 9],
      ['/a/', 3, 1],
    ],
    5,
  ],
  [
    '"not reported" does not',
    [
      ['/a/', 5],
      ['/a/', null],
    ],
    5,
  ],
  ['"not reported" is not zero', [['/a/', null]], null],
  [
    'a count ends "not yet counted"',
    [
      ['/a/', 'uncounted'],
      ['/a/', 4],
    ],
    4,
  ],
  [
    'places add up, and one not yet counted shows',
    [
      ['/a/:x', 2],
      ['/a/:y', 3],
      ['/b/', 'uncounted'],
    ],
    5,
    true,
  ],
  [
    'a site is the same however it is typed',
    [
      ['/a/:El Peñón', 2],
      ['/a/:el penon.', 3],
    ],
    3,
  ],
  [
    "an area's total includes its places",
    [
      ['/a/b/', 6],
      ['/a/:x', 1],
      ['/a/', 10],
    ],
    10,
  ],
  [
    'newer detail may outgrow it',
    [
      ['/a/', 10],
      ['/a/b/', 8],
      ['/a/c/', 7],
    ],
    15,
  ],
  [
    'a newer, lower total overrules older detail',
    [
      ['/a/b/', 8],
      ['/a/c/', 7],
      ['/a/', 10],
    ],
    10,
  ],
  [
    'at every level',
    [
      ['/a/b/c/', 9],
      ['/a/', 4],
      ['/a/b/', 12],
    ],
    12,
  ],
  [
    'an area not yet counted keeps its counted places',
    [
      ['/a/b/', 8],
      ['/a/', 'uncounted'],
    ],
    8,
    true,
  ],
])('%s', (_rule, lines, counted, pending = false) => {
  expect(total(assessments(...lines))).toEqual({ counted, pending })
})

it('lets a place that is reassessed raise an older total, without bringing back what that total overruled', () => {
  expect(total(assessments(['/a/b/', 5], ['/a/c/', 7], ['/a/', 12], ['/a/b/', 8])).counted).toBe(15)
  expect(total(assessments(['/a/b/', 8], ['/a/c/', 7], ['/a/', 10], ['/a/b/', 9])).counted).toBe(10)
})

it('lets the earlier figure stand again when the later is disabled', () => {
  const all = assessments(['/a/', 3], ['/a/', 50]).map((each, index) => ({ ...each, enabled: index === 0 }))
  expect([...tally(all).values()].map(({ state, counted }) => [state, counted])).toEqual([
    ['current', 3],
    ['disabled', null],
  ])
})

it('keeps estimated losses until a later assessment gives any', () => {
  const losses = (...amounts: (number | null)[]) => {
    const all = assessments(['/a/', 1], ['/a/', 2]).map((each, index) => ({
      ...each,
      fields: { ...each.fields, loss: amounts[index] ?? null },
    }))
    return [...tally(all).values()].map(({ loss }) => loss)
  }
  expect([losses(900, null), losses(900, 400)]).toEqual([
    [900, null],
    [null, 400],
  ])
})

const places = fc.constantFrom('/a/', '/a/:x', '/a/b/', '/a/b/:x', '/a/b/c/', '/a/d/')
const histories = fc.array(fc.tuple(places, fc.nat(50)), { maxLength: 12 })

it('gives exactly the newest figure for the whole, whatever came before it', async () => {
  await fc.assert(
    fc.property(
      histories,
      fc.nat(200),
      (history, newest) => total(assessments(...history, ['/a/', newest])).counted === newest,
    ),
  )
})

it('does not depend on the order in which assessments arrive', async () => {
  await fc.assert(
    fc.property(histories, (history) => {
      const all = assessments(...history)
      expect(tally(all.toReversed())).toEqual(tally(all))
    }),
  )
})
