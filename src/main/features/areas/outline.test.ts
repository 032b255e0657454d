import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon'
import * as fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { dataPath, has } from '../../../../tests/support/needs.ts'
import { crossesItself } from '../../../protocols/cap/crossing.ts'
import type { Position } from '../../../protocols/cap/model.ts'
import type { Ring } from '../../../shared/geometry.ts'
import { coveringOutline } from './outline.ts'
import { packOf } from './pack.ts'
import { readNamedShapes } from './shape-files.ts'

function faultsOf(rings: Ring[]) {
  const outline = coveringOutline(rings)
  const middles = rings.flatMap((ring) =>
    ring.slice(1).map(([x, y], at): Position => [(x + (ring[at]?.[0] ?? x)) / 2, (y + (ring[at]?.[1] ?? y)) / 2]),
  )
  const uncovered = [...rings.flat(), ...middles].filter(
    (point) => !outline.some((ring) => booleanPointInPolygon(point, { type: 'Polygon', coordinates: [ring] })),
  )
  return [
    uncovered.length > 0 && 'uncovered',
    outline.some(crossesItself) && 'crossing',
    outline.flat().length > 100 && 'too many points',
  ].filter(Boolean)
}

const areaOf = (rings: Ring[]) =>
  rings.reduce(
    (all, ring) =>
      all +
      Math.abs(ring.reduce((sum, [x, y], at) => sum + x * (ring[at + 1]?.[1] ?? y) - y * (ring[at + 1]?.[0] ?? x), 0)),
    0,
  )

it('covers any rings, tangled or flat, with a few valid ones', async () => {
  const point = fc.tuple(fc.integer({ min: -300, max: 300 }), fc.integer({ min: -300, max: 300 }))
  const rings = fc.array(fc.array(point, { minLength: 3, maxLength: 60 }), { minLength: 1, maxLength: 4 })
  await fc.assert(
    fc.property(rings, fc.constantFrom(100, 1e4, 1e6), (drawn, scale) => {
      expect(
        faultsOf(drawn.map((ring) => [...ring, ...ring.slice(0, 1)].map(([x, y]) => [x / scale - 80, y / scale]))),
      ).toEqual([])
    }),
  )
})

it.runIf(has('data'))('covers every official district of El Salvador, and adds little to it', () => {
  const districts = readNamedShapes(readFileSync(dataPath('geo', 'slv_distritos.geojson'))).map(({ geometry }) =>
    geometry.coordinates.map(([outer]) => outer as Ring),
  )
  expect(districts.flatMap(faultsOf)).toEqual([])
  expect(areaOf(districts.flatMap((rings) => coveringOutline(rings))) / areaOf(districts.flat())).toBeLessThan(1.1)
})

it('ships no outline that crosses itself', () => {
  expect(
    (['EC', 'SV'] as const).flatMap((country) =>
      packOf(country)
        .provinces.filter(({ outline }) => outline.some(crossesItself))
        .map(({ id }) => id),
    ),
  ).toEqual([])
})
