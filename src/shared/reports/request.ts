import { z } from 'zod'
import type { Permission } from '../accounts.ts'
import { areaIdField } from '../areas.ts'
import { SEXES } from '../damage/records.ts'
import { idField, recordIdField } from '../fields.ts'
import { INCIDENT_STATES } from '../incidents/lifecycle.ts'
import { LANGUAGES } from '../messages/catalogue.ts'
import { PAPERS, type Country } from '../profile.ts'
import { SHELTER_TYPES } from '../shelters/records.ts'

import { isWord, type Say } from '../words/index.ts'

/** After the summary, each lists the areas one level below the one it is named for. */
export const LEVELS = ['executive', 'national', 'departmental', 'municipal'] as const
export const CAPACITY_BANDS = ['0-50', '51-100', '101-250', '251-500', '501-', 'unknown'] as const
export const FORMATS = ['pdf', 'xlsx', 'csv'] as const
export type Format = (typeof FORMATS)[number]

const filterSchema = z.object({
  level: z.enum(LEVELS).optional(),
  eventId: recordIdField.optional(),
  from: z.int().min(-2e13).max(2e13).optional(),
  /** The first instant that is left out. */
  to: z.int().min(-2e13).max(2e13).optional(),
  areaId: areaIdField.optional(),
  /** A type of incident, or a category of them. */
  typeId: recordIdField.optional(),
  /** A type of damage, or a category of them. */
  damageTypeId: recordIdField.optional(),
  shelterType: z.enum(SHELTER_TYPES).optional(),
  /** The incident or shelter, for a report of one. */
  recordId: idField.optional(),

  // The rest are set by opening a total.
  exactArea: z.literal(true).optional(),
  states: z.array(z.enum(INCIDENT_STATES)).max(8).optional(),
  withReassessed: z.literal(true).optional(),
  withLosses: z.literal(true).optional(),
  sex: z.enum(SEXES).optional(),
  ages: z
    .string()
    .regex(/^(\d{1,3}-\d{0,3}|unknown)$/)
    .optional(),
  capacity: z.enum(CAPACITY_BANDS).optional(),
  shelterState: z.enum(['open', 'over']).optional(),
})
export type Filter = z.infer<typeof filterSchema>

const PERIOD = ['eventId', 'from', 'to'] as const
const PLACE = ['areaId', 'exactArea'] as const
const INCIDENTS = [...PERIOD, ...PLACE, 'typeId'] as const
const DAMAGE = [...INCIDENTS, 'damageTypeId'] as const
const SHELTERS = [...PLACE, 'shelterType'] as const

interface Listing {
  group: 'general' | 'incidents' | 'damage' | 'shelters'
  filters: readonly (keyof Filter)[]
  /** Beside reading reports. */
  needs?: Permission
}

/** Every report, by the name that `atalaya report` takes. */
export const REPORTS = {
  situation: { group: 'general', filters: [...PERIOD, 'areaId'] },
  incidents: { group: 'incidents', filters: ['level', ...INCIDENTS] },
  'incident-history': { group: 'incidents', filters: [...INCIDENTS, 'states'] },
  'follow-up': { group: 'incidents', filters: INCIDENTS },
  incident: { group: 'incidents', filters: ['recordId'] },
  damage: { group: 'damage', filters: ['level', ...DAMAGE] },
  'damage-detail': { group: 'damage', filters: [...DAMAGE, 'withReassessed', 'withLosses'] },
  'people-by-area': { group: 'damage', filters: DAMAGE },
  'people-by-age': { group: 'damage', filters: DAMAGE },
  people: { group: 'damage', filters: [...DAMAGE, 'sex', 'ages'], needs: 'damage.names' },
  shelters: { group: 'shelters', filters: SHELTERS },
  'shelter-detail': { group: 'shelters', filters: [...SHELTERS, 'capacity', 'shelterState'] },
  shelter: { group: 'shelters', filters: ['recordId'] },
  'shelters-used': { group: 'shelters', filters: [...PERIOD, ...SHELTERS] },
  'shelter-census': { group: 'shelters', filters: [...PERIOD, ...SHELTERS, 'shelterState', 'ages'] },
  events: { group: 'general', filters: ['from', 'to', 'areaId'] },
  contacts: { group: 'general', filters: ['areaId'] },
  audit: { group: 'general', filters: ['from', 'to', 'areaId'], needs: 'audit.view' },
} as const satisfies Record<string, Listing>

export type ReportName = keyof typeof REPORTS
export const REPORT_NAMES = Object.keys(REPORTS) as ReportName[]

export function listingOf(name: ReportName): Listing {
  return REPORTS[name]
}

/** Only the filters that a report takes, so that its heading never names one that was not applied. */
export function filterFor(name: ReportName, filter: Filter): Filter {
  return Object.fromEntries(
    listingOf(name).filters.flatMap((key) => (filter[key] === undefined ? [] : [[key, filter[key]]])),
  )
}

/** Ecuador's levels are provinces and cantons. */
export function levelName(level: (typeof LEVELS)[number], country: Country, say: Say): string {
  const own = `level.${level}.${country}`
  return say(isWord(own) ? own : `level.${level}`)
}

export const reportRequestSchema = z.object({
  name: z.enum(REPORT_NAMES),
  filter: filterSchema.default({}),
  exercise: z.boolean(),
  language: z.enum(LANGUAGES),
  paper: z.enum(PAPERS).optional(),
})
export type ReportRequest = z.infer<typeof reportRequestSchema>

/** From an address. */
export function readRequest(text: string, usual: Partial<ReportRequest> = {}): ReportRequest | undefined {
  try {
    return reportRequestSchema.parse({ ...usual, ...(JSON.parse(decodeURIComponent(text)) as object) })
  } catch {
    return undefined
  }
}
