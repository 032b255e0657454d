import { z } from 'zod'
import { correctionSchema } from '../../../shared/corrections.ts'
import { damageFieldsSchema, damageTypeSchema, findingSchema } from '../../../shared/damage/records.ts'
import { idField, seenField } from '../../../shared/fields.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Assessments } from './assessments.ts'

const damageSchema = damageFieldsSchema.extend({ incidentId: idField, id: idField })

export function damageRouter(assessments: Assessments) {
  const recording = allowed('damage.record')
  return router({
    types: allowed('station.view').query(() => assessments.types.all()),

    ofIncident: allowed('station.view')
      .input(z.object({ incidentId: idField }))
      .query(({ ctx, input }) => assessments.view(ctx.user, input.incidentId)),

    assess: recording
      .input(damageSchema.extend({ seenId: idField.nullable() }))
      .mutation(({ ctx, input: { incidentId, id, seenId, ...fields } }) =>
        assessments.assess(ctx.user, incidentId, id, seenId, fields),
      ),

    find: recording.input(findingSchema).mutation(({ ctx, input }) => assessments.find(ctx.user, input)),

    correct: recording
      .input(damageSchema.extend(correctionSchema.shape))
      .mutation(({ ctx, input }) =>
        assessments.correct(ctx.user, ctx.address, input, damageFieldsSchema.parse(input), input),
      ),

    saveType: allowed('station.configure')
      .input(damageTypeSchema.extend({ seen: seenField }))
      .mutation(({ ctx, input: { seen, ...fields } }) => ({ id: assessments.saveType(ctx.user, seen, fields) })),
  })
}
