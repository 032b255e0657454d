import { thingOf } from '../../../shared/damage/tally.ts'
import type { DamageTypeFields } from '../../../shared/damage/records.ts'
import { rule, type Claim, type Family } from '../../platform/journal/sharing.ts'
import type { Register } from '../../platform/register.ts'
import type { Store } from '../../platform/store/store.ts'
import type { Areas } from '../areas/index.ts'
import { INCIDENT_FAMILY, STANDS_ALONE, type Incidents } from '../incidents/index.ts'
import { damageAssessed, damageCorrected, type NewDamage } from './entries.ts'
import { unpack } from './records.ts'

export function damageSharing(
  store: Store,
  areas: Areas,
  incidents: Incidents,
  types: Register<DamageTypeFields>,
): Family[] {
  const lacks = (assessments: NewDamage[], id: string): string | undefined =>
    incidents.pathOf(id)
      ? assessments.flatMap(
          ({ fields }) => types.lacking(fields.damageTypeId) ?? areas.lacking(fields.areaId ?? null) ?? [],
        )[0]
      : id
  const places = (assessments: NewDamage[], id: string): string[] => [
    incidents.pathOf(id) ?? '',
    ...assessments.flatMap(({ areaPath }) => areaPath ?? []),
  ]
  // Of two figures for anything else, the later assessment stands without asking.
  const claims = (assessments: NewDamage[], id: string, isRelative?: boolean): Claim[] => [
    STANDS_ALONE,
    ...assessments.flatMap(({ id: partId, areaPath = incidents.pathOf(id) ?? '', fields: packed }) => {
      const fields = unpack(packed)
      if (fields.quantity === null || types.get(fields.damageTypeId).category !== 'people') return []
      return { key: `figure ${thingOf({ areaPath, fields })}`, value: fields.quantity, partId, isRelative }
    }),
  ]
  const damage: Family = {
    name: INCIDENT_FAMILY,
    topics: ['damage'],
    rules: [
      rule({
        kind: damageAssessed,
        lacks: ({ assessments }, id) => lacks(assessments, id),
        places: ({ assessments }, id) => places(assessments, id),
        claims: ({ assessments, isFinding }, id) => claims(assessments, id, isFinding),
      }),
      rule({
        kind: damageCorrected,
        lacks: (body, id) => lacks([body.damage], id),
        places: (body, id) => places([body.damage], id),
        claims: (body, id) =>
          claims(body.enabled && body.changes.some(({ field }) => field === 'quantity') ? [body.damage] : [], id),
      }),
    ],
    forget: (id) => void store.run('DELETE FROM damage WHERE incident_id = ?', id),
  }
  return [damage, types.family()]
}
