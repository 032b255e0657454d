import type { Position } from '../../../protocols/cap/model.ts'
import { isWithin } from '../../../shared/areas.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { CensusFields, Occupancy, ShelterFields, StayFields } from '../../../shared/shelters/records.ts'
import type { Store } from '../../platform/store/store.ts'
import { pathRange } from '../incidents/index.ts'

export interface Shelter {
  id: string
  code: string
  revision: number
  areaPath: string
  fields: ShelterFields
}

interface Recorded<Fields> {
  id: string
  enabled: boolean
  revision: number
  recordedAt: number
  recordedBy: string
  fields: Fields
}
export type Census = Recorded<CensusFields>
export interface Stay extends Recorded<StayFields> {
  shelterId: string
  exercise: boolean
  /** Oldest first, so the last one that is enabled stands. */
  censuses: Census[]
}

/** A shelter in a list or on a map. */
export interface ShelterSummary
  extends
    Occupancy,
    Pick<Shelter, 'id' | 'code' | 'areaPath'>,
    Pick<ShelterFields, 'name' | 'type' | 'areaId' | 'address'> {
  point: Position | null
  /** False when `point` is only its area's centre. */
  isExact: boolean
}

type Stored<Row> = Omit<Row, 'fields' | 'enabled' | 'exercise' | 'censuses'> & {
  fields: string
  enabled: number
  exercise: number
}
type SummaryRow = Omit<ShelterSummary, 'enabled' | 'open' | 'point' | 'isExact'> &
  Record<'enabled' | 'open' | 'isExact', number> &
  Record<'lon' | 'lat', number | null>

const SHELTER = 'id, code, revision, area_path AS areaPath, fields'
const RECORDED = 'id, enabled, revision, recorded_at AS recordedAt, recorded_by AS recordedBy, fields'
const WITHIN = 'area_path >= @from AND area_path < @to'
const ITS_STAY = 'stay.shelter_id = shelters.id AND stay.is_open = 1 AND stay.exercise = @exercise'
const SUMMARY = `shelters.id, code, area_path AS areaPath, shelters.enabled, capacity, lon, lat,
  shelters.fields ->> 'name' AS name, shelters.fields ->> 'type' AS type, shelters.fields ->> 'areaId' AS areaId,
  shelters.fields ->> 'address' AS address, shelters.fields ->> 'position' IS NOT NULL AS isExact, stay.id IS NOT NULL AS open,
  (SELECT people FROM shelter_censuses WHERE stay_id = stay.id AND enabled = 1 ORDER BY at DESC, rowid DESC LIMIT 1) AS people`
const ALL = `FROM shelters LEFT JOIN shelter_stays stay ON ${ITS_STAY} WHERE ${WITHIN}`

/** Reading shelters, their stays and their censuses. Writing is the journal's: see entries.ts. */
export class Shelters {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  find(id: string): Shelter | undefined {
    return this.#shelters('id = ?', id)[0]
  }

  pointOf(id: string): Position | null {
    const row = this.#store.get<Record<'lon' | 'lat', number>>(
      'SELECT lon, lat FROM shelters WHERE id = ? AND lon IS NOT NULL',
      id,
    )
    return row ? [row.lon, row.lat] : null
  }

  withCode(code: string): Shelter | undefined {
    return this.#shelters('code = ?', code)[0]
  }

  /** One outside the jurisdiction does not exist. */
  visible(jurisdiction: string | null, id: string): Shelter {
    const shelter = this.find(id)
    if (!shelter || !isWithin(shelter.areaPath, jurisdiction)) throw new Refusal('record.missing')
    return shelter
  }

  /** Oldest first. */
  within(path: string): Shelter[] {
    return this.#shelters(WITHIN, pathRange(path))
  }

  /** Oldest first. */
  stays(shelterId: string): Stay[] {
    return this.#store
      .all<Stored<Stay>>(
        `SELECT ${RECORDED}, shelter_id AS shelterId, exercise FROM shelter_stays WHERE shelter_id = ? ORDER BY rowid`,
        shelterId,
      )
      .map((row) => ({
        ...row,
        enabled: Boolean(row.enabled),
        exercise: Boolean(row.exercise),
        fields: JSON.parse(row.fields) as StayFields,
        censuses: this.#store
          .all<Stored<Census>>(`SELECT ${RECORDED} FROM shelter_censuses WHERE stay_id = ? ORDER BY at, rowid`, row.id)
          .map((census) => ({
            ...census,
            enabled: Boolean(census.enabled),
            fields: JSON.parse(census.fields) as CensusFields,
          })),
      }))
  }

  /** Open ones first. */
  summaries(path: string, exercise: boolean, limit = -1): ShelterSummary[] {
    return this.#summaries(`${ALL} ORDER BY open DESC, name, code LIMIT @limit`, path, exercise, { limit })
  }

  open(path: string, exercise: boolean): ShelterSummary[] {
    return this.#summaries(
      `FROM shelter_stays stay CROSS JOIN shelters WHERE ${ITS_STAY} AND ${WITHIN}`,
      path,
      exercise,
    )
  }

  /** Those known to have room, open or not, nearest first. */
  nearest([x, y]: Position, path: string, exercise: boolean, limit: number): ShelterSummary[] {
    return this.#summaries(
      `${ALL} AND shelters.enabled = 1 AND lon IS NOT NULL AND capacity > coalesce(people, 0)
       ORDER BY pow((lon - @x) * cos(radians(@y)), 2) + pow(lat - @y, 2) LIMIT @limit`,
      path,
      exercise,
      { x, y, limit },
    )
  }

  nextCode(stem: string): string {
    const last = this.#store.number('SELECT max(number) FROM shelters WHERE stem = ?', stem)
    return stem + String(last + 1).padStart(3, '0')
  }

  #shelters(condition: string, value: unknown): Shelter[] {
    return this.#store
      .all<Stored<Shelter>>(`SELECT ${SHELTER} FROM shelters WHERE ${condition} ORDER BY id`, value)
      .map((row) => ({ ...row, fields: JSON.parse(row.fields) as ShelterFields }))
  }

  #summaries(source: string, path: string, exercise: boolean, more = {}): ShelterSummary[] {
    return this.#store
      .all<SummaryRow>(`SELECT ${SUMMARY} ${source}`, { ...pathRange(path), exercise: Number(exercise), ...more })
      .map(({ lon, lat, enabled, open, isExact, ...row }) => ({
        ...row,
        enabled: Boolean(enabled),
        open: Boolean(open),
        isExact: Boolean(isExact),
        point: lon === null || lat === null ? null : [lon, lat],
      }))
  }
}

export function isOpen({ enabled, fields }: Stay): boolean {
  return enabled && fields.closedAt === null
}
