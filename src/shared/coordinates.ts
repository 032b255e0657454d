import type { Position } from '../protocols/cap/model.ts'

const NUMBER = String.raw`\d{1,3}(?:[.,]\d+)?`
// "O" is oeste. Keyboards and word processors give several marks for degrees, minutes and seconds.
const DEGREES = new RegExp(
  String.raw`^([NSEWO])? ?([+-])? ?(${NUMBER})(?:(?: ?[°º:] ?| )(?:(${NUMBER})(?:(?: ?[':] ?| )(?:(${NUMBER}) ?"?)?)?)?)? ?([NSEWO])?$`,
)

function tidy(text: string): string {
  return text
    .toUpperCase()
    .replace(/[−–]/g, '-')
    .replace(/[′’´`]/g, "'")
    .replace(/''|[″”“]/g, '"')
    .replace(/˚/g, '°')
    .replace(/\s+/g, ' ')
    .trim()
}

/** One coordinate, as a decimal with a point or a comma, or in degrees, minutes and seconds. */
export function parseDegrees(text: string, axis: 'lat' | 'lon'): number | undefined {
  const [, before, sign, degrees, minutes, seconds, after] = DEGREES.exec(tidy(text)) ?? []
  if (degrees === undefined || (before && after)) return undefined
  const [d = 0, m = 0, s = 0] = [degrees, minutes, seconds].map((part) => Number(part?.replace(',', '.') ?? 0))
  const hemisphere = before ?? after ?? ''
  const contradicts = sign === '-' && /[NE]/.test(hemisphere)
  const fractionTooEarly =
    (minutes !== undefined && /[.,]/.test(degrees)) || (seconds !== undefined && /[.,]/.test(minutes ?? ''))
  const value = d + m / 60 + s / 3600
  if (contradicts || fractionTooEarly || m >= 60 || s >= 60 || value > (axis === 'lat' ? 90 : 180)) return undefined
  if (!(axis === 'lat' ? /^[NS]?$/ : /^[EWO]?$/).test(hemisphere)) return undefined
  return Number((sign === '-' || /[SWO]/.test(hemisphere) ? -value : value).toFixed(7)) + 0
}

/** Latitude then longitude, as people write them. Undefined unless there is exactly one way to read it. */
export function parsePosition(text: string): Position | undefined {
  const whole = tidy(text).replace(/^\(|\)$/g, '')
  if (whole.length > 80) return undefined
  const readings = new Map<string, Position>()
  for (const { index, 0: separator } of whole.matchAll(/ ?[;,/] ?| /g)) {
    const [left, right] = [whole.slice(0, index), whole.slice(index + separator.length)]
    // A bare comma between digits is a decimal comma, unless the decimals use points.
    if (separator === ',' && /^\d/.test(right) && /\d$/.test(left) && !left.includes('.')) continue
    const [lat, lon] = [parseDegrees(left, 'lat'), parseDegrees(right, 'lon')]
    if (lat !== undefined && lon !== undefined) readings.set(`${lon} ${lat}`, [lon, lat])
  }
  return readings.size === 1 ? [...readings.values()][0] : undefined
}

export function formatPosition([lon, lat]: Position): string {
  return `${lat}, ${lon}`
}

/** Good for the few kilometres over which it is used. */
export function distanceKm([lonA, latA]: Position, [lonB, latB]: Position): number {
  return 111.2 * Math.hypot(latA - latB, (lonA - lonB) * Math.cos((latA * Math.PI) / 180))
}

export const EARTH_RADIUS_KM = 6371
export const RADIANS = Math.PI / 180

/** Along the globe, for any distance. */
export function greatCircleKm([lonA, latA]: Position, [lonB, latB]: Position): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2
  const half = haversine(latA - latB) + Math.cos(latA * RADIANS) * Math.cos(latB * RADIANS) * haversine(lonA - lonB)
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, half)))
}
