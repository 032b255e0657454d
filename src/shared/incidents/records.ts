import { z } from 'zod'
import type { Permission } from '../accounts.ts'
import { areaIdField } from '../areas.ts'
import {
  lineField as line,
  nameField,
  paragraphField as paragraph,
  phoneField,
  positionField,
  recordIdField,
} from '../fields.ts'
import { INCIDENT_STATES, STEPS, type IncidentState } from './lifecycle.ts'

export const PRIORITIES = ['high', 'medium', 'low'] as const
export const MEANS = ['telephone', 'radio', 'on-site', 'institution', 'other'] as const
export const EVENT_TYPES = ['daily', 'contingency', 'emergency'] as const

/** Every station has this event from the start, under this id. */
export const DAILY_EVENT_ID = 'daily'

const instantField = z.int('time.unreadable').min(0, 'time.tooOld')

export const incidentFieldsSchema = z.object({
  eventId: recordIdField,
  informantName: line,
  /** The desk insists on one. Old records that are imported may have none. */
  phone: phoneField,
  areaId: z.string('incident.needsArea').min(1, 'incident.needsArea').max(80),
  address: line,
  landmark: line,
  position: positionField.nullable(),
  altitude: z.number().min(-500).max(7000).nullable(),
  typeId: z.string('incident.needsType').min(1, 'incident.needsType').max(80),
  occurredAt: instantField,
  description: paragraph,
  firstAction: paragraph,
  priority: z.enum(PRIORITIES),
  /** Its code in the system it was imported from. */
  reference: line,
})
export type IncidentFields = z.infer<typeof incidentFieldsSchema> & {
  /** An imported date that is partial or impossible, as its file wrote it. `occurredAt` is then only its month or year. */
  dateText?: string
}

/** What joins an incident's timeline. The first three move its state. */
export const itemFieldsSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('validation'),
    at: instantField,
    state: z.enum(STEPS.validation.to),
    means: z.enum(MEANS),
    note: paragraph,
  }),
  z.object({
    kind: z.literal('follow-up'),
    at: instantField,
    state: z.enum(STEPS['follow-up'].to),
    coordinator: line.min(1),
    action: paragraph.min(1),
    minutes: z.int().min(0).max(100_000).nullable(),
    institutionIds: z.array(recordIdField).max(50),
  }),
  z
    .object({ kind: z.literal('review'), at: instantField, state: z.enum(STEPS.review.to), observations: paragraph })
    .refine(({ state, observations }) => state === 'closed' || observations !== '', {
      error: 'input.required',
      path: ['observations'],
    }),
  z.object({
    kind: z.literal('call'),
    at: instantField,
    informantName: line,
    phone: phoneField.min(1),
    note: paragraph,
  }),
])
export type ItemFields = z.infer<typeof itemFieldsSchema>

export interface PhotoFields {
  kind: 'photo'
  at: number
  name: string
  sha256: string
  mediaType: string
}

/** An order that went to radios, or what one of them answered. */
export interface RadioNote {
  kind: 'radio'
  at: number
  direction: 'in' | 'out'
  radio: string
  text: string
}

/** The state that a person chose after two stations disagreed, or that a merge gave. */
export interface Settlement {
  kind: 'settlement'
  at: number
  state: IncidentState
  note: string
}

export const ITEM_NEEDS = {
  validation: STEPS.validation.needs,
  'follow-up': STEPS['follow-up'].needs,
  review: STEPS.review.needs,
  call: 'incidents.register',
  photo: 'incidents.attach',
  radio: 'incidents.follow',
  settlement: 'conflicts.settle',
} as const satisfies Record<string, Permission>

export const eventFieldsSchema = z.object({
  type: z.enum(EVENT_TYPES),
  name: nameField,
  startsAt: instantField,
  description: paragraph,
  institution: line,
  /** Null for the whole country. */
  areaId: areaIdField.nullable(),
  /** A closed event takes no new incident. */
  open: z.boolean(),
})
export type EventFields = z.infer<typeof eventFieldsSchema>

/** A category, or with a `categoryId` one of its types. */
export const catalogueFieldsSchema = z.object({
  categoryId: recordIdField.nullable(),
  name: nameField,
  nameInEnglish: z.string().trim().max(80),
  enabled: z.boolean(),
})
export type CatalogueFields = z.infer<typeof catalogueFieldsSchema>

export const SORTS = ['time', 'priority', 'state', 'code'] as const

export const incidentFilterSchema = z.object({
  exercise: z.boolean(),
  /** None means any. */
  states: z.array(z.enum(INCIDENT_STATES)).max(8).default([]),
  priority: z.enum(PRIORITIES).nullable().default(null),
  eventId: recordIdField.nullable().default(null),
  areaId: areaIdField.nullable().default(null),
  typeId: recordIdField.nullable().default(null),
  search: z.string().max(200).default(''),
  disabled: z.boolean().default(false),
  sort: z.enum(SORTS).default('time'),
  reversed: z.boolean().default(false),
})
export type IncidentFilter = z.infer<typeof incidentFilterSchema>
