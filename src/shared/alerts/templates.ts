import { z } from 'zod'
import * as cap from '../../protocols/cap/model.ts'
import { LANGUAGES } from '../messages/catalogue.ts'
import { hasStrayBrace } from './checks.ts'
import { emptyInfo, MAX_VALID_MINUTES, type DraftInfo } from './content.ts'

export const EVENT_TERMS = 'OET:v1.2'

const text = z
  .string()
  .trim()
  .refine((typed) => !hasStrayBrace(typed), 'draft.strayBrace')
const line = text.max(300)
const paragraph = text.max(5000)

export const templateFieldsSchema = z.object({
  /** Fixed once it is saved. The two kinds are never listed together. */
  exercise: z.boolean(),
  enabled: z.boolean(),
  category: z.enum(cap.CATEGORIES),
  eventCode: z.string().regex(/^OET-\d{3}$/),
  responseType: z.enum(cap.RESPONSE_TYPES),
  urgency: z.enum(cap.URGENCIES),
  severity: z.enum(cap.SEVERITIES),
  certainty: z.enum(cap.CERTAINTIES),
  validMinutes: z.int().min(1).max(MAX_VALID_MINUTES),
  texts: z.record(
    z.enum(LANGUAGES),
    z.object({ event: line.min(1), headline: line.min(1), description: paragraph, instruction: paragraph.min(1) }),
  ),
})
export type TemplateFields = z.infer<typeof templateFieldsSchema>

export function templateInfo({
  category,
  eventCode,
  responseType,
  urgency,
  severity,
  certainty,
  texts,
}: TemplateFields): DraftInfo {
  return {
    ...emptyInfo('es'),
    ...texts.es,
    categories: [category],
    eventCodes: [{ name: EVENT_TERMS, value: eventCode }],
    responseTypes: [responseType],
    urgency,
    severity,
    certainty,
  }
}
