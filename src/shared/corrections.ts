import { z } from 'zod'
import { reasonField } from './fields.ts'

export const correctionSchema = z.object({
  /** The revision that the editor saw. */
  revision: z.int(),
  enabled: z.boolean(),
  reason: reasonField,
  /** An operations chief's own sign-in, typed at the editor's desk. */
  authoriser: z.object({ userName: z.string().max(200), password: z.string().max(200) }).optional(),
})
export type Correction = z.infer<typeof correctionSchema>

export interface FieldChange {
  field: string
  before: unknown
  after: unknown
}
