import { normalised } from '../protocols/text/latin.ts'

/** Lower case with no accents, for searching and comparing. */
export function fold(text: string): string {
  return normalised(text, 'NFD').replace(/\p{M}/gu, '').toLowerCase()
}

/** At most `limit` characters, cut at a word where one is near, with "..." to show the cut. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text
  return `${text.slice(0, limit - 3).replace(/\s+\S{0,20}$|[\uD800-\uDBFF]$/, '')}...`
}

export function distinct<Value>(values: Value[]): Value[] {
  return [...new Set(values)]
}

/** Whether the text holds every word of the search, in any order and whatever the accents. */
export function matches(text: string, search: string): boolean {
  const folded = fold(text)
  return fold(search)
    .split(/\s+/)
    .every((word) => folded.includes(word))
}

/** Folded, with everything but letters and digits as single spaces: for telling whether two names are the same. */
export function foldWords(text: string): string {
  return fold(text)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
}
