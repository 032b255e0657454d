import { z } from 'zod'
import { idField } from '../../../shared/fields.ts'
import { routingSchema } from '../../../shared/tsunami/routes.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Frames } from './frames.ts'
import type { Routing } from './routing.ts'

export function routingRouter({ routing, frames, outbox }: { routing: Routing; frames: Frames; outbox: Outbox }) {
  return router({
    settings: allowed('station.view').query(() => routing.settings.get()),
    /** By peer, how many lines are waiting to leave. */
    waiting: allowed('station.view').query(() =>
      Object.fromEntries(
        Map.groupBy(outbox.deliveries.unfinished(), ({ outputId }) => outputId)
          .entries()
          .map(([id, waiting]) => [id, waiting.length]),
      ),
    ),
    save: allowed('station.configure')
      .input(routingSchema.omit({ routing: true }))
      .mutation(({ ctx, input }) => routing.save({ ...routing.settings.get(), ...input }, { actor: ctx.user.id })),
    switchOn: allowed('station.configure').mutation(({ ctx }) =>
      routing.save({ ...routing.settings.get(), routing: true }, { actor: ctx.user.id }),
    ),
    /** Whoever is on duty can stop it. */
    switchOff: allowed('tsunami.operate').mutation(({ ctx }) =>
      routing.save({ ...routing.settings.get(), routing: false }, { actor: ctx.user.id }),
    ),
    frames: allowed('station.view')
      .input(
        z.object({
          search: z.string().max(200).default(''),
          before: z.int().nullable().default(null),
          limit: z.int().min(1).max(5000).default(500),
        }),
      )
      .query(({ input }) => frames.page(input)),
    type: allowed('tsunami.operate')
      .input(
        z.object({
          peerId: idField,
          text: z
            .string()
            .trim()
            .min(1)
            .max(500)
            .regex(/^\P{Cc}*$/u),
        }),
      )
      .mutation(({ ctx, input }) => routing.type(input.peerId, input.text, { actor: ctx.user.id })),
  })
}
