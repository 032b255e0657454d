import type { Circle, Position } from './model.ts'

export interface ReadShape<Shape> {
  shape: Shape | null
  repaired: boolean
}

/** Closes an open ring and drops repeated points. Null when what is left encloses nothing or is not on Earth. */
export function parsePolygon(text: string): ReadShape<Position[]> {
  const ring: Position[] = []
  let repaired = false
  for (const pair of splitPairs(text)) {
    const point = parsePoint(pair)
    if (!point.shape) return { shape: null, repaired }
    repaired ||= point.repaired
    if (!samePoint(ring.at(-1), point.shape)) ring.push(point.shape)
  }
  const [first] = ring
  if (first && !samePoint(ring.at(-1), first)) {
    ring.push(first)
    repaired = true
  }
  return { shape: ring.length >= 4 ? ring : null, repaired }
}

export function parseCircle(text: string): ReadShape<Circle> {
  const [pair = '', radius = '', ...rest] = splitPairs(text)
  const { shape: centre, repaired } = parsePoint(pair)
  const radiusKm = parseDecimal(radius)
  const valid = centre && radiusKm !== null && radiusKm >= 0 && radiusKm <= MAX_RADIUS_KM && rest.length === 0
  return { shape: valid ? { centre, radiusKm } : null, repaired }
}

export const MAX_RADIUS_KM = 20_000

export function formatPolygon(ring: Position[]): string {
  return ring.map(formatPoint).join(' ')
}

export function formatCircle({ centre, radiusKm }: Circle): string {
  return `${formatPoint(centre)} ${formatDecimal(radiusKm)}`
}

export function parseDecimal(text: string): number | null {
  return /^[+-]?(\d{1,15}(\.\d*)?|\.\d+)([eE]-\d+)?$/.test(text) ? Number(text) : null
}

/** Never in exponent form, which the schema's decimals do not allow. */
export function formatDecimal(value: number): string {
  return value.toFixed(7).replace(/\.?0+$/, '')
}

function splitPairs(text: string): string[] {
  return text.trim().replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ')
}

function parsePoint(pair: string): ReadShape<Position> {
  const [lat = null, lon = null, ...rest] = pair.split(',').map(parseDecimal)
  // KML's habit of adding a height of zero is harmless.
  const isPair = rest.length === 0 || (rest.length === 1 && rest[0] === 0)
  if (lat === null || lon === null || !isPair || Math.abs(lat) > 90 || lon < -185 || lon > 360)
    return { shape: null, repaired: false }
  // Buffers drawn near the antimeridian spill a little past it, and some models count eastward to 360.
  const mended = lon > 185 ? Number((lon - 360).toFixed(7)) : Math.max(-180, Math.min(180, lon))
  return { shape: [mended, lat], repaired: mended !== lon || rest.length > 0 }
}

function formatPoint([lon, lat]: Position): string {
  return `${formatDecimal(lat)},${formatDecimal(lon)}`
}

export function samePoint(a: Position | undefined, b: Position | undefined): boolean {
  return a?.[0] === b?.[0] && a?.[1] === b?.[1]
}
