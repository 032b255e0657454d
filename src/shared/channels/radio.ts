import { z } from 'zod'
import { MAX_SSI } from '../../protocols/tetra/pei.ts'
import { distinctBy, nameField } from '../fields.ts'
import { linkSchema } from '../outputs.ts'

const recipientSchema = z.object({
  ssi: z.int().min(1).max(MAX_SSI),
  name: nameField,
  isGroup: z.boolean(),
  /** Where it is posted. It gets every alert all the same. */
  areaId: z.string().max(80).nullish(),
})

export const radioSettingsSchema = z.object({
  link: linkSchema,
  recipients: z.array(recipientSchema).min(1).max(500).superRefine(distinctBy('ssi')),
  reportSeconds: z.int().min(1).max(600),
})
export type RadioSettings = z.infer<typeof radioSettingsSchema>
