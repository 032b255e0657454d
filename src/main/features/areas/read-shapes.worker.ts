import { readFileSync } from 'node:fs'
import { crossesItself } from '../../../protocols/cap/crossing.ts'
import type { Ring } from '../../../shared/geometry.ts'
import { answer } from '../../platform/worker.ts'
import { coveringOutline, USUAL_POINTS } from './outline.ts'
import { readNamedShapes } from './shape-files.ts'

export interface Outlined {
  name: string
  polygons: Ring[]
}

/** More than this are the pieces of one zone, such as a flood model's, and nobody would choose among them. */
const MOST_CHOICES = 300

await answer((path: string): Outlined[] => {
  const shapes = readNamedShapes(readFileSync(path)).map(({ name, geometry }) => ({
    name,
    polygons: geometry.coordinates.map(([outer]) => outer as Ring),
  }))
  if (shapes.length > MOST_CHOICES)
    return [
      {
        name: '',
        polygons: coveringOutline(
          shapes.flatMap(({ polygons }) => polygons),
          10 * USUAL_POINTS,
        ),
      },
    ]
  return shapes.map(({ name, polygons }) => {
    const isFit =
      polygons.flat().length <= USUAL_POINTS &&
      polygons.every((ring) => !crossesItself(ring) && ring.every(([lon]) => Math.abs(lon) <= 180))
    return { name, polygons: isFit ? polygons : coveringOutline(polygons) }
  })
})
