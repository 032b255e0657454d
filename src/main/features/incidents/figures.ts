import { INCIDENT_STATES, type IncidentState } from '../../../shared/incidents/lifecycle.ts'
import type { ItemFields } from '../../../shared/incidents/records.ts'
import { UNDATED } from '../../../shared/time.ts'
import type { Store } from '../../platform/store/store.ts'
import { pathRange, positionsOf } from './lists.ts'
import { INCIDENT_COLUMNS, toIncident, type Incident, type IncidentRow } from './records.ts'

/** Which records a report is about. Null leaves a condition out. */
export interface Scope {
  exercise: boolean
  /** `/` for the whole country. */
  path: string
  /** Only what is held at that area itself, and at none inside it. */
  exactArea: boolean
  eventId: string | null
  typeIds: string[] | null
  from: number | null
  /** The first instant that is left out. */
  to: number | null
}

export interface Sql {
  where: string
  values: Record<string, string | number | null>
}

/** For a table with the incidents' own columns. A record is in the period when one of `times` is. */
export function scopeSql({ exercise, path, exactArea, eventId, typeIds, from, to }: Scope, times: string[]): Sql {
  const inPeriod = times.map((time) => `${time} >= @since AND ${time} < @until`).join(' OR ')
  const conditions = [
    'exercise = @exercise',
    exactArea ? 'area_path = @from' : path !== '/' && 'area_path >= @from AND area_path < @to',
    eventId !== null && 'event_id = @eventId',
    typeIds !== null && 'type_id IN (SELECT value FROM json_each(@typeIds))',
    (from !== null || to !== null) && `(${inPeriod})`,
  ]
  return {
    where: conditions.filter(Boolean).join(' AND '),
    values: {
      ...pathRange(path),
      exercise: Number(exercise),
      eventId,
      typeIds: JSON.stringify(typeIds),
      since: from ?? UNDATED + 1,
      until: to ?? Number.MAX_SAFE_INTEGER,
    },
  }
}

type FollowUp = Extract<ItemFields, { kind: 'follow-up' }>

const FALSE = INCIDENT_STATES.indexOf('false')
const REAL = `enabled = 1 AND +state != ${FALSE}`

/** Incidents as reports need them. False and disabled ones are counted only by `leftOut`. */
export class IncidentFigures {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  byAreaAndState(scope: Scope): { areaPath: string; state: IncidentState | undefined; total: number }[] {
    const { where, values } = scopeSql(scope, ['occurred_at'])
    return this.#store
      .all<{ areaPath: string; state: number; total: number }>(
        `SELECT area_path AS areaPath, state, count(*) AS total FROM incidents INDEXED BY incidents_by_area
         WHERE ${REAL} AND ${where} GROUP BY area_path, state`,
        values,
      )
      .map((row) => ({ ...row, state: INCIDENT_STATES[row.state] }))
  }

  /** Most frequent first. */
  countBy(column: 'type_id' | 'event_id', scope: Scope): { id: string; total: number }[] {
    const { where, values } = scopeSql(scope, ['occurred_at'])
    // Counted here, since SQLite would first sort every incident.
    const totals = new Map<string, number>()
    for (const { ids } of this.#store.each<{ ids: string }>(
      `SELECT json_group_array(${column}) AS ids FROM incidents INDEXED BY incidents_by_area
       WHERE ${REAL} AND ${where} GROUP BY area_path`,
      values,
    ))
      for (const id of JSON.parse(ids) as string[]) totals.set(id, (totals.get(id) ?? 0) + 1)
    return [...totals].map(([id, total]) => ({ id, total })).sort((a, b) => b.total - a.total || (a.id < b.id ? -1 : 1))
  }

  /** `undated` are those that only the period keeps out, having no date. */
  leftOut(scope: Scope): { false: number; disabled: number; undated: number } {
    const count = (index: string, condition: string, within: Scope): number => {
      const { where, values } = scopeSql(within, ['occurred_at'])
      return this.#store.number(
        `SELECT count(*) FROM incidents INDEXED BY ${index} WHERE ${condition} AND ${where}`,
        values,
      )
    }
    const hasPeriod = scope.from !== null || scope.to !== null
    return {
      false: count('incidents_by_state', `enabled = 1 AND state = ${FALSE}`, scope),
      disabled: count('incidents_by_state', 'enabled = 0', scope),
      undated: hasPeriod ? count('incidents_by_time', REAL, { ...scope, from: UNDATED, to: UNDATED + 1 }) : 0,
    }
  }

  /** Oldest first. No states means any. */
  *each(scope: Scope, states: IncidentState[]): Generator<Incident> {
    const { where, values } = scopeSql(scope, ['occurred_at'])
    const inStates = states.length > 0 ? `AND state IN (${positionsOf(states)})` : ''
    for (const row of this.#store.each<IncidentRow>(
      `SELECT ${INCIDENT_COLUMNS} FROM incidents INDEXED BY incidents_by_time
       WHERE ${REAL} AND ${where} ${inStates} ORDER BY occurred_at, code`,
      values,
    ))
      yield toIncident(row)
  }

  /** Those made during the period, whenever their incident began. Oldest first. */
  *followUps(scope: Scope): Generator<{ incidentId: string; fields: FollowUp }> {
    const { where, values } = scopeSql(scope, ['made_at'])
    for (const row of this.#store.each<{ incidentId: string; item: string }>(
      `SELECT incident_id AS incidentId, item FROM (
         SELECT incident_id, n AS step, fields AS item, fields ->> 'at' AS made_at FROM incident_items
         WHERE enabled = 1 AND fields ->> 'kind' = 'follow-up')
       CROSS JOIN incidents ON incidents.id = incident_id WHERE ${REAL} AND ${where} ORDER BY made_at, code, step`,
      values,
    ))
      yield { incidentId: row.incidentId, fields: JSON.parse(row.item) as FollowUp }
  }

  idOfCode(code: string): string | undefined {
    return this.#store.get<{ id: string }>('SELECT id FROM incidents WHERE code = ?', code)?.id
  }
}
