import { z } from 'zod'
import { MAX_CAP_BYTES, MAX_CAP_MEGABYTES } from '../../../shared/alerts/content.ts'
import { idField } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { allowed, router } from '../../platform/rpc.ts'
import { BY_HAND } from './chains.ts'
import type { Inbox } from './inbox.ts'

const message = z.object({ id: idField })

export function inboxRouter(inbox: Inbox) {
  const reading = allowed('station.view')
  return router({
    list: reading.query(({ ctx }) => inbox.list(ctx.user)),
    zones: allowed('station.watch').query(() => inbox.zones()),
    view: reading.input(message).query(({ ctx, input }) => inbox.view(ctx.user, input.id)),
    check: reading.input(message).query(({ ctx, input }) => inbox.check(ctx.user, input.id)),
    addFile: allowed('alerts.handle')
      .input(z.object({ name: z.string().max(260), base64: z.string() }))
      .mutation(async ({ input }) => {
        const bytes = Buffer.from(input.base64, 'base64')
        if (bytes.length > MAX_CAP_BYTES) throw new Refusal('cap.tooLarge', { megabytes: MAX_CAP_MEGABYTES })
        const [file] = await inbox.read([bytes])
        if (!file?.arrivals.length) throw new Refusal('inbox.onlyLinks')
        // Whoever opened it is there to be told.
        if (file.problem) throw Refusal.of(file.problem)
        return inbox.keep(file, input.name, BY_HAND)
      }),
    relay: allowed('alerts.write')
      .input(message)
      .mutation(async ({ ctx, input }) => ({ id: (await inbox.relay(ctx.user, input.id)).id })),
  })
}
