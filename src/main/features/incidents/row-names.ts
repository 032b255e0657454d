import { isWithin } from '../../../shared/areas.ts'
import { DAILY_EVENT_ID, type EventFields } from '../../../shared/incidents/records.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import type { Registered } from '../../platform/register.ts'
import type { Cells } from '../../platform/tables/importer.ts'
import type { Incidents } from './records.ts'

type WorkEvent = Registered<EventFields & { code: string }>

/** What DesInventar and national databases call our types. */
const OTHER_NAMES: Record<string, string> = {
  'river-overflow': 'flash flood, spate, avenida torrencial, aluvion',
  'heavy-rain': 'rain, lluvia',
  storm: 'storm, hurricane, cyclone, tormenta, tempestad, huracan, tormenta tropical',
  frost: 'frost, hailstorm, helada, granizada',
  'strong-wind': 'strongwind, windstorm, tornado, vendaval',
  lightning: 'electricstorm, lightning, rayo',
  'high-surf': 'surge, storm surge, marejada, oleaje',
  rockfall: 'avalanche, avalancha, alud',
  subsidence: 'socavamiento',
  earthquake: 'terremoto',
  eruption: 'eruption, volcano, erupcion',
  'structure-fire': 'fire, incendio',
  'forest-fire': 'forestfire, wildfire',
  'hazardous-materials': 'leak, escape, pollution, contaminacion',
  collapse: 'structure',
}

/** Finds an incident type by its name in either language, singular or plural. */
export function typeFinder({ catalogue }: Incidents, withOtherNames = false): (name: string) => string | undefined {
  const others = Object.entries(withOtherNames ? OTHER_NAMES : {}).flatMap(([id, names]) =>
    names.split(', ').map((name) => [name, id] as const),
  )
  const own = catalogue
    .all()
    .flatMap(({ id, categoryId, name, nameInEnglish }) =>
      categoryId ? [nameInEnglish, name].filter(Boolean).map((text) => [foldWords(text), id] as const) : [],
    )
  const types = new Map([...others, ...own])
  return (name) => [/$/, /s\b/g, /es\b/g].map((plural) => types.get(foldWords(name).replace(plural, ''))).find(Boolean)
}

/** The events that an import's rows name, by code or by name. */
export class RowEvents {
  /** For rows that name none. */
  readonly usual: WorkEvent
  readonly #byName: Map<string, WorkEvent>

  constructor({ events }: Incidents, usualId = DAILY_EVENT_ID) {
    this.usual = events.get(usualId)
    this.#byName = new Map(
      events.all().flatMap((event) => [event.code, event.name].map((text) => [foldWords(text), event] as const)),
    )
  }

  named(text: string): WorkEvent | undefined {
    return text === '' ? undefined : this.#byName.get(foldWords(text))
  }

  ofRow(cells: Cells): WorkEvent {
    const value = cells.text('event')
    const event = this.named(value)
    if (!event && value) cells.warnings.push({ code: 'row.unknownEvent', params: { value, name: this.usual.name } })
    return event ?? this.usual
  }

  static assertCovers({ areaId, name }: WorkEvent, areaPath: string): void {
    if (!isWithin(areaPath, areaId)) throw new Refusal('incident.eventElsewhere', { name }, 'eventId')
  }
}
