import type { Position } from '../cap/model.ts'
import { parseCapTime } from '../cap/time.ts'
import type { XmlNode } from '../xml/read.ts'

export interface HazardEvent {
  id: string
  /** `earthquake`, another word of QuakeML's such as `quarry blast`, or a code of GDACS's such as `TC`. */
  type: string
  at: number
  position: Position
  title: string
  magnitude: number | null
  depthKm: number | null
  level: 'green' | 'orange' | 'red' | null
}

export interface HazardList {
  events: HazardEvent[]
  /** Entries with no time, or no place on Earth. */
  skipped: number
  /** When the feed says it was made. */
  madeAt: number | null
}

export type Entry = Omit<HazardEvent, 'at' | 'position'> & Record<'at' | 'lon' | 'lat', number | null>

/** QuakeML's word for an event that its agency has withdrawn. */
export const RETRACTED = 'not existing'

/** Of two entries with one id, the later in the file stands. */
export function listOf(entries: Entry[], madeAt: number | null = null): HazardList {
  const events = entries.flatMap(({ at, lon, lat, ...entry }): HazardEvent[] =>
    at === null || lon === null || lat === null || Math.abs(lat) > 90 || Math.abs(lon) > 360 || Math.abs(at) > 8e15
      ? []
      : [{ ...entry, at, position: [lon > 180 ? lon - 360 : lon < -180 ? lon + 360 : lon, lat] }],
  )
  if (entries.length > 0 && events.length === 0) throw new TypeError('No entry can be read')
  const byId = new Map(events.map((event, index) => [event.id || index, event]))
  return {
    events: [...byId.values()].filter(({ type }) => type !== RETRACTED),
    skipped: entries.length - events.length,
    madeAt,
  }
}

export function numberOf(value: unknown): number | null {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value.replace(',', '.')) : value
  return typeof number === 'number' && Number.isFinite(number) ? number : null
}

/** ISO 8601, or RSS's form. No other, since `08/01/2011` could be two days. Seismologists write UTC and often do not say so. */
export function instantOf(text: string): number | null {
  if (/^(\w{3}, )?\d\d? \w{3} \d{4} [\d:]+ (GMT|UTC?|[+-]\d{4})$/.test(text)) return numberOf(Date.parse(text))
  const iso = text.replace(/^([\d-]{10}) /, '$1T').replace(/ ?UTC$/, '')
  return parseCapTime(iso) ?? parseCapTime(`${iso}Z`)
}

/** The elements at the end of a path of local names. */
export function below(node: XmlNode | undefined, ...path: string[]): XmlNode[] {
  return path.reduce(
    (nodes, step) => nodes.flatMap(({ children }) => children.filter(({ name }) => name === step)),
    node ? [node] : [],
  )
}

export function textAt(node: XmlNode | undefined, ...path: string[]): string {
  return below(node, ...path)[0]?.text ?? ''
}
