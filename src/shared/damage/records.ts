import { z } from 'zod'
import { areaIdField } from '../areas.ts'
import { distinctBy, idField, lineField, nameField, paragraphField, recordIdField } from '../fields.ts'
import type { Language } from '../messages/catalogue.ts'
import { nameIn } from '../words/index.ts'

export const DAMAGE_CATEGORIES = ['people', 'lifelines', 'buildings', 'productive', 'other'] as const
export const UNITS = ['count', 'm', 'km', 'ha'] as const
export const SEXES = ['female', 'male', 'unknown'] as const
export const DISABILITIES = [
  'unknown',
  'none',
  'physical',
  'visual',
  'hearing',
  'intellectual',
  'psychosocial',
  'multiple',
] as const

/** The types to which a missing person moves when found. */
export const OUTCOMES = ['found', 'injured', 'dead', 'evacuated', 'sheltered', 'unsheltered'] as const
export const MAX_QUANTITY = 1e10
export const MAX_PEOPLE = 500

export const damageTypeSchema = z.object({
  category: z.enum(DAMAGE_CATEGORIES),
  name: nameField,
  nameInEnglish: z.string().trim().max(80),
  unit: z.enum(UNITS),
  enabled: z.boolean(),
})
export type DamageTypeFields = z.infer<typeof damageTypeSchema>

export function damageTypeName(language: Language, type: DamageTypeFields | undefined): string {
  return nameIn(language, type) + (type && type.unit !== 'count' ? ` (${type.unit})` : '')
}

export const personSchema = z.object({
  /** The same in every assessment that lists this person. */
  id: idField,
  name: z.string().trim().max(120),
  age: z.int().min(0).max(125).nullable(),
  sex: z.enum(SEXES),
  disability: z.enum(DISABILITIES),
  centre: z.string().trim().max(120),
})
export type Person = z.infer<typeof personSchema>

export const BLANK_PERSON = { name: '', age: null, sex: 'unknown', disability: 'unknown', centre: '' } as const

const amountField = z.number().min(0).max(MAX_QUANTITY)

export const damageFieldsSchema = z.object({
  damageTypeId: z.string('damage.needsType').min(1, 'damage.needsType').max(80),
  /** When it was assessed. The later of two assessments stands, whichever was typed first. */
  at: z.int('time.unreadable'),
  /** A number, "yes, not yet counted", or null for not reported. */
  quantity: amountField.or(z.literal('uncounted')).nullable(),
  /** Null is the incident's, and follows it if it is corrected. */
  areaId: areaIdField.nullable(),
  /** Empty for the whole of the area. */
  site: lineField,
  description: paragraphField,
  material: paragraphField,
  /** In US dollars. */
  loss: z.number().min(0).max(1e13).nullable(),
  source: lineField,
  people: z.array(personSchema).max(MAX_PEOPLE).superRefine(distinctBy<Person>('id')),
})
export type DamageFields = z.infer<typeof damageFieldsSchema>
export type Figure = DamageFields['quantity']

export const BLANK_DAMAGE: Omit<DamageFields, 'damageTypeId' | 'at'> = {
  quantity: null,
  areaId: null,
  site: '',
  description: '',
  material: '',
  loss: null,
  source: '',
  people: [],
}

export const findingSchema = z.object({
  incidentId: idField,
  /** The current assessment of missing people. */
  damageId: idField,
  /** One who has a record, or a number of those who have none. */
  who: z.union([z.object({ personId: idField }), z.object({ count: z.int().min(1).max(MAX_QUANTITY) })]),
  outcome: recordIdField.pipe(z.enum(OUTCOMES)),
  centre: personSchema.shape.centre,
  note: paragraphField,
})
export type Finding = z.infer<typeof findingSchema>
