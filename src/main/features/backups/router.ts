import { z } from 'zod'
import { backupSettingsSchema } from '../../../shared/backups.ts'
import { idField, reasonField } from '../../../shared/fields.ts'
import type { Files } from '../../platform/files.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Backups } from './backups.ts'

/** One of the station's folder, or one that was sent. */
const chosen = z.union([z.object({ file: z.string().max(260) }), z.object({ uploadId: idField })])

export function backupsRouter({ backups, files }: { backups: Backups; files: Files }) {
  const configuring = allowed('station.configure')
  const pathOf = async (userId: string, which: z.infer<typeof chosen>): Promise<string> =>
    'file' in which ? backups.pathOf(which.file) : files.upload(which.uploadId, userId, 'backup').path
  return router({
    list: configuring.query(async () => ({
      settings: backups.settings.get(),
      folder: backups.folder,
      backups: await backups.list(),
    })),
    saveSettings: configuring
      .input(backupSettingsSchema)
      .mutation(({ ctx, input }) => backups.saveSettings(input, { actor: ctx.user.id })),
    take: configuring.mutation(({ ctx }) => backups.take({ actor: ctx.user.id })),
    check: configuring
      .input(chosen)
      .mutation(async ({ ctx, input }) => backups.check(await pathOf(ctx.user.id, input))),
    restore: configuring
      .input(z.object({ which: chosen, reason: reasonField }))
      .mutation(async ({ ctx, input }) =>
        backups.restore(await pathOf(ctx.user.id, input.which), { actor: ctx.user.id, reason: input.reason }),
      ),
  })
}
