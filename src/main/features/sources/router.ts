import { z } from 'zod'
import { may } from '../../../shared/accounts.ts'
import { recordIdField } from '../../../shared/fields.ts'
import { sourceFieldsSchema } from '../../../shared/sources.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Poller } from './poller.ts'
import type { Sources } from './sources.ts'

export function sourcesRouter({ sources, poller }: { sources: Sources; poller: Poller }) {
  return router({
    list: allowed('station.view').query(({ ctx }) =>
      sources.all().map((source) => ({
        ...source,
        ...poller.status(source.id),
        hasAddress: source.address !== '',
        // It may hold a password.
        address: may(ctx.user, 'station.configure') ? source.address : '',
      })),
    ),
    save: allowed('station.configure')
      .input(sourceFieldsSchema.safeExtend({ id: recordIdField.optional() }))
      .mutation(({ ctx, input: { id, ...fields } }) => ({ id: sources.save(id, fields, { actor: ctx.user.id }) })),
    visit: allowed('outputs.test')
      .input(z.object({ id: recordIdField }))
      .mutation(({ input }) => poller.visitNow(input.id)),
  })
}
