import {
  BLANK_DAMAGE,
  type DAMAGE_CATEGORIES,
  type DamageFields,
  type DamageTypeFields,
} from '../../../shared/damage/records.ts'
import { readResource } from '../../platform/paths.ts'
import { Register } from '../../platform/register.ts'
import type { Store } from '../../platform/store/store.ts'

export interface Damage {
  id: string
  enabled: boolean
  revision: number
  recordedAt: number
  recordedBy: string
  areaPath: string
  fields: DamageFields
}

/** As it is journaled and stored: without its blank fields, which are most of an imported record. */
export type PackedDamage = Pick<DamageFields, 'damageTypeId' | 'at'> & Partial<DamageFields>

export function pack(fields: DamageFields): PackedDamage {
  const packed: Record<string, unknown> = {}
  for (const name in fields) {
    const value = fields[name as keyof DamageFields]
    if (value !== null && value !== '' && !(Array.isArray(value) && value.length === 0)) packed[name] = value
  }
  return packed as PackedDamage
}

export function unpack(packed: PackedDamage): DamageFields {
  return { ...BLANK_DAMAGE, ...packed }
}

export function readFields(stored: string): DamageFields {
  return unpack(JSON.parse(stored) as PackedDamage)
}

/** In the order they were recorded. */
export function damageOf(store: Store, incidentId: string): Damage[] {
  return store
    .all<Omit<Damage, 'enabled' | 'fields'> & { enabled: number; fields: string }>(
      `SELECT id, enabled, revision, recorded_at AS recordedAt, recorded_by AS recordedBy, area_path AS areaPath, fields
       FROM damage WHERE incident_id = ? ORDER BY n`,
      incidentId,
    )
    .map((row) => ({ ...row, enabled: Boolean(row.enabled), fields: readFields(row.fields) }))
}

type Shipped = Record<
  (typeof DAMAGE_CATEGORIES)[number],
  Record<string, [name: string, nameInEnglish: string, unit?: DamageTypeFields['unit']]>
>

export function shippedDamageTypes(): (DamageTypeFields & { id: string })[] {
  return Object.entries(readResource('damage-types.json') as Shipped).flatMap(([category, types]) =>
    Object.entries(types).map(([id, [name, nameInEnglish, unit = 'count']]) => ({
      id,
      category: category as keyof Shipped,
      name,
      nameInEnglish,
      unit,
      enabled: true,
    })),
  )
}

export function damageTypes(store: Store): Register<DamageTypeFields> {
  return new Register(
    store,
    { table: 'damage_types', entryType: 'damage-type.saved', topic: 'catalogues' },
    shippedDamageTypes,
  )
}
