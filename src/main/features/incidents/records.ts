import type { Account } from '../../../shared/accounts.ts'
import { isWithin } from '../../../shared/areas.ts'
import { INCIDENT_STATES, type IncidentState } from '../../../shared/incidents/lifecycle.ts'
import {
  DAILY_EVENT_ID,
  type CatalogueFields,
  type EventFields,
  type IncidentFields,
  type ItemFields,
  type PhotoFields,
  type RadioNote,
  type Settlement,
} from '../../../shared/incidents/records.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { readResource } from '../../platform/paths.ts'
import { Register } from '../../platform/register.ts'
import type { Store } from '../../platform/store/store.ts'

interface Recorded {
  id: string
  enabled: boolean
  revision: number
  recordedAt: number
  recordedBy: string
}

export interface Incident extends Recorded {
  code: string
  exercise: boolean
  state: IncidentState
  /** `entered`, except for one that was imported part-way through its life. */
  initialState: IncidentState
  areaPath: string
  /** For a duplicate, which is disabled: the incident that is counted. */
  mergedInto: string | null
  fields: IncidentFields
}

export interface Item extends Recorded {
  incidentId: string
  fields: ItemFields | PhotoFields | RadioNote | Settlement
}

export interface NewIncident {
  id: string
  /** Given only by an import of our own export. */
  code?: string
  exercise: boolean
  state: IncidentState
  importKey: string | null
  fields: IncidentFields
}

const RECORDED = 'id, enabled, revision, recorded_at AS recordedAt, recorded_by AS recordedBy, fields'
export const INCIDENT_COLUMNS = `${RECORDED}, code, exercise, state, initial_state AS initialState, area_path AS areaPath, merged_into AS mergedInto`

type Stored<Record extends Recorded> = {
  [Key in keyof Record]: Key extends 'fields'
    ? string
    : Key extends 'enabled' | 'exercise' | 'state' | 'initialState'
      ? number
      : Record[Key]
}
export type IncidentRow = Stored<Incident>

export function toIncident(row: IncidentRow): Incident {
  const [state = 'entered', initialState = 'entered'] = [INCIDENT_STATES[row.state], INCIDENT_STATES[row.initialState]]
  return {
    ...row,
    state,
    initialState,
    enabled: Boolean(row.enabled),
    exercise: Boolean(row.exercise),
    fields: JSON.parse(row.fields) as IncidentFields,
  }
}

/** What reports filter an incident, and all that belongs to it, by. */
export interface IncidentFacts extends Pick<IncidentFields, 'eventId' | 'typeId' | 'occurredAt'> {
  areaPath: string
  exercise: 0 | 1
  /** Neither false nor disabled. */
  isReal: 0 | 1
}

export type Imported = IncidentFacts & Pick<Incident, 'id' | 'code' | 'recordedAt'> & { importKey: string }

const FACTS = `event_id AS eventId, type_id AS typeId, occurred_at AS occurredAt, area_path AS areaPath, exercise,
  enabled AND state != ${INCIDENT_STATES.indexOf('false')} AS isReal`
const FACTS_OF_ONE = `SELECT ${FACTS} FROM incidents WHERE id = ?`

export function incidentFacts(store: Store, id: string): IncidentFacts {
  const facts = store.get<IncidentFacts>(FACTS_OF_ONE, id)
  if (!facts) throw new Refusal('record.missing')
  return facts
}

/** The last eight digits, so that a number is the same with or without its country code or leading zero. */
export function phoneKey(phone: string): string | null {
  return (phone.split(/[/;,]|ext/i)[0] ?? '').replace(/\D/g, '').slice(-8) || null
}

type ShippedTypes = Record<string, { name: [string, string]; types: Record<string, [string, string]> }>

export function shippedCatalogue(): (CatalogueFields & { id: string })[] {
  const entry = (
    id: string,
    categoryId: string | null,
    [name, nameInEnglish]: [string, string],
  ): CatalogueFields & { id: string } => ({ id, categoryId, name, nameInEnglish, enabled: true })
  return Object.entries(readResource('incident-types.json') as ShippedTypes).flatMap(([id, { name, types }]) => [
    entry(id, null, name),
    ...Object.entries(types).map(([typeId, names]) => entry(typeId, id, names)),
  ])
}

const DAILY_EVENT = {
  id: DAILY_EVENT_ID,
  code: 'EV0',
  type: 'daily',
  name: 'Actividad diaria',
  startsAt: Date.UTC(2000, 0, 1, 12),
  description: '',
  institution: '',
  areaId: null,
  open: true,
} as const

/** Reading incidents and what they refer to. Writing is the journal's: see entries.ts. */
export class Incidents {
  readonly events: Register<EventFields & { code: string }>
  readonly catalogue: Register<CatalogueFields>
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
    this.events = new Register<EventFields & { code: string }>(
      store,
      { table: 'events', entryType: 'event.saved', topic: 'catalogues' },
      () => [DAILY_EVENT],
    )
    this.catalogue = new Register(
      store,
      { table: 'incident_types', entryType: 'incident-type.saved', topic: 'catalogues' },
      shippedCatalogue,
    )
  }

  get(id: string): Incident {
    const row = this.#store.get<IncidentRow>(`SELECT ${INCIDENT_COLUMNS} FROM incidents WHERE id = ?`, id)
    if (!row) throw new Refusal('record.missing')
    return toIncident(row)
  }

  /** Undefined if there is no such incident. */
  idOfCode({ jurisdiction }: Account, code: string): string | null {
    const row = this.#store.get<{ id: string }>('SELECT id FROM incidents WHERE code IN (@code, upper(@code))', {
      code,
    })
    return row && isWithin(this.pathOf(row.id) ?? '', jurisdiction) ? row.id : null
  }

  pathOf(id: string): string | undefined {
    return this.#store.get<{ path: string }>('SELECT area_path AS path FROM incidents WHERE id = ?', id)?.path
  }

  importedAs(importKey: string): string | undefined {
    return this.#store.get<{ id: string }>('SELECT id FROM incidents WHERE import_key = ?', importKey)?.id
  }

  /** Oldest first. */
  importedUnder(keyPrefix: string): Imported[] {
    return this.#store.all(
      `SELECT id, code, import_key AS importKey, recorded_at AS recordedAt, ${FACTS} FROM incidents
       WHERE import_key >= @keyPrefix AND import_key < @keyPrefix || char(127) ORDER BY +n`,
      { keyPrefix },
    )
  }

  /** One outside the jurisdiction does not exist. */
  visible({ jurisdiction }: Pick<Account, 'jurisdiction'>, id: string): Incident {
    const incident = this.get(id)
    if (!isWithin(incident.areaPath, jurisdiction)) throw new Refusal('record.missing')
    return incident
  }

  /** In the order they were recorded, which is the order of the lifecycle. */
  items(incidentId: string): Item[] {
    return this.#items('incident_id = ?', incidentId)
  }

  item(id: string): Item {
    const [item] = this.#items('id = ?', id)
    if (!item) throw new Refusal('record.missing')
    return item
  }

  /** `EV12-SS7K2Q-000123`: the event's code, the station's prefix and a running number. Exercises count apart. */
  nextCode(eventId: string, prefix: string, exercise: boolean): string {
    const stem = `${exercise ? 'SIM-' : ''}${this.events.get(eventId).code}-${prefix}-`
    const last = this.#store.get<{ code: string | null }>(
      'SELECT max(code) AS code FROM incidents WHERE code > ? AND code < ?',
      stem,
      `${stem}:`,
    )?.code
    return stem + String(Number(last?.slice(stem.length) ?? 0) + 1).padStart(6, '0')
  }

  #items(condition: string, value: string): Item[] {
    return this.#store
      .all<Stored<Item>>(
        `SELECT ${RECORDED}, incident_id AS incidentId FROM incident_items WHERE ${condition} ORDER BY n`,
        value,
      )
      .map((row) => ({ ...row, enabled: Boolean(row.enabled), fields: JSON.parse(row.fields) as Item['fields'] }))
  }
}
