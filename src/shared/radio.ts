import { z } from 'zod'
import { MAX_SSI } from '../protocols/tetra/pei.ts'
import { SHORT_REPORT_PREFIX } from '../protocols/tetra/sds.ts'
import { toSingleLine } from '../protocols/text/latin.ts'
import { markIfExercise } from './alerts/notice.ts'
import { nameField, recordIdField } from './fields.ts'
import { MINUTE } from './time.ts'

export const MAX_TEXT_LENGTH = 999
/** A position older than this says where a radio was, not where it is. */
export const STALE_FIX_MS = 30 * MINUTE
/** Stands for the sender of a message whose header names none. */
export const NO_SSI = 0

export const ssiField = z.int().min(1).max(MAX_SSI)
export const textField = z.string().max(20_000).overwrite(toSingleLine).min(1).max(MAX_TEXT_LENGTH)
/** A whole address, or only what comes before the @. Empty for none. */
const mailboxField = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .refine((text) => text === '' || z.regexes.html5Email.test(text.includes('@') ? text : `${text}@a`), 'mail.address')

export const radioFieldsSchema = z.object({
  ssi: ssiField,
  name: nameField,
  mailbox: mailboxField,
  /** Where it is posted, which stands in for a position that it has not sent. */
  areaId: recordIdField.nullable(),
  enabled: z.boolean(),
})
export type RadioFields = z.infer<typeof radioFieldsSchema>

/** A post and a list are sent to radio by radio. A talk group is one message to its own SSI, which the network spreads. */
export const LIST_KINDS = ['post', 'list', 'talk-group'] as const

export const listFieldsSchema = z
  .object({
    kind: z.enum(LIST_KINDS),
    name: nameField,
    mailbox: mailboxField,
    ssi: ssiField.nullable(),
    radioIds: z.array(recordIdField).max(2000),
    /** A list also reaches whoever holds these posts. */
    postIds: z.array(recordIdField).max(200),
    enabled: z.boolean(),
  })
  .refine(({ kind, ssi }) => (kind === 'talk-group') === (ssi !== null), { error: 'input.required', path: ['ssi'] })
export type ListFields = z.infer<typeof listFieldsSchema>

export const MEANINGS = ['available', 'en-route', 'on-scene', 'finished', 'unavailable', 'emergency', 'other'] as const
export type Meaning = (typeof MEANINGS)[number]

/** The network's own yes and no to a status. */
export const NETWORK_ANSWERS = [0xfe00, 0xfe01]

export const statusFieldsSchema = z.object({
  status: z
    .int('fleet.badStatus')
    .min(0)
    .max(0xffff, 'fleet.badStatus')
    .refine((value) => value >> 10 !== SHORT_REPORT_PREFIX && !NETWORK_ANSWERS.includes(value), 'fleet.reservedStatus'),
  name: nameField,
  meaning: z.enum(MEANINGS),
  enabled: z.boolean(),
})
export type StatusFields = z.infer<typeof statusFieldsSchema>

/** Null for a plain text. With no choices, any reply is the answer. */
export const choicesField = z.array(z.string().trim().min(1).max(40)).max(9).nullable()

export const radioTemplateSchema = z.object({
  name: nameField,
  text: textField,
  choices: choicesField,
  enabled: z.boolean(),
})
export type RadioTemplate = z.infer<typeof radioTemplateSchema>

export const gatewaySettingsSchema = z.object({
  retryMinutes: z.int().min(2).max(1440).default(60),
  asksRead: z.boolean().default(true),
  answerMinutes: z.int().min(1).max(1440).default(120),
  incidentWord: z
    .string()
    .trim()
    .regex(/^\p{L}{2,20}$/u, 'fleet.badWord')
    .default('INC'),
  lettersPerHour: z.int().min(0).max(1000).default(20),
  messageDays: z.int().min(1).max(3650).default(365),
  positionDays: z.int().min(1).max(3650).default(7),
})
export type GatewaySettings = z.infer<typeof gatewaySettingsSchema>

/** `unconfirmed`: transmitted, and no report came in time. One may still come. */
export const SENDING_STATES = ['queued', 'transmitted', 'received', 'read', 'unconfirmed', 'failed'] as const
export type SendingState = (typeof SENDING_STATES)[number]

export const peerSchema = z.union([
  z.strictObject({ ssi: z.int().min(NO_SSI).max(MAX_SSI) }),
  z.strictObject({ listId: recordIdField }),
])
export type Peer = z.infer<typeof peerSchema>

export function statusCode(status: number): string {
  return status.toString(16).toUpperCase().padStart(4, '0')
}

/** A message as handsets get it: a question lists its choices, and an exercise is marked. */
export function textOnAir(text: string, choices: string[] | null, exercise: boolean): string {
  const numbered = choices?.map((choice, index) => `${index + 1}=${choice}`).join(', ')
  return markIfExercise({ exercise }, numbered ? `${text} Responda ${numbered}` : text)
}
