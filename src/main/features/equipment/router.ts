import { z } from 'zod'
import { may } from '../../../shared/accounts.ts'
import { bridgeFieldsSchema, equipmentSettingsSchema } from '../../../shared/equipment.ts'
import { idField } from '../../../shared/fields.ts'
import { MAX_PUBLIC_DRILL_HOURS, outputFieldsSchema } from '../../../shared/outputs.ts'
import { searchCapture } from '../../platform/links/capture.ts'
import { listSerialPorts } from '../../platform/links/transport.ts'
import type { Platform } from '../../platform/platform.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Bridges } from './bridges.ts'
import type { Equipment } from './equipment.ts'

const LINES_SHOWN = 500

const output = z.object({ id: idField })

export function equipmentRouter({
  platform,
  equipment,
  bridges,
}: {
  platform: Platform
  equipment: Equipment
  bridges: Bridges
}) {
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
          responsible: ctx.isLocked() ? [] : rest.responsible,
          isInput: channel.isInput ?? false,
          hasLink: equipment.linkOf(configured) !== undefined,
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
    // Apart from the list, which every page asks for: these change with each byte, and name up to hundreds of devices.
    details: allowed('station.view').query(() => ({
      settings: equipment.settings.get(),
      readings: Object.fromEntries(equipment.outputs.all().map((each) => [each.id, equipment.readings(each)])),
      bridges: bridges.all().map((bridge) => ({
        ...bridge,
        ...bridges.status(bridge),
        outputIds: bridges.outputsOf(bridge).map(({ id }) => id),
      })),
    })),
    restart: allowed('outputs.test')
      .input(output)
      .mutation(({ input }) => equipment.restart(input.id)),
    saveBridge: allowed('station.configure')
      .input(bridgeFieldsSchema)
      .mutation(({ ctx, input }) => ({ id: bridges.save(input, { actor: ctx.user.id }) })),
    testBridge: allowed('outputs.test')
      .input(output)
      .mutation(({ input }) => bridges.test(input.id)),
    saveSettings: allowed('station.configure')
      .input(equipmentSettingsSchema)
      .mutation(({ ctx, input }) => equipment.settings.set(input, { actor: ctx.user.id })),
    traffic: allowed('links.monitor')
      .input(
        output.extend({
          search: z.string().max(200).default(''),
          until: z.int().min(0).max(1e14).nullable().default(null),
        }),
      )
      .query(({ input, signal }) =>
        searchCapture(platform.folder, equipment.outputs.get(input.id).id, { ...input, limit: LINES_SHOWN }, signal),
      ),
    serialPorts: allowed('station.configure').query(listSerialPorts),
  })
}
