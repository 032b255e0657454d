import { z } from 'zod'
import { may } from '../../../shared/accounts.ts'
import { idField } from '../../../shared/fields.ts'
import { MAX_PUBLIC_DRILL_HOURS, outputFieldsSchema } from '../../../shared/outputs.ts'
import { listSerialPorts } from '../../platform/links/transport.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Equipment } from './equipment.ts'

const output = z.object({ id: idField })

export function equipmentRouter(equipment: Equipment) {
  return router({
    list: allowed('station.watch').query(({ ctx }) =>
      equipment.outputs.all().map((configured) => {
        const { settings, ...rest } = configured
        const channel = equipment.channel(configured.channel)
        const blanks = Object.fromEntries((channel.secrets ?? []).map((key) => [key, '']))
        const editable: Record<string, unknown> = {
          ...((channel.settingsSchema.safeParse(settings).data ?? settings) as object),
          ...blanks,
        }
        return {
          ...rest,
          ...equipment.status(configured),
          address: channel.claim(settings),
          sites: channel.sites?.(settings) ?? [],
          settings: may(ctx.user, 'station.configure') && !ctx.isLocked() ? editable : null,
        }
      }),
    ),
    save: allowed('station.configure')
      .input(outputFieldsSchema)
      .mutation(async ({ ctx, input }) => ({ id: (await equipment.save(input, { actor: ctx.user.id })).id })),
    openToPublicDrill: allowed('station.configure')
      .input(output.extend({ hours: z.int().min(0).max(MAX_PUBLIC_DRILL_HOURS) }))
      .mutation(({ ctx, input }) => equipment.openToPublicDrill(input.id, input.hours, { actor: ctx.user.id })),
    test: allowed('outputs.test')
      .input(output)
      .mutation(({ input }) => equipment.test(input.id)),
    serialPorts: allowed('station.configure').query(listSerialPorts),
  })
}
