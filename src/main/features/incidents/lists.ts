import type { Position } from '../../../protocols/cap/model.ts'
import { isWithin, lastOf } from '../../../shared/areas.ts'
import { INCIDENT_STATES, OPEN_STATES, type IncidentState } from '../../../shared/incidents/lifecycle.ts'
import { PRIORITIES, type IncidentFilter } from '../../../shared/incidents/records.ts'
import { searchTerms } from '../../platform/search-terms.ts'
import type { Store } from '../../platform/store/store.ts'
import type { Areas } from '../areas/index.ts'
import { tagOf } from './entries.ts'
import { INCIDENT_COLUMNS, toIncident, type Incident, type IncidentRow } from './records.ts'

/** Counting stops here: nobody scrolls further, and a filter or an export serves better. */
export const COUNT_LIMIT = 10_000
/** A search is sorted among its most recently registered matches. */
export const SEARCH_LIMIT = 1000

/** Each sort's natural order, then its reverse. */
const ORDERS: Record<IncidentFilter['sort'], [string, string]> = {
  time: ['occurred_at DESC', 'occurred_at'],
  priority: ['priority, state, occurred_at', 'priority DESC, state DESC, occurred_at DESC'],
  state: ['state, priority, occurred_at', 'state DESC, priority DESC, occurred_at DESC'],
  code: ['n DESC', 'n'],
}

interface Query {
  /** FROM and WHERE. */
  source: string
  values: Record<string, string | number>
  limit: number
}

/** Lists of incidents, always cut to a jurisdiction. Only constants and placeholders are ever joined into the SQL. */
export class IncidentLists {
  readonly #store: Store
  readonly #areas: Areas

  constructor(store: Store, areas: Areas) {
    this.#store = store
    this.#areas = areas
  }

  /** `more` says that there are matches beyond `total`. */
  page(
    jurisdiction: string | null,
    filter: IncidentFilter,
    offset: number,
    size: number,
  ): { rows: Incident[]; total: number; more: boolean } {
    const { source, values, limit } = this.#query(jurisdiction, filter)
    const order = ORDERS[filter.sort][filter.reversed ? 1 : 0]
    // A search is run once, and counted as it is sorted.
    const matches =
      'terms' in values
        ? `, count(*) OVER () AS total FROM (SELECT n, occurred_at, priority, state ${source} ORDER BY incident_words.rowid DESC LIMIT ${limit})`
        : source
    const numbers = this.#store.all<{ n: number; total?: number }>(
      `SELECT n ${matches} ORDER BY ${order} LIMIT @size OFFSET @offset`,
      {
        ...values,
        size,
        offset,
      },
    )
    const counted =
      numbers.length < size && (numbers.length > 0 || offset === 0)
        ? offset + numbers.length
        : (numbers[0]?.total ?? this.#store.number(`SELECT count(*) FROM (SELECT 1 ${source} LIMIT ${limit})`, values))
    const rows = numbers
      .flatMap(({ n }) => this.#store.all<IncidentRow>(`SELECT ${INCIDENT_COLUMNS} FROM incidents WHERE n = ?`, n))
      .map(toIncident)
    return { rows, total: Math.min(counted, limit), more: counted >= limit }
  }

  /** Every match, oldest first, with no limit. For a worker. */
  *each(jurisdiction: string | null, filter: IncidentFilter): Generator<Incident> {
    const { source, values } = this.#query(jurisdiction, filter)
    for (const row of this.#store.each<IncidentRow>(
      `SELECT ${INCIDENT_COLUMNS} FROM incidents WHERE n IN (SELECT n ${source}) ORDER BY n`,
      values,
    ))
      yield toIncident(row)
  }

  openByState(jurisdiction: string | null, exercise: boolean): { state: IncidentState; total: number }[] {
    const counts = this.#store.all<{ state: number; total: number }>(
      `SELECT state, count(*) AS total ${OPEN} GROUP BY state`,
      this.#openValues(jurisdiction, exercise),
    )
    return OPEN_STATES.map((state) => ({
      state,
      total: counts.find((row) => INCIDENT_STATES[row.state] === state)?.total ?? 0,
    }))
  }

  /**
   * Every open incident as JSON text, `[[n, state, lon, lat], ...]`, which SQLite writes faster than JavaScript could.
   * One with no position stands at its area's centre.
   */
  openPoints(
    jurisdiction: string | null,
    exercise: boolean,
  ): { placed: string; unplaced: { centre: Position; points: string }[] } {
    const values = this.#openValues(jurisdiction, exercise)
    const placed = this.#store.get<{ points: string }>(
      `SELECT json_group_array(json_array(n, state, round(lon, 5), round(lat, 5))) AS points ${OPEN} AND lon IS NOT NULL`,
      values,
    )
    const groups = this.#store.all<{ path: string; points: string }>(
      `SELECT area_path AS path, json_group_array(json_array(n, state)) AS points ${OPEN} AND lon IS NULL GROUP BY +area_path`,
      values,
    )
    const unplaced = groups.flatMap(({ path, points }) => {
      const centre = this.#areas.centreOf(lastOf(path))
      return centre ? { centre, points } : []
    })
    return { placed: placed?.points ?? '[]', unplaced }
  }

  #openValues(jurisdiction: string | null, exercise: boolean): Query['values'] {
    return {
      exercise: Number(exercise),
      ...pathRange(jurisdiction === null ? '/' : this.#areas.get(jurisdiction).path),
    }
  }

  #query(
    jurisdiction: string | null,
    { exercise, disabled, states, priority, eventId, areaId, typeId, search, sort }: IncidentFilter,
  ): Query {
    const conditions = ['exercise = @exercise', 'enabled = @enabled']
    const values: Query['values'] = { exercise: Number(exercise), enabled: Number(!disabled) }
    const where = (condition: string, more: Query['values']): void => {
      conditions.push(condition)
      Object.assign(values, more)
    }
    const scope = areaId !== null && isWithin(this.#areas.get(areaId).path, jurisdiction) ? areaId : jurisdiction
    if (areaId !== null && !this.#areas.related(areaId, jurisdiction)) conditions.push('0')
    if (scope !== null) where('area_path >= @from AND area_path < @to', pathRange(this.#areas.get(scope).path))
    if (priority !== null) where('priority = @priority', { priority: PRIORITIES.indexOf(priority) })
    if (eventId !== null) where('event_id = @eventId', { eventId })
    if (typeId !== null) where('type_id = @typeId', { typeId })
    if (states.length > 0) conditions.push(`state IN (${positionsOf(states)})`)

    // Closed incidents are nearly all of a station's past, so a list without them is short in the index by state.
    const leavesPastOut = disabled || exercise || (states.length > 0 && !states.includes('closed'))
    const terms = searchTerms(search)
    if (terms) {
      const tags = [scope, eventId, typeId].flatMap((id) => (id === null ? [] : ` AND tags: ${tagOf(id)}`))
      // A common word matches most of the past: checking against that short list is far quicker than reading each row.
      const kept = leavesPastOut
        ? `+incident_words.rowid IN (SELECT n FROM incidents INDEXED BY incidents_by_state WHERE ${conditions.join(' AND ')})`
        : conditions.join(' AND ')
      const source = `FROM incident_words CROSS JOIN incidents ON n = incident_words.rowid WHERE incident_words MATCH @terms AND ${kept}`
      return { source, values: { ...values, terms: `text: (${terms})${tags.join('')}` }, limit: SEARCH_LIMIT }
    }
    const index = leavesPastOut
      ? 'incidents_by_state'
      : scope !== null
        ? 'incidents_by_area'
        : sort === 'time'
          ? 'incidents_by_time'
          : 'incidents_by_state'
    return {
      source: `FROM incidents INDEXED BY ${index} WHERE ${conditions.join(' AND ')}`,
      values,
      limit: COUNT_LIMIT,
    }
  }
}

export function positionsOf(states: IncidentState[]): string {
  return INCIDENT_STATES.flatMap((state, position) => (states.includes(state) ? position : [])).join()
}

/** Every path that starts with this one: `0` is the character after `/`. */
export function pathRange(path: string): { from: string; to: string } {
  return { from: path, to: `${path.slice(0, -1)}0` }
}

export function openCount(store: Store, scope: { exercise: number; from: string; to: string }): number {
  return store.number(`SELECT count(*) ${OPEN}`, scope)
}

const OPEN = `FROM incidents INDEXED BY incidents_by_state
  WHERE exercise = @exercise AND enabled = 1 AND state IN (${positionsOf(OPEN_STATES)}) AND area_path >= @from AND area_path < @to`
