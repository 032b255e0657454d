import { z } from 'zod'
import { isMessageCode, type Message } from './messages/index.ts'

export const idField = z.uuid()
export const nameField = z.string().trim().min(1).max(80)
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
