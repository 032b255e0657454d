import { hash } from 'node:crypto'
import type { ImportOptions } from '../../../../shared/imports.ts'
import { DAILY_EVENT_ID } from '../../../../shared/incidents/records.ts'
import { DAY, UNDATED } from '../../../../shared/time.ts'
import type { Imported, Incidents } from '../../incidents/index.ts'
import type { Row } from './rows.ts'

/** Two tables this close in time may well be of one disaster. */
const CLOSE_MS = 15 * DAY

export function digest(parts: unknown[]): string {
  return hash('sha256', JSON.stringify(parts), 'buffer').toString('base64url', 0, 15)
}

/** Tells which disaster a table of places is about. Its incidents' keys are `table MODE DISASTER REGION REPEAT`. */
export class Disasters {
  /** An earlier table that this one may be an update of. Only the user can say. */
  doubt: Imported | undefined
  readonly #prefix: string
  readonly #choice: ImportOptions['earlier']
  readonly #stored: Map<string, Imported[]>
  readonly #byRegion: Map<string, Imported[]>
  readonly #known = new Map<string, string>()
  #updated: string | undefined

  constructor(incidents: Incidents, exercise: boolean, choice: ImportOptions['earlier']) {
    this.#prefix = `table ${exercise ? 'exercise' : 'real'} `
    this.#choice = choice
    const all = incidents.importedUnder(this.#prefix)
    this.#stored = Map.groupBy(all, disasterOf)
    this.#byRegion = Map.groupBy(
      all.filter(({ isReal }) => isReal),
      ({ importKey }) => importKey.split(' ')[3] ?? '',
    )
  }

  of(row: Row): string {
    const own = digest([row.eventId, row.typeId, row.date.at, row.date.text])
    const asked = `${own} ${row.region.id}`
    const disaster = this.#known.get(asked) ?? this.#decide(own, row)
    this.#known.set(asked, disaster)
    return disaster
  }

  keyOf(disaster: string, regionId: string, repeat: number): string {
    return `${this.#prefix}${disaster} ${regionId} ${repeat}`
  }

  /** The incidents that earlier tables made for the disasters of this one. */
  stored(): Imported[] {
    return [...new Set(this.#known.values())].flatMap((disaster) => this.#stored.get(disaster) ?? [])
  }

  #decide(own: string, { region, eventId, date }: Row): string {
    if (this.#choice === 'separate' || (this.#stored.has(own) && !this.#choice)) return own
    const isClose = ({ eventId: its, occurredAt }: Imported): boolean => {
      if (its !== DAILY_EVENT_ID && eventId !== DAILY_EVENT_ID) return its === eventId
      return [occurredAt, date.at].includes(UNDATED) || Math.abs(occurredAt - date.at) <= CLOSE_MS
    }
    if (this.#choice === 'update') {
      const latest = [...this.#byRegion.values()]
        .flat()
        .filter(isClose)
        .sort((a, b) => a.recordedAt - b.recordedAt)
        .at(-1)
      return (this.#updated ??= latest && !this.#stored.has(own) ? disasterOf(latest) : own)
    }
    this.doubt ??= this.#byRegion.get(region.id)?.findLast(isClose)
    return own
  }
}

function disasterOf({ importKey }: Imported): string {
  return importKey.split(' ')[2] ?? ''
}
