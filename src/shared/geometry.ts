import { circle } from '@turf/circle'
import type { Circle, Position } from '../protocols/cap/model.ts'

export type Ring = Position[]

export function circleRing({ centre, radiusKm }: Circle): Ring {
  return circle(centre, radiusKm, { steps: 48 }).geometry.coordinates[0] as Ring
}

/** A circle of no radius marks an epicentre and covers nobody, so it gives no ring. */
export function ringsOf(areas: { polygons: Ring[]; circles: Circle[] }[]): Ring[] {
  return areas.flatMap(({ polygons, circles }) => [
    ...polygons,
    ...circles.filter(({ radiusKm }) => radiusKm > 0).map(circleRing),
  ])
}

export type Bounds = [west: number, south: number, east: number, north: number]

export function boundsOf(points: Position[]): Bounds {
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity]
  for (const [lon, lat] of points) {
    bounds[0] = Math.min(bounds[0], lon)
    bounds[1] = Math.min(bounds[1], lat)
    bounds[2] = Math.max(bounds[2], lon)
    bounds[3] = Math.max(bounds[3], lat)
  }
  return bounds
}

export function centreOf(points: Position[]): Position {
  const [west, south, east, north] = boundsOf(points)
  return [(west + east) / 2, (south + north) / 2]
}

export function isInBounds([lon, lat]: Position, [west, south, east, north]: Bounds, margin = 0): boolean {
  return lon >= west - margin && lon <= east + margin && lat >= south - margin && lat <= north + margin
}
