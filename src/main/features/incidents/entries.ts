import { idsOf } from '../../../shared/areas.ts'
import { INCIDENT_STATES, replay, type IncidentState } from '../../../shared/incidents/lifecycle.ts'
import { PRIORITIES, type IncidentFields } from '../../../shared/incidents/records.ts'
import type { EntryType, Follower, Journal } from '../../platform/journal/journal.ts'
import type { Store } from '../../platform/store/store.ts'
import { claimCode } from '../../platform/unique-code.ts'
import type { Corrected } from '../audit/index.ts'
import { Incidents, phoneKey, type Incident, type Item, type NewIncident } from './records.ts'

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
    const { exercise, importKey } = body
    const code = claimCode(store, 'incidents', subject, body.code)
    store.run(
      `INSERT INTO incidents VALUES (NULL, @id, @code, @exercise, 1, @state, @state, 1, @at, @actor, @importKey,
         @eventId, @typeId, @priority, @occurredAt, @areaPath, @lon, @lat, @phoneKey, @fields, NULL)`,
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
      // Two stations that merged the same pair have both copied it.
      'INSERT OR IGNORE INTO incident_items VALUES (NULL, ?, ?, 1, 1, ?, ?, ?, ?)',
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
    // Only what it changed: another station may have corrected other fields meanwhile.
    const before = new Incidents(store).get(subject)
    const changed = new Set(body.changes.map(({ field }) => field))
    const [old, given] = [before.fields, body.incident.fields] as unknown as Record<string, unknown>[]
    const fields = Object.fromEntries(
      Object.keys({ ...given, ...old }).map((name) => [name, (changed.has(name) ? given : old)?.[name]]),
    ) as IncidentFields
    const placed = {
      ...body.incident,
      fields,
      areaPath: changed.has('areaId') ? body.incident.areaPath : before.areaPath,
    }
    store.run(
      `UPDATE incidents SET enabled = coalesce(@enabled, enabled), merged_into = iif(@enabled, NULL, merged_into),
         revision = revision + 1, event_id = @eventId, type_id = @typeId, priority = @priority,
         occurred_at = @occurredAt, area_path = @areaPath, lon = @lon, lat = @lat, phone_key = @phoneKey, fields = @fields WHERE id = @id`,
      { ...columnsOf(placed), enabled: changed.has('enabled') ? enabled : null, id: subject },
    )
    const row = store.get<Numbered>('SELECT n, code FROM incidents WHERE id = ?', subject)
    if (row) index(store, row, placed)
  },
}

/** Its subject is the duplicate. What that held has been copied to the other by the entries before this one. */
export const incidentMerged: EntryType<{ intoId: string }> = {
  type: 'incident.merged',
  version: 1,
  apply(store, { intoId }, { subject }) {
    if (intoId >= subject) throw new Error('An incident is merged only into one with a lower id')
    store.run(
      'UPDATE incidents SET enabled = 0, merged_into = ?, revision = revision + 1 WHERE id = ?',
      intoId,
      subject,
    )
  },
}

/** The station whose entry last moved an incident's state, or disabled it. */
export function endedAt(journal: Journal, { id, enabled }: Pick<Incident, 'id' | 'enabled'>): string | undefined {
  const corrections = journal.entries(id, incidentCorrected)
  const decisive = enabled
    ? [
        ...journal.entries(id, itemAdded).filter(({ body }) => 'state' in body.fields),
        ...corrections.filter(({ body }) => 'item' in body),
      ]
    : [...journal.entries(id, incidentMerged), ...corrections.filter(({ body }) => 'incident' in body)]
  return decisive.sort((a, b) => (a.clock < b.clock ? -1 : 1)).at(-1)?.station
}

/** Calls back whenever an incident's facts may have changed. */
export function followIncidents(journal: Journal, follower: Follower): void {
  for (const { type } of [itemAdded, incidentCorrected, incidentMerged]) journal.follow(type, follower)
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

/** The last step's, even where two stations took steps that do not follow from one another. */
function settleState(store: Store, id: string): void {
  const last = store.get<{ state: IncidentState }>(
    "SELECT fields ->> 'state' AS state FROM incident_items WHERE incident_id = ? AND enabled AND state IS NOT NULL ORDER BY n DESC LIMIT 1",
    id,
  )
  store.run(
    'UPDATE incidents SET state = coalesce(?, initial_state) WHERE id = ?',
    last ? INCIDENT_STATES.indexOf(last.state) : null,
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
