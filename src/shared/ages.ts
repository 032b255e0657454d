import type { Say } from './words/index.ts'

/** Whole years, both ends included. */
export interface AgeRange {
  from: number
  to: number | null
}

export const AGE_BANDS: AgeRange[] = [
  { from: 0, to: 4 },
  { from: 5, to: 11 },
  { from: 12, to: 17 },
  { from: 18, to: 59 },
  { from: 60, to: null },
]

export function bandOf(age: number | null): AgeRange | undefined {
  return age === null ? undefined : AGE_BANDS.findLast(({ from }) => age >= from)
}

/** `5-11`, `60-` or `unknown`. */
export function ageKey(range: AgeRange | undefined): string {
  return range ? `${range.from}-${range.to ?? ''}` : 'unknown'
}

export function ageName(key: string, say: Say): string {
  const [from = '', to] = key.split('-')
  return say(to === undefined ? 'age.unknown' : to === '' ? 'age.over' : 'age.range', { from, to: to ?? '' })
}
