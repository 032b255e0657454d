import type { XmlNode } from '../../xml/read.ts'
import { crossesItself } from '../crossing.ts'
import type { Position } from '../model.ts'
import { parseDecimal, samePoint } from '../shapes.ts'
import { all, first, pairOf, type Report } from './findings.ts'

/** WMO's composer recommends about a hundred; the UK's service simplifies above this. */
const MANY_VERTICES = 250

/** Strictly, unlike the reader: nothing is mended. */
function pointOf(pair: string): Position | undefined {
  const [lat = null, lon = null, ...rest] = pair.split(',').map(parseDecimal)
  return lat === null || lon === null || rest.length > 0 || Math.abs(lat) > 90 || Math.abs(lon) > 360
    ? undefined
    : [lon, lat]
}

export function checkArea(area: XmlNode, report: Report): void {
  const [polygons, circles, geocodes] = [all(area, 'polygon'), all(area, 'circle'), all(area, 'geocode')]
  for (const polygon of polygons) checkPolygon(polygon, report)
  for (const circle of circles) {
    const [pair = '', radius = '', ...rest] = circle.text.split(/\s+/)
    const [centre, km] = [pointOf(pair), parseDecimal(radius)]
    if (!centre || Math.abs(centre[0]) > 180 || km === null || km < 0 || rest.length > 0)
      report('INVALID_CIRCLE', circle)
    else if (km === 0) report('NONZERO_CIRCLE_RADIUS_RECOMMENDED', circle)
  }
  for (const geocode of geocodes) {
    const [name, value] = pairOf(geocode)
    if (name === '' || value === '') report('EMPTY_GEOCODE_FIELD', geocode)
    if (name === 'EXCLUDE_POLYGON') report('HOLES_NOT_SUPPORTED', geocode)
  }
  if ([...polygons, ...circles].every(({ text }) => text === ''))
    report(geocodes.length > 0 ? 'CIRCLE_POLYGON_ENCOURAGED' : 'CIRCLE_POLYGON_OR_GEOCODE_IS_REQUIRED', area)

  const [altitude, ceiling] = [first(area, 'altitude'), first(area, 'ceiling')]
  if (ceiling?.text && !altitude?.text) report('INVALID_AREA', ceiling)
  else if (ceiling?.text && Number(ceiling.text) < Number(altitude?.text))
    report('INVALID_ALTITUDE_CEILING_RANGE', ceiling)
}

function checkPolygon(polygon: XmlNode, report: Report): void {
  const pairs = polygon.text.split(/\s+/)
  const ring = pairs.map(pointOf).filter((point) => point !== undefined)
  const isRing = ring.length === pairs.length && ring.length >= 4 && samePoint(ring[0], ring.at(-1))
  if (!isRing || ring.some(([lon]) => Math.abs(lon) > 180)) report('INVALID_POLYGON', polygon)
  if (isRing && crossesItself(ring)) report('INVALID_POLYGON_SELF_INTERSECTION', polygon)
  if (ring.length > MANY_VERTICES) report('MANY_VERTICES', polygon, String(ring.length))
}
