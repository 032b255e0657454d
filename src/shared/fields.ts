import { z } from 'zod'
import { isMessageCode, type Message } from './messages/index.ts'

export const idField = z.uuid()
/** Records that ship with the product have readable ids. */
export const recordIdField = z.string().min(1).max(80)
/** The record, and the revision of it, that an editor saw. Absent for a new one. */
export const seenField = z.object({ id: recordIdField, revision: z.int() }).optional()
export type Seen = z.infer<typeof seenField>
/** Kept as typed. It may be empty, or hold several numbers or an extension. */
export const phoneField = z
  .string()
  .trim()
  .max(60)
  .refine((text) => text === '' || /^\D*(\d\D*){3,15}$/.test(text.split(/[/;,]|ext/i)[0] ?? ''), 'input.phone')
export const nameField = z.string().trim().min(1).max(80)
export const lineField = z.string().trim().max(300)
export const paragraphField = z.string().trim().max(5000)
export const reasonField = z.string().trim().min(5, 'input.reason').max(500)
export const positionField = z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)])

/** A schema names its own message by giving a code as the error text; otherwise a general one is chosen. */
export function problemsOf(error: z.ZodError): Message[] {
  return error.issues.map((issue) => ({ ...describe(issue), field: issue.path.join('.') }))
}

function describe(issue: z.core.$ZodIssue): Message {
  if (isMessageCode(issue.message)) return { code: issue.message }
  if (issue.code === 'too_big') {
    return {
      code: issue.origin === 'number' ? 'input.tooHigh' : 'input.tooLong',
      params: { limit: Number(issue.maximum) },
    }
  }
  if (issue.code === 'too_small' && issue.origin === 'number')
    return { code: 'input.tooLow', params: { limit: Number(issue.minimum) } }
  return { code: issue.code === 'too_small' || issue.code === 'invalid_type' ? 'input.required' : 'input.invalid' }
}

/** For `superRefine` on a list: marks every item whose `key` an earlier one has. */
export function distinctBy<Item>(key: keyof Item & string): (items: Item[], context: z.RefinementCtx) => void {
  return (items, context) => {
    const seen = new Set<unknown>()
    items.forEach((item, index) => {
      if (seen.has(item[key])) context.addIssue({ code: 'custom', message: 'output.repeated', path: [index, key] })
      seen.add(item[key])
    })
  }
}
