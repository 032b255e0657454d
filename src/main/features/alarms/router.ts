import { z } from 'zod'
import { MAX_SHELF_MINUTES } from '../../../shared/alarms.ts'
import { reasonField } from '../../../shared/fields.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Alarms } from './alarms.ts'

const alarm = z.object({ key: z.string().max(200) })

export function alarmsRouter(alarms: Alarms) {
  return router({
    list: allowed('station.watch').query(({ ctx }) => alarms.list(ctx.user)),
    log: allowed('station.view').query(({ ctx }) => alarms.log(ctx.user)),
    acknowledge: allowed('station.view')
      .input(alarm)
      .mutation(({ ctx, input }) => alarms.acknowledge(ctx.user, input.key)),
    silence: allowed('station.view').mutation(({ ctx }) => alarms.silence(ctx.user)),
    shelve: allowed('alarms.shelve')
      .input(alarm.extend({ reason: reasonField, minutes: z.int().min(1).max(MAX_SHELF_MINUTES) }))
      .mutation(({ ctx, input }) => alarms.hold(ctx.user, input.key, input.reason, input.minutes)),
    takeOutOfService: allowed('alarms.maintain')
      .input(alarm.extend({ reason: reasonField }))
      .mutation(({ ctx, input }) => alarms.hold(ctx.user, input.key, input.reason, null)),
    release: allowed('alarms.shelve')
      .input(alarm)
      .mutation(({ ctx, input }) => alarms.release(ctx.user, input.key)),
  })
}
