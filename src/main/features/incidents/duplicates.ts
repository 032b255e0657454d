import type { Position } from '../../../protocols/cap/model.ts'
import { distanceKm } from '../../../shared/coordinates.ts'
import type { IncidentFields } from '../../../shared/incidents/records.ts'
import { foldWords } from '../../../shared/text.ts'
import { HOUR } from '../../../shared/time.ts'

export const WINDOW_MS = 72 * HOUR
export const NEAR_KM = 3
export const LIKELY = 0.5

export interface Report {
  areaPath: string
  position: Position | null
  typeId: string | null
  categoryId: string | null
  occurredAt: number
  words: Set<string>
}

const COMMON = new Set(
  'del los las con por una que para calle casa avenida frente junto cerca entre sobre hay the and near street'.split(
    ' ',
  ),
)

export function wordsOf({
  address,
  landmark,
  description,
}: Pick<IncidentFields, 'address' | 'landmark' | 'description'>): Set<string> {
  const words = foldWords(`${address} ${landmark} ${description}`).split(' ')
  // Five letters make "inundada" and "inundación" one word.
  return new Set(
    words.filter((word) => (word.length > 2 || /\d/.test(word)) && !COMMON.has(word)).map((word) => word.slice(0, 5)),
  )
}

/** From 0 to 1, how likely two reports are of one incident. Being far apart rules it out, whatever else agrees. */
export function likeness(a: Report, b: Report): number {
  const place = placeLikeness(a, b)
  if (place === 0) return 0
  const type =
    a.typeId === null || b.typeId === null ? 0.5 : a.typeId === b.typeId ? 1 : a.categoryId === b.categoryId ? 0.5 : 0
  const time = 0.5 ** (Math.abs(a.occurredAt - b.occurredAt) / (12 * HOUR))
  const words = a.words.intersection(b.words).size / Math.max(2, Math.min(a.words.size, b.words.size))
  return 0.35 * place + 0.25 * type + 0.15 * time + 0.25 * words
}

function placeLikeness(a: Report, b: Report): number {
  if (a.position && b.position) return Math.max(0, 1 - distanceKm(a.position, b.position) / NEAR_KM)
  if (a.areaPath === b.areaPath) return 0.7
  return a.areaPath.startsWith(b.areaPath) || b.areaPath.startsWith(a.areaPath) ? 0.3 : 0
}
