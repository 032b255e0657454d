import { z } from 'zod'
import { allowed, router } from '../../platform/rpc.ts'
import type { Audit } from './audit.ts'

export function auditRouter(audit: Audit) {
  return router({
    list: allowed('audit.view')
      .input(z.object({ kind: z.enum(['corrections', 'administration']), before: z.int().optional() }))
      .query(({ ctx, input }) => audit[input.kind](ctx.user, input.before)),
  })
}
