import { z } from 'zod'
import { distinctBy, nameField, recordIdField } from '../fields.ts'
import { linkSchema } from '../outputs.ts'
import { ssiField } from '../radio.ts'

export const ENCRYPTIONS = ['radio', 'on', 'off'] as const

const recipientSchema = z.object({
  ssi: ssiField,
  name: nameField,
  isGroup: z.boolean(),
  /** Where it is posted. It gets every alert all the same. */
  areaId: z.string().max(80).nullish(),
})

const secondsField = z.int().min(1).max(600)

export const terminalSettingsSchema = z.object({
  link: linkSchema,
  probeSeconds: secondsField.default(15),
  commandSeconds: secondsField.default(3),
  transmitSeconds: secondsField.default(4),
  /** End to end. `radio` leaves it as the terminal was programmed. */
  encryption: z.enum(ENCRYPTIONS).default('radio'),
})
export type TerminalSettings = z.infer<typeof terminalSettingsSchema>

export const radioSettingsSchema = terminalSettingsSchema.extend({
  /** Who gets alerts: these, then the fleet's lists. With neither, the terminal only shares the others' load. */
  recipients: z.array(recipientSchema).max(500).superRefine(distinctBy('ssi')),
  listIds: z.array(recordIdField).max(50).default([]),
  reportSeconds: secondsField,
  numbersParts: z.boolean().default(false),
})
export type RadioSettings = z.infer<typeof radioSettingsSchema>
