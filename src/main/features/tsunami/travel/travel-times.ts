import type { Position } from '../../../../protocols/cap/model.ts'
import { EARTH_RADIUS_KM, greatCircleKm, RADIANS } from '../../../../shared/coordinates.ts'
import type { Origin } from '../../../../shared/tsunami/quakes.ts'
import { cellAt, CELLS_PER_DEGREE, COLUMNS, positionOf, ROWS, SPEED_STEP } from './relief.ts'

export const LONGEST_MINUTES = 26 * 60
const CELL_KM = (EARTH_RADIUS_KM * RADIANS) / CELLS_PER_DEGREE
/** An earthquake further than this from the sea is taken to be inland. */
const SHORE_KM = 100
/** Over 200 m. Lakes and estuaries start no wave. */
const OPEN_WATER = 44 / SPEED_STEP
/** How far a town may be from the nearest cell of sea, and the least speed at which the wave covers that stretch. */
const APPROACH = { km: 80, kmPerMinute: 3 }
/** Metres a second, over 5,500 m. Trenches are narrower than the wave is long, and speed up little of it. */
const FASTEST = 232
/** Shorter than any step, so that the cells of one bucket cannot improve one another. */
const BUCKET_MINUTES = 0.1

/** Thirty-two directions keep a path within 1 % of the straight line. Each names the cells that it passes over. */
const STEPS = Array.from({ length: 49 }, (_, index) => ({ east: (index % 7) - 3, north: Math.floor(index / 7) - 3 }))
  .filter(({ east, north }) => ![2, 3].some((factor) => east % factor === 0 && north % factor === 0))
  .map(({ east, north }) => {
    const length = Math.max(Math.abs(east), Math.abs(north))
    const away = (value: number): number => Math.sign(value) * Math.round(Math.abs(value))
    const over = Array.from({ length: length - 1 }, (_, index) => (index + 1) / length).flatMap((share) => [
      away(east * share),
      away(north * share),
    ])
    return { east, north, over, length }
  })

const kmPerMinute = (cell: number): number => Math.min(cell * SPEED_STEP, FASTEST) * 0.06

/** The sea floor rises most around the epicentre, so this grows more slowly than the rupture: 110 km at 7, 200 km at 9. */
const sourceRadiusKm = (magnitude: number): number => Math.max(0, 45 * (magnitude - 4.5))

/**
 * Minutes from an earthquake to each cell, by Dijkstra's method at the speed of a long wave; Infinity where it does
 * not arrive. The water starts moving over the whole rupture, whose direction is not known in time, so the source is a disc.
 */
export function travelMinutes(relief: Uint8Array, origin: Pick<Origin, 'position' | 'magnitude'>): Float32Array {
  const minutes = new Float32Array(relief.length).fill(Infinity)
  const buckets: (number[] | undefined)[] = []
  const reach = (cell: number, arrival: number): void => {
    minutes[cell] = arrival
    ;(buckets[Math.floor(arrival / BUCKET_MINUTES)] ??= []).push(cell)
  }
  for (const { cell, km } of sourceCells(relief, origin)) reach(cell, km / kmPerMinute(relief[cell] ?? 0))
  const slowness = Float32Array.from({ length: 256 }, (_, cell) => 1 / kmPerMinute(cell))
  const lengths = Array.from({ length: ROWS }, (_, row) =>
    STEPS.map(({ east, north }) => greatCircleKm(positionOf(0, row), positionOf(east, row + north))),
  )
  const done = new Uint8Array(relief.length)
  const beside = (row: number, column: number): number => row * COLUMNS + ((column + COLUMNS) % COLUMNS)

  for (let bucket = 0; bucket < buckets.length; bucket++)
    for (const cell of buckets[bucket] ?? []) {
      const [row, column, start] = [Math.floor(cell / COLUMNS), cell % COLUMNS, minutes[cell] ?? 0]
      if (done[cell] || row < 3 || row >= ROWS - 3) continue
      done[cell] = 1
      const own = slowness[relief[cell] ?? 0] ?? 0
      for (let index = 0; index < STEPS.length; index++) {
        const { east = 0, north = 0, over = [], length = 1 } = STEPS[index] ?? {}
        const next = beside(row + north, column + east)
        if (done[next]) continue
        // Land is infinitely slow, so no step jumps an isthmus.
        let sum = (own + (slowness[relief[next] ?? 0] ?? 0)) / 2
        for (let part = 0; part < over.length; part += 2)
          sum += slowness[relief[beside(row + (over[part + 1] ?? 0), column + (over[part] ?? 0))] ?? 0] ?? 0
        const arrival = start + ((lengths[row]?.[index] ?? 0) * sum) / length
        if (arrival < (minutes[next] ?? 0) && arrival <= LONGEST_MINUTES) reach(next, arrival)
      }
    }
  return minutes
}

/** The earliest arrival at a place, which the grid may have on land. Null if no wave gets there. */
export function arrivalMinutes(relief: Uint8Array, minutes: Float32Array, place: Position): number | null {
  const arrivals = cellsAround(place, APPROACH.km).map(
    ({ cell, km }) =>
      (minutes[cell] ?? Infinity) +
      Math.max(0, km - CELL_KM / 2) / Math.max(APPROACH.kmPerMinute, kmPerMinute(relief[cell] ?? 0)),
  )
  const earliest = Math.min(...arrivals)
  return Number.isFinite(earliest) ? earliest : null
}

/** Those in the disc and just outside it, each with its distance from the edge. */
function sourceCells(
  relief: Uint8Array,
  { position, magnitude }: Pick<Origin, 'position' | 'magnitude'>,
): { cell: number; km: number }[] {
  const radiusKm = sourceRadiusKm(magnitude)
  const sea = cellsAround(position, radiusKm + SHORE_KM + CELL_KM).filter(({ cell }) => relief[cell])
  const open = sea.filter(({ cell }) => (relief[cell] ?? 0) >= OPEN_WATER)
  if (open.length === 0 || sea.every(({ km }) => km > SHORE_KM)) return []
  // An epicentre on the shore or the shelf still lifts the water at the edge of the slope.
  const reachKm = Math.max(radiusKm, Math.min(...open.map(({ km }) => km)))
  return sea
    .filter(({ km }) => km <= reachKm + CELL_KM)
    .map(({ cell, km }) => ({ cell, km: Math.max(0, km - reachKm) }))
}

function cellsAround(centre: Position, radiusKm: number): { cell: number; km: number }[] {
  const [row, column] = [Math.floor(cellAt(centre) / COLUMNS), cellAt(centre) % COLUMNS]
  const rows = Math.ceil(radiusKm / CELL_KM) + 1
  const columns = Math.min(COLUMNS / 2, Math.ceil(rows / Math.cos(centre[1] * RADIANS)))
  const cells = []
  for (let north = Math.max(0, row - rows); north <= Math.min(ROWS - 1, row + rows); north++)
    for (let east = column - columns; east <= column + columns; east++) {
      const km = greatCircleKm(centre, positionOf(east, north))
      if (km <= radiusKm) cells.push({ cell: north * COLUMNS + ((east + COLUMNS) % COLUMNS), km })
    }
  return cells
}
