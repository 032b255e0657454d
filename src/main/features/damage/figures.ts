import type { DamageFields } from '../../../shared/damage/records.ts'
import type { Store } from '../../platform/store/store.ts'
import { scopeSql, type Scope, type Sql } from '../incidents/index.ts'
import { readFields } from './records.ts'

export interface DamageScope extends Scope {
  damageTypeIds: string[] | null
  /** The period also takes in earlier incidents' damage, if it was assessed during it. */
  withReassessed: boolean
}

export interface DamageTotal {
  areaPath: string
  damageTypeId: string
  counted: number | null
  /** How many assessments say "yes, not yet counted". */
  pending: number
  loss: number | null
}

export interface DamageLine extends DamageTotal {
  incidentId: string
  fields: DamageFields
}

/** Damage as reports need it: only what stands, of incidents that are neither false nor disabled. */
export class DamageFigures {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  /** One for each area and type that has any. */
  totals(scope: DamageScope): DamageTotal[] {
    const { where, values } = sqlOf(scope)
    return this.#store.all(
      `SELECT area_path AS areaPath, damage_type_id AS damageTypeId, sum(counted) AS counted, sum(pending) AS pending,
         sum(loss) AS loss FROM damage INDEXED BY damage_totals WHERE ${where} GROUP BY area_path, damage_type_id`,
      values,
    )
  }

  /** By area. With `withPeople`, only those that list some. */
  *lines(scope: DamageScope, withPeople = false): Generator<DamageLine> {
    const { where, values } = sqlOf(scope)
    for (const row of this.#store.each<Omit<DamageLine, 'fields'> & { fields: string }>(
      `SELECT incident_id AS incidentId, area_path AS areaPath, damage_type_id AS damageTypeId, counted, pending, loss, fields
       FROM damage INDEXED BY ${withPeople ? 'damage_with_people WHERE people > 0 AND' : 'damage_totals WHERE'} ${where}`,
      values,
    ))
      yield { ...row, fields: readFields(row.fields) }
  }
}

function sqlOf({ damageTypeIds, withReassessed, ...scope }: DamageScope): Sql {
  const { where, values } = scopeSql(scope, withReassessed ? ['occurred_at', 'assessed_at'] : ['occurred_at'])
  // The plus keeps SQLite to the index's own order.
  const ofTypes = damageTypeIds ? ' AND +damage_type_id IN (SELECT value FROM json_each(@damageTypeIds))' : ''
  return {
    where: `counts = 1 AND ${where}${ofTypes}`,
    values: { ...values, damageTypeIds: JSON.stringify(damageTypeIds) },
  }
}
