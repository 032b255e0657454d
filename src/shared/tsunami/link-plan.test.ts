import { expect, it } from 'vitest'
import {
  freeSpaceLossDb,
  pointDish,
  receivedDbm,
  shortestHops,
  supercapacitorFarads,
  yearlyBytes,
} from './link-plan.ts'

it.each([
  [0.62, -81.29, 267.95, 70.37],
  [-1.17, -81.75, 274.01, 70.87],
  [-2.2716, -79.904, 276.91, 68.61],
  [-2.6368, -80.3935, 278.25, 69.12],
])('points at 98° W from %f, %f', (lat, lon, azimuth, elevation) => {
  const pointing = pointDish([lon, lat], -98)
  expect(Math.abs(pointing.azimuth - azimuth)).toBeLessThan(0.02)
  expect(pointing.elevation).toBeCloseTo(elevation, 2)
})

it('points into all four quadrants, across the date line, and below the horizon', () => {
  const sites: [number, number][] = [
    [-30, -30],
    [-30, 30],
    [30, 30],
    [30, -30],
  ]
  expect(sites.map((site) => Math.round(pointDish(site, 0).azimuth))).toEqual([49, 131, 229, 311])
  expect(pointDish([179, 0], -179).azimuth).toBeCloseTo(90)
  expect(pointDish([-98, 0], -98)).toMatchObject({ elevation: 90, rangeKm: 35_793 })
  expect([81, 82].map((lat) => pointDish([0, lat], 0).elevation > 0)).toEqual([true, false])
})

it('does the sums of a link', () => {
  expect(Math.abs(freeSpaceLossDb(35_793, 1542) - 187.2)).toBeLessThan(0.1)
  expect(receivedDbm({ eirpDbw: 50, gainDbi: 3, otherLossDb: 2, pathLossDb: 187 })).toBe(-106)
  const load = { watts: 10, seconds: 16, fullVolts: 5, leastVolts: 3, efficiency: 0.8 }
  expect([supercapacitorFarads(load), supercapacitorFarads({ ...load, leastVolts: 5 })]).toEqual([25, undefined])
  expect(
    yearlyBytes(
      [
        { bytes: 1, perYear: 4 },
        { bytes: 33, perYear: 365 },
      ],
      10,
    ),
  ).toBe(12_085)
  expect(shortestHops([0, 100, 20, 45], (a, b) => Math.abs(a - b)).map(({ metres }) => metres)).toEqual([20, 25, 55])
})
