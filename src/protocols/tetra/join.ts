import type { Part } from './sds.ts'

/** Stands where a part never came. */
export const GAP = '[…]'

/** A text's parts in order, with null for those that are missing. */
export type Parts = (string | null)[]

export interface Joined<Origin> {
  text: string
  /** The numbers of the parts that never came. */
  missing: number[]
  /** What came with the first part to arrive. */
  origin: Origin
}

export function joinParts(parts: Parts): string {
  return parts.map((text, index) => text ?? (parts[index - 1] === null ? '' : GAP)).join('')
}

/** Whether a part is one of these, new or repeated. Ids are used again, so a different text under its number starts another. */
export function fits(parts: Parts, { total, number }: Part, text: string): boolean {
  return parts.length === total && (parts[number - 1] ?? text) === text
}

/** Joins concatenated texts whose parts may be late, repeated or lost. It has no clock: the caller gives the time, in any unit. */
export class TextJoiner<Origin extends { from: number | null }> {
  readonly #texts = new Map<string, { parts: Parts; origin: Origin; at: number }>()

  /** The texts that this part ends: its own when whole, and an unfinished one whose id it takes over. */
  add(origin: Origin, part: Part, text: string, now: number): Joined<Origin>[] {
    const key = `${String(origin.from)} ${part.id}`
    const known = this.#texts.get(key)
    const entry = known && fits(known.parts, part, text) ? known : undefined
    const ended = known && !entry && known.parts.includes(null) ? [joined(known)] : []
    if (entry && entry.parts[part.number - 1] !== null) return []
    const next = { origin, parts: new Array<null>(part.total).fill(null) as Parts, ...entry, at: now }
    next.parts[part.number - 1] = text
    this.#texts.set(key, next)
    return next.parts.includes(null) ? ended : [...ended, joined(next)]
  }

  /** Gives up on texts whose last part came before this time, and returns what came of the unfinished ones. */
  expire(before: number): Joined<Origin>[] {
    const old = [...this.#texts].filter(([, { at }]) => at < before)
    for (const [key] of old) this.#texts.delete(key)
    return old.flatMap(([, entry]) => (entry.parts.includes(null) ? joined(entry) : []))
  }
}

function joined<Origin>({ parts, origin }: { parts: Parts; origin: Origin }): Joined<Origin> {
  return { text: joinParts(parts), missing: parts.flatMap((text, index) => (text === null ? index + 1 : [])), origin }
}
