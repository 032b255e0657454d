import { z } from 'zod'
import { positionField } from './fields.ts'

export const areaIdField = z.string().max(80)
const areaNameField = z.string().trim().min(1).max(120)

export const areaFieldsSchema = z.object({
  parentId: areaIdField.nullable(),
  /** The country's own word, such as `cantón`. */
  level: z.string().trim().min(1).max(40),
  name: areaNameField,
  aliases: z.array(areaNameField).max(50),
  /** Text, always: `0101` is not 101. Look-alike schemes exist, so a code never stands without its own. */
  codes: z
    .array(z.object({ scheme: z.string().trim().min(1).max(60), code: z.string().trim().min(1).max(60) }))
    .max(20),
  population: z.int().min(0).max(2e9).nullable(),
  centre: positionField.nullable(),
  bounds: z.tuple([z.number(), z.number(), z.number(), z.number()]).nullable(),
  enabled: z.boolean(),
})
export type AreaFields = z.infer<typeof areaFieldsSchema>

export interface Area extends AreaFields {
  id: string
  revision: number
  /** The ids from the top down, as `/EC-M/EC-1308/`. An area never changes parent, so records may store this. */
  path: string
  /** `Manabí / Manta` */
  fullName: string
}

/** Holds imported records whose place is not known at any level, so that national totals still count them. */
export const UNPLACED: Area = {
  id: 'unplaced',
  parentId: null,
  level: '',
  name: 'Sin ubicar',
  fullName: 'Sin ubicar',
  path: '/unplaced/',
  aliases: [],
  codes: [],
  population: null,
  centre: null,
  bounds: null,
  enabled: false,
  revision: 0,
}

/** Whether a path lies in a jurisdiction. Null is the whole country. */
export function isWithin(path: string, jurisdiction: string | null): boolean {
  return jurisdiction === null || path.includes(`/${jurisdiction}/`)
}

/** The ids of an area's ancestors and its own, from the top down. */
export function idsOf(path: string): string[] {
  return path.split('/').filter(Boolean)
}

export function lastOf(path: string): string {
  return idsOf(path).at(-1) ?? ''
}

export function topOf(path: string): string {
  return idsOf(path)[0] ?? ''
}

/** The name of our own ids as geocodes, for an area that has no official code. */
export const OWN_GEOCODE = 'Atalaya'

/** How CAP names an area below the first level. */
export function geocodeOf({ id, codes }: Area): { name: string; value: string } {
  const [{ scheme, code } = { scheme: OWN_GEOCODE, code: id }] = codes
  return { name: scheme, value: code }
}
