import { z } from 'zod'
import * as cap from '../../protocols/cap/model.ts'
import { MAX_RADIUS_KM, samePoint } from '../../protocols/cap/shapes.ts'

import { positionField } from '../fields.ts'

export const MAX_CAP_MEGABYTES = 5
export const MAX_CAP_BYTES = MAX_CAP_MEGABYTES * 1024 * 1024
export const MAX_VALID_MINUTES = 7 * 24 * 60
const USUAL_MINUTES = 6 * 60
/** What an author may embed in all. As base64 it still leaves the file within the size that we would read. */
export const MAX_EMBEDDED_BYTES = 3 * 1024 * 1024

/** The geocode under which the country's own areas travel. */
export const AREA_GEOCODE = 'ISO3166-2'

const short = z.string().max(2000)
const long = z.string().max(100_000)
const instant = z.int().min(0).max(Date.UTC(9000, 0)).nullable()
const pairs = z.array(z.object({ name: short, value: long })).max(10_000)
const height = z.number().min(-1e15).max(1e15).nullable()

export const areaSchema = z.object({
  description: long,
  /** Areas picked from the country's list. The station adds their geocodes and outlines when it issues. */
  areaIds: z.array(z.string().max(80)).max(500),
  polygons: z
    .array(
      z
        .array(positionField)
        .min(4)
        .refine((ring) => samePoint(ring[0], ring.at(-1))),
    )
    .max(2000),
  circles: z.array(z.object({ centre: positionField, radiusKm: z.number().min(0).max(MAX_RADIUS_KM) })).max(2000),
  geocodes: pairs,
  altitudeFeet: height,
  ceilingFeet: height,
})

const resourceSchema = z.object({
  description: long,
  mimeType: short,
  size: z.int().min(0).nullable(),
  uri: long,
  derefUri: z.string().max(MAX_CAP_BYTES),
  digest: short,
})

const infoSchema = z.object({
  language: z.string().max(35).regex(cap.LANGUAGE_TAG),
  categories: z.array(z.enum(cap.CATEGORIES)).min(1).max(50),
  event: short,
  responseTypes: z.array(z.enum(cap.RESPONSE_TYPES)).max(50),
  urgency: z.enum(cap.URGENCIES),
  severity: z.enum(cap.SEVERITIES),
  certainty: z.enum(cap.CERTAINTIES),
  audience: long,
  eventCodes: pairs,
  effective: instant,
  onset: instant,
  /** Null lets the message's own validity decide. */
  expires: instant,
  senderName: short,
  headline: short,
  description: long,
  instruction: long,
  web: long,
  contact: long,
  parameters: pairs,
  resources: z.array(resourceSchema).max(200),
  areas: z.array(areaSchema).max(5000),
})

/**
 * What an author decides about a message. Identifier, time, status and references are the station's.
 * A draft is saved while it is half typed, so this admits more than may be sent.
 */
export const contentSchema = z.object({
  source: long,
  scope: z.enum(cap.SCOPES),
  restriction: long,
  addresses: long,
  note: long,
  incidents: long,
  codes: z.array(short).max(100).optional(),
  /** The values of a template's blanks, which enter the texts when the message is submitted. */
  fills: z
    .array(z.object({ name: short, value: z.string().max(200) }))
    .max(100)
    .optional(),
  /** Counted from approval. */
  validMinutes: z.int().min(1).max(MAX_VALID_MINUTES),
  channels: z.array(z.string().max(40)).max(50),
  infos: z.array(infoSchema).min(1).max(100),
})

export type Content = z.infer<typeof contentSchema>
export type DraftInfo = Content['infos'][number]
export type DraftArea = DraftInfo['areas'][number]

export function emptyArea(): DraftArea {
  return {
    description: '',
    areaIds: [],
    polygons: [],
    circles: [],
    geocodes: [],
    altitudeFeet: null,
    ceilingFeet: null,
  }
}

export function emptyInfo(language: string): DraftInfo {
  return {
    language,
    categories: ['Other'],
    event: '',
    responseTypes: [],
    urgency: 'Expected',
    severity: 'Moderate',
    certainty: 'Likely',
    audience: '',
    eventCodes: [],
    effective: null,
    onset: null,
    expires: null,
    senderName: '',
    headline: '',
    description: '',
    instruction: '',
    web: '',
    contact: '',
    parameters: [],
    resources: [],
    areas: [emptyArea()],
  }
}

export function isSpanish({ language }: { language: string }): boolean {
  return /^es(-|$)/i.test(language)
}

export function isEnglish({ language }: { language: string }): boolean {
  return /^en(-|$)/i.test(language)
}

/** The infos that speak to the public here: the Spanish ones, or else those in the first language. */
export function leadingInfos<Info extends { language: string }>(infos: Info[]): Info[] {
  const spanish = infos.filter(isSpanish)
  return spanish.length > 0 ? spanish : infos.filter(({ language }) => language === infos[0]?.language)
}

export function newContent(infos: DraftInfo[], channels: string[], validMinutes = USUAL_MINUTES): Content {
  return {
    source: '',
    scope: 'Public',
    restriction: '',
    addresses: '',
    note: '',
    incidents: '',
    validMinutes,
    channels,
    infos,
  }
}

/** Whether a file found among others is worth reading as an alert. */
export function looksLikeCap(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 8192).filter((byte) => byte !== 0))
  return bytes.length <= MAX_CAP_BYTES && /emergency:cap:1\.\d/.test(start)
}
