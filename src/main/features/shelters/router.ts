import { z } from 'zod'
import { areaIdField } from '../../../shared/areas.ts'
import { correctionSchema } from '../../../shared/corrections.ts'
import { idField, seenField } from '../../../shared/fields.ts'
import { censusFieldsSchema, shelterFieldsSchema, stayFieldsSchema } from '../../../shared/shelters/records.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { ShelterDesk } from './desk.ts'
import type { ShelterViews } from './views.ts'

const shelter = z.object({ id: idField })
const stay = shelter.extend({ stayId: idField })

export function sheltersRouter({
  shelterDesk: desk,
  shelterViews: views,
}: {
  shelterDesk: ShelterDesk
  shelterViews: ShelterViews
}) {
  const reading = allowed('station.view')
  const counting = allowed('shelters.count')
  const managing = allowed('records.manage')
  return router({
    list: reading
      .input(z.object({ areaId: areaIdField.nullable().default(null) }))
      .query(({ ctx, input }) => views.list(ctx.user, input.areaId)),
    inUse: allowed('station.watch').query(({ ctx }) => views.open(ctx.user)),
    view: reading.input(shelter).query(({ ctx, input }) => views.view(ctx.user, input.id)),
    nearest: reading
      .input(z.object({ incidentId: idField }))
      .query(({ ctx, input }) => views.nearest(ctx.user, input.incidentId)),

    save: managing
      .input(shelterFieldsSchema.extend({ seen: seenField }))
      .mutation(({ ctx, input: { seen, ...fields } }) => ({ id: desk.save(ctx.user, seen, fields) })),
    open: managing
      .input(stayFieldsSchema.omit({ closedAt: true }).extend(shelter.shape))
      .mutation(({ ctx, input }) => desk.open(ctx.user, input.id, input.eventId, input.openedAt)),
    close: managing
      .input(stay.extend({ closedAt: stayFieldsSchema.shape.openedAt }))
      .mutation(({ ctx, input }) => desk.close(ctx.user, input.id, input.stayId, input.closedAt)),
    count: counting
      .input(censusFieldsSchema.extend(stay.shape))
      .mutation(({ ctx, input: { id, stayId, ...fields } }) => desk.count(ctx.user, id, stayId, fields)),

    correctStay: managing
      .input(stayFieldsSchema.extend({ ...stay.shape, ...correctionSchema.shape }))
      .mutation(({ ctx, input }) =>
        desk.correctStay(ctx.user, ctx.address, input, stayFieldsSchema.parse(input), input),
      ),
    correctCensus: counting
      .input(censusFieldsSchema.extend({ ...stay.shape, censusId: idField, ...correctionSchema.shape }))
      .mutation(({ ctx, input }) =>
        desk.correctCensus(ctx.user, ctx.address, input, censusFieldsSchema.parse(input), input),
      ),
  })
}
