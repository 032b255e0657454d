import { idsOf } from '../../../shared/areas.ts'
import { INCIDENT_STATES, replay, type IncidentState } from '../../../shared/incidents/lifecycle.ts'
import { PRIORITIES, type IncidentFields } from '../../../shared/incidents/records.ts'
import type { EntryType, Follower, Journal } from '../../platform/journal/journal.ts'
import type { Store } from '../../platform/store/store.ts'
import type { Corrected } from '../audit/index.ts'
import { Incidents, phoneKey, type Item, type NewIncident } from './records.ts'

// The subject of each of these is the incident's id.

export interface Placed {
  fields: IncidentFields
  areaPath: string
  /** The names of its area and type when it was written, for searching. */
  names: string
}

export const incidentRegistered: EntryType<Placed & Required<Omit<NewIncident, 'id'>>> = {
  type: 'incident.registered',
  version: 1,
  apply(store, body, { subject, at, actor }) {
    const { code, exercise, importKey } = body
    store.run(
      `INSERT INTO incidents VALUES (NULL, @id, @code, @exercise, 1, @state, @state, 1, @at, @actor, @importKey,
         @eventId, @typeId, @priority, @occurredAt, @areaPath, @lon, @lat, @phoneKey, @fields)`,
      {
        ...columnsOf(body),
        id: subject,
        code,
        exercise: Number(exercise),
        state: INCIDENT_STATES.indexOf(body.state),
        at,
        actor,
        importKey,
      },
    )
    index(store, { n: store.lastRowId(), code }, body)
  },
}

export const itemAdded: EntryType<Pick<Item, 'id' | 'fields'>> = {
  type: 'incident.item-added',
  version: 1,
  apply(store, { id, fields }, { subject, at, actor }) {
    store.run(
      'INSERT INTO incident_items VALUES (NULL, ?, ?, 1, 1, ?, ?, ?, ?)',
      id,
      subject,
      at,
      actor,
      phoneKeyOf(fields),
      JSON.stringify(fields),
    )
    settleState(store, subject)
  },
}

type Numbered = { n: number; code: string }
type Edit = { incident: Placed } | { item: Pick<Item, 'id' | 'fields'> }

export const incidentCorrected: EntryType<Corrected & Edit & { enabled: boolean }> = {
  type: 'incident.corrected',
  version: 1,
  apply(store, body, { subject }) {
    const enabled = Number(body.enabled)
    if ('item' in body) {
      const { id, fields } = body.item
      store.run(
        'UPDATE incident_items SET enabled = ?, revision = revision + 1, phone_key = ?, fields = ? WHERE id = ?',
        enabled,
        phoneKeyOf(fields),
        JSON.stringify(fields),
        id,
      )
      settleState(store, subject)
      return
    }
    store.run(
      `UPDATE incidents SET enabled = @enabled, revision = revision + 1, event_id = @eventId, type_id = @typeId, priority = @priority,
         occurred_at = @occurredAt, area_path = @areaPath, lon = @lon, lat = @lat, phone_key = @phoneKey, fields = @fields WHERE id = @id`,
      { ...columnsOf(body.incident), enabled, id: subject },
    )
    const row = store.get<Numbered>('SELECT n, code FROM incidents WHERE id = ?', subject)
    if (row) index(store, row, body.incident)
  },
}

/** Calls back whenever an incident's facts may have changed. */
export function followIncidents(journal: Journal, follower: Follower): void {
  for (const { type } of [itemAdded, incidentCorrected]) journal.follow(type, follower)
}

/** The state that an incident's enabled steps lead to, or undefined when they do not follow from one another. */
export function stateAfter(
  initial: IncidentState,
  items: Pick<Item, 'enabled' | 'fields'>[],
): IncidentState | undefined {
  return replay(
    initial,
    items.flatMap(({ enabled, fields }) => (enabled && 'state' in fields ? fields : [])),
  )
}

/** An id as one search token. */
export function tagOf(id: string): string {
  return `t${Buffer.from(id).toString('hex')}`
}

function settleState(store: Store, id: string): void {
  const incidents = new Incidents(store)
  const { initialState, state } = incidents.get(id)
  store.run(
    'UPDATE incidents SET state = ? WHERE id = ?',
    INCIDENT_STATES.indexOf(stateAfter(initialState, incidents.items(id)) ?? state),
    id,
  )
}

function phoneKeyOf(fields: Item['fields']): string | null {
  return fields.kind === 'call' ? phoneKey(fields.phone) : null
}

function columnsOf({ fields, areaPath }: Placed): object {
  const { eventId, typeId, occurredAt } = fields
  const [lon = null, lat = null] = fields.position ?? []
  return {
    eventId,
    typeId,
    occurredAt,
    areaPath,
    lon,
    lat,
    priority: PRIORITIES.indexOf(fields.priority),
    phoneKey: phoneKey(fields.phone),
    fields: JSON.stringify(fields),
  }
}

/** Tags let a search keep to an area, an event or a type inside the index, before any row is read. */
function index(store: Store, { n, code }: Numbered, { fields, areaPath, names }: Placed): void {
  const { informantName, phone, address, landmark, description, firstAction, reference, eventId, typeId } = fields
  const text = [
    code,
    Number(code.slice(-6)),
    reference,
    names,
    informantName,
    phone,
    phoneKey(phone),
    address,
    landmark,
    description,
    firstAction,
  ].join(' ')
  const tags = [...idsOf(areaPath), eventId, typeId].map(tagOf).join(' ')
  store.run('INSERT OR REPLACE INTO incident_words (rowid, text, tags) VALUES (?, ?, ?)', BigInt(n), text, tags)
}
