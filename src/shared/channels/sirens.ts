import { z } from 'zod'
import { distinctBy, nameField, positionField } from '../fields.ts'
import { linkSchema } from '../outputs.ts'
import { THRESHOLDS } from './threshold.ts'

const sirenSchema = z.object({ address: z.int().min(1).max(0xffff), name: nameField, position: positionField })

export const sirenSettingsSchema = z.object({
  link: linkSchema,
  key: z.string().min(16, 'siren.keyShort').max(200),
  sirens: z.array(sirenSchema).min(1).max(500).superRefine(distinctBy('address')),
  /** `all` sounds every siren whatever the alert's area. */
  selection: z.enum(['in-area', 'all']),
  soundThreshold: z.enum(THRESHOLDS),
  soundSeconds: z.int().min(10).max(2550),
  replySeconds: z.int().min(1).max(600),
})
export type SirenSettings = z.infer<typeof sirenSettingsSchema>
