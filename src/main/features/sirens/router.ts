import { z } from 'zod'
import { recordIdField } from '../../../shared/fields.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { SirenBoard } from './board.ts'

export function sirensRouter(board: SirenBoard) {
  return router({
    board: allowed('station.view').query(() => board.rows()),
    draftSounding: allowed('alerts.write')
      .input(z.object({ keys: z.array(recordIdField).min(1).max(2000), templateId: recordIdField }))
      .mutation(({ ctx, input }) => ({ id: board.draftSounding(ctx.user, input.keys, input.templateId) })),
  })
}
