import { expect, it } from 'vitest'
import { runningStation } from '../../../../tests/support/station.ts'
import { circleRing } from '../../../shared/geometry.ts'

const around = (lon: number, lat: number, radiusKm = 0.1) => circleRing({ centre: [lon, lat], radiusKm })

it.each([
  ['EC', 24],
  ['SV', 14],
] as const)("every outline of %s covers its own towns, the coast's included", async (country, count) => {
  const { areas } = (await runningStation({ country, wired: false })).services()
  expect(areas.pack.provinces).toHaveLength(count)
  expect(areas.pack.towns.length).toBeGreaterThan(100)
  expect(
    areas.pack.towns.filter(({ position, areaId }) => !areas.touchedBy([around(...position)]).includes(areaId)),
  ).toEqual([])
})

it.each([
  ['EC', { provincia: 24, cantón: 221 }],
  ['SV', { departamento: 14, municipio: 44, distrito: 262 }],
] as const)('ships the areas of %s', async (country, counts) => {
  const { areas } = await (await runningStation({ country, wired: false })).admin.areas.list.query()
  expect(
    Object.fromEntries([...Map.groupBy(areas, ({ level }) => level)].map(([level, found]) => [level, found.length])),
  ).toEqual(counts)
})

it('has Ambato in Tungurahua and Tena in Napo, which the source swaps', async () => {
  const { areas } = (await runningStation({ wired: false })).services()
  expect([areas.touchedBy([around(-78.62, -1.25)]), areas.touchedBy([around(-77.81, -0.99)])]).toEqual([
    ['EC-T'],
    ['EC-N'],
  ])
})

it('lets a shape take in the sea, but not a neighbour', async () => {
  const { areas } = (await runningStation({ wired: false })).services()
  expect(
    [around(-80.75, -0.95, 30), around(-80.75, -0.95, 200), around(-85, -1, 10)].map((ring) =>
      areas.keepsWithin(ring, 'EC-M'),
    ),
  ).toEqual([true, false, false])
})
