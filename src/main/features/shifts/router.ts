import { z } from 'zod'
import { paragraphField } from '../../../shared/fields.ts'
import { allowed, router } from '../../platform/rpc.ts'
import { DUTY_KINDS, type DutyLog } from './duty-log.ts'

export function shiftsRouter(dutyLog: DutyLog) {
  const working = allowed('station.view')
  return router({
    log: working
      .input(z.object({ before: z.int().optional() }))
      .query(({ ctx, input }) => dutyLog.lines(ctx.user, input.before)),
    write: working
      .input(z.object({ kind: z.enum(DUTY_KINDS), text: paragraphField }))
      .mutation(({ ctx, input }) => dutyLog.add(ctx.user, input.kind, input.text)),
  })
}
