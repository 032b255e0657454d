import { z } from 'zod'
import { idField } from '../../../shared/fields.ts'
import { allowed, router } from '../../platform/rpc.ts'
import { coverageOf, type Needs } from './coverage.ts'

export function coverageRouter(needs: Needs) {
  const { messages, territory } = needs
  return router({
    of: allowed('station.view')
      .input(z.object({ id: idField }))
      .query(({ ctx, input }) => coverageOf(needs, ctx.user, territory.assertShows(ctx.user, messages.get(input.id)))),
  })
}
