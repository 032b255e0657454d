import { z } from 'zod'
import { nameField } from './fields.ts'

export const COUNTRIES = ['EC', 'SV'] as const
export type Country = (typeof COUNTRIES)[number]
export const USUAL_TIME_ZONE: Record<Country, string> = { EC: 'America/Guayaquil', SV: 'America/El_Salvador' }

export const STATION_MODES = ['live', 'exercise'] as const

const timeZoneField = z.string().refine((timeZone) => {
  try {
    new Intl.DateTimeFormat('en', { timeZone })
    return true
  } catch {
    return false
  }
}, 'station.timeZone')

export const newStationSchema = z.object({ country: z.enum(COUNTRIES), name: nameField, timeZone: timeZoneField })
export type NewStation = z.infer<typeof newStationSchema>

export const profileChangeSchema = z.object({
  name: nameField,
  timeZone: timeZoneField,
  /** The CAP sender, which must be unique worldwide. */
  sender: z
    .string()
    .trim()
    .regex(/^[\w.@-]{3,120}$/, 'station.sender'),
  /** The authority's, in WMO's register. Left out, it stays as it is. */
  oid: z
    .string()
    .trim()
    .overwrite((text) => text.replace(/^urn:oid:/i, ''))
    .regex(/^(2\.49\.0\.0\.[1-9]\d{0,2}\.(0|[1-9]\d{0,5}))?$/, 'station.oid')
    .exactOptional(),
})

/** How this office works its incidents. */
export const deskSettingsSchema = z.object({
  /** Some offices show a team on its way in orange and one on scene in yellow. */
  swapColours: z.boolean().default(false),
  unansweredMinutes: z.int().min(1).max(1440).default(15),
  graceMinutes: z.int().min(0).max(10_080).default(30),
  idleMinutes: z.int().min(1).max(720).default(10),
})

export const PAPERS = ['letter', 'a4'] as const
export type Paper = (typeof PAPERS)[number]

/** What heads this office's reports. */
export const letterheadSchema = z.object({
  /** Empty for the station's own name. */
  institution: z.string().trim().max(160).default(''),
  /** Null for the country's usual size. */
  paper: z.enum(PAPERS).nullable().default(null),
  logo: z.object({ sha256: z.string(), mediaType: z.string() }).nullable().default(null),
})

export function paperOf({ letterhead, country }: StationProfile): Paper {
  return letterhead.paper ?? (country === 'SV' ? 'letter' : 'a4')
}

export const profileSchema = z.object({
  letterhead: letterheadSchema.prefault({}),
  desk: deskSettingsSchema.prefault({}),
  country: z.enum(COUNTRIES),
  name: z.string(),
  timeZone: z.string(),
  sender: z.string(),
  oid: z.string().default(''),
  /** Starts every number that people read, so that two offline stations never give the same one. */
  prefix: z.string(),
  mode: z.enum(STATION_MODES),
  demo: z.boolean(),
  /** The area that it was enrolled for, among other stations. Null for the whole country. */
  jurisdiction: z.string().nullable().default(null),
})
export type StationProfile = z.infer<typeof profileSchema>
