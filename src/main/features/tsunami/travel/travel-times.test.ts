import { expect, it } from 'vitest'
import type { Position } from '../../../../protocols/cap/model.ts'
import { greatCircleKm } from '../../../../shared/coordinates.ts'
import { isochronesOf } from './isochrones.ts'
import { cellAt, cellOfDepth, COLUMNS, readRelief, ROWS } from './relief.ts'
import { arrivalMinutes, travelMinutes } from './travel-times.ts'

it('spreads at the speed of a long wave in every direction, across the date line, and draws its fronts there', () => {
  const centre: Position = [178, 20]
  const flat = new Uint8Array(COLUMNS * ROWS).map((_, cell) =>
    Math.abs(cell / COLUMNS - 330) < 60 ? cellOfDepth(4000) : 0,
  )
  const minutes = travelMinutes(flat, { position: centre, magnitude: 7 })
  const exact = (place: Position) => (greatCircleKm(centre, place) - 112) / (Math.sqrt(9.81 * 4000) * 0.06)
  const places: Position[] = [
    [-170, 20],
    [170, 33],
    [175, 5],
    [-176, 24],
  ]
  for (const place of places)
    expect(Math.abs((arrivalMinutes(flat, minutes, place) ?? 0) - exact(place))).toBeLessThan(3)
  const front =
    isochronesOf(minutes)
      .find((each) => each.minutes === 60)
      ?.lines.flat() ?? []
  expect(front.length).toBeGreaterThan(100)
  expect(front.filter((place) => Math.abs(exact(place) - 60) > 2)).toEqual([])
})

it('has the real relief, on which no wave starts inland or crosses Panama', () => {
  const relief = readRelief()
  expect([relief[cellAt([-86.392, -17.975])], relief[cellAt([-78.5, -0.2])]]).toEqual([cellOfDepth(4434), 0])
  expect(travelMinutes(relief, { position: [-78.5, -0.2], magnitude: 7.6 }).some(Number.isFinite)).toBe(false)
  const caribbean = travelMinutes(relief, { position: [-84, 17], magnitude: 7.7 })
  expect(arrivalMinutes(relief, caribbean, [-79.9, 9.4])).toBeLessThan(180)
  expect(arrivalMinutes(relief, caribbean, [-89.83, 13.59])).toBeNull()
})
