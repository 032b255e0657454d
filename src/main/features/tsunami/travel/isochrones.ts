import type { Position } from '../../../../protocols/cap/model.ts'
import type { Isochrone } from '../../../../shared/tsunami/quakes.ts'
import { COLUMNS, positionOf, ROWS } from './relief.ts'
import { LONGEST_MINUTES } from './travel-times.ts'

const LEVELS = [
  10,
  20,
  30,
  45,
  60,
  90,
  ...Array.from({ length: LONGEST_MINUTES / 60 - 2 }, (_, hour) => 60 * (hour + 2)),
]
const SHORTEST_LINE = 4

/** Where a front crosses the side of a square of four cells, and the crossings that it goes on to. */
interface Crossing {
  position: Position
  neighbours: Crossing[]
}

/** The fronts as lines that end at the coast. Contour libraries close their rings, and would draw every shore too. */
export function isochronesOf(minutes: Float32Array): Isochrone[] {
  const fronts = LEVELS.map((level) => ({ level, crossings: new Map<number, Crossing>() }))
  for (let row = 0; row < ROWS - 1; row++)
    for (let column = 0; column < COLUMNS; column++) {
      const at = (east: number, north: number): number =>
        minutes[(row + north) * COLUMNS + ((column + east) % COLUMNS)] ?? Infinity
      const latest = Math.max(at(0, 0), at(1, 0), at(0, 1), at(1, 1))
      if (latest === Infinity) continue
      const earliest = Math.min(at(0, 0), at(1, 0), at(0, 1), at(1, 1))
      for (const { level, crossings } of fronts) {
        if (level <= earliest || level > latest) continue
        const side = (east: number, north: number, isUpright: boolean): Crossing[] => {
          const [from, to] = [at(east, north), isUpright ? at(east, 1) : at(1, north)]
          if (from < level === to < level) return []
          const share = (level - from) / (to - from)
          const key = 2 * ((row + north) * (COLUMNS + 1) + column + east) + Number(isUpright)
          const [lon, lat] = positionOf(column + east + (isUpright ? 0 : share), row + north + (isUpright ? share : 0))
          const crossing = crossings.get(key) ?? { position: [rounded(lon), rounded(lat)], neighbours: [] }
          crossings.set(key, crossing)
          return [crossing]
        }
        const found = [...side(0, 0, false), ...side(1, 0, true), ...side(0, 1, false), ...side(0, 0, true)]
        found.forEach((crossing, index) => crossing.neighbours.push(found[index ^ 1] ?? crossing))
      }
    }
  return fronts
    .map(({ level, crossings }) => ({ minutes: level, lines: linesOf([...crossings.values()]) }))
    .filter(({ lines }) => lines.length > 0)
}

const rounded = (degrees: number): number => Math.round(degrees * 100) / 100

/** Those with a loose end first, so that only a ring is begun in its middle. */
function linesOf(crossings: Crossing[]): Position[][] {
  const drawn = new Set<Crossing>()
  const lines: Position[][] = []
  for (const start of crossings.sort((a, b) => a.neighbours.length - b.neighbours.length)) {
    const line: Position[] = []
    let next: Crossing | undefined = start
    for (; next && !drawn.has(next); next = next.neighbours.find((neighbour) => !drawn.has(neighbour))) {
      drawn.add(next)
      line.push(next.position)
    }
    if (line.length >= SHORTEST_LINE) lines.push(start.neighbours.length === 2 ? [...line, start.position] : line)
  }
  return lines
}
