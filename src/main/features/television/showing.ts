import { z } from 'zod'
import type { OnAir } from '../../../protocols/isdb/alert-carrier.ts'
import { MAX_FILES, type NamedFile } from '../../../protocols/isdb/carousel-writer.ts'
import { MAX_AREA_CODES, type Signal } from '../../../protocols/isdb/emergency.ts'
import { distinct } from '../../../shared/text.ts'

/** What one message puts on air. */
export const showingSchema = z.object({
  wake: z.array(z.int()),
  pages: z.array(z.array(z.string())),
  exercise: z.boolean(),
  level: z.literal([0, 1]).default(0),
  /** By severity, then urgency. Lower is graver. */
  rank: z.int().default(0),
  headline: z.string().default(''),
})
export type Showing = z.infer<typeof showingSchema>

export interface Airing extends Showing {
  serial: number
  /** The CAP file, then its resources. */
  files: NamedFile[]
  isConfirmed: boolean
}

const gravity = (a: Showing, b: Showing): number =>
  Number(a.exercise) - Number(b.exercise) ||
  Number(a.wake.length === 0) - Number(b.wake.length === 0) ||
  a.rank - b.rank

/** Real before exercise, waking before silent, graver before milder, newer before older. */
export function byPriority<Item extends Showing & { serial: number }>(airings: Iterable<Item>): Item[] {
  return [...airings].sort((a, b) => gravity(a, b) || b.serial - a.serial)
}

/** A stream has one signal, so the most pressing alerts' codes fill it. */
export function signalOf(ordered: Showing[]): Signal | undefined {
  const waking = ordered.filter(({ wake }) => wake.length > 0)
  if (waking.length === 0) return undefined
  const areas = distinct(waking.flatMap(({ wake }) => wake)).slice(0, MAX_AREA_CODES)
  return { areas, level: waking.some(({ level }) => level === 0) ? 0 : 1 }
}

/** `leftOut` has the serials of those whose file finds no room in the carousel. */
export function shareAir(airings: Iterable<Airing>): OnAir & { leftOut: Set<number> } {
  const ordered = byPriority(airings)
  const [top] = ordered
  // The round of pages starts at the most pressing alert that viewers have not seen yet.
  const first = Math.max(
    0,
    ordered.findIndex(({ isConfirmed }) => !isConfirmed),
  )
  const round = [...ordered.slice(first), ...ordered.slice(0, first)].filter(({ pages }) => pages.length > 0)
  const pages = round.flatMap((each, index) => {
    const next = round[(index + 1) % round.length] ?? each
    // The gravest comes back between any two milder ones.
    return top && gravity(top, each) < 0 && gravity(top, next) < 0 ? [...each.pages, ...top.pages] : each.pages
  })
  // A full carousel never keeps a new alert off the air: the least pressing files that it has carried give way.
  const carried = ordered.toSorted((a, b) => Number(a.isConfirmed) - Number(b.isConfirmed)).slice(0, MAX_FILES)
  const kept = ordered.filter((each) => carried.includes(each))
  const files = [...kept.flatMap(({ files }) => files.slice(0, 1)), ...kept.flatMap(({ files }) => files.slice(1))]
  const leftOut = new Set(ordered.filter((each) => !carried.includes(each)).map(({ serial }) => serial))
  return { signal: signalOf(ordered), pages, files: files.slice(0, MAX_FILES), leftOut }
}
