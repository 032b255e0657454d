import { z } from 'zod'
import { idField } from '../../../shared/fields.ts'
import { ssiField, textField } from '../../../shared/radio.ts'
import { allowed, router } from '../../platform/rpc.ts'
import { candidatesFor, orderFor, unitsOf, type Needs } from './units.ts'

const incident = z.object({ incidentId: idField })

export function dispatchRouter(needs: Needs) {
  const { incidents, dispatcher } = needs
  const dispatching = allowed('incidents.dispatch')
  return router({
    units: allowed('station.view')
      .input(incident)
      .query(({ ctx, input }) => unitsOf(needs, ctx.user, input.incidentId)),
    proposal: dispatching.input(incident).query(({ ctx, input }) => {
      const seen = incidents.visible(ctx.user, input.incidentId)
      return { text: orderFor(needs, seen), candidates: candidatesFor(needs, ctx.user, seen) }
    }),
    send: dispatching
      .input(
        incident.extend({
          ssis: z.array(ssiField).min(1, 'dispatch.chooseRadio').max(50),
          text: textField,
          reassign: z.boolean().default(false),
        }),
      )
      .mutation(({ ctx, input }) => dispatcher.dispatch(ctx.user, input)),
    standDown: dispatching
      .input(incident.extend({ ssi: ssiField }))
      .mutation(({ ctx, input }) => dispatcher.standDown(ctx.user, input.incidentId, input.ssi)),
  })
}
