import { z } from 'zod'
import { lanSettingsSchema, LARGEST_PEM_BYTES } from '../../../shared/lan.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Lan } from './lan.ts'

const fileField = z
  .string()
  .max(2 * LARGEST_PEM_BYTES)
  .transform((base64) => Buffer.from(base64, 'base64'))

export function lanRouter({ lan }: { lan: Lan }) {
  const configuring = allowed('station.configure')
  return router({
    status: configuring.query(() => lan.status()),
    save: configuring.input(lanSettingsSchema).mutation(({ ctx, input }) => lan.save(input, { actor: ctx.user.id })),
    generateCertificate: configuring
      .input(z.object({ names: z.array(z.string().max(300)).max(50) }))
      .mutation(({ ctx, input }) => lan.generateCertificate(input.names, { actor: ctx.user.id })),
    supplyCertificate: configuring
      .input(z.object({ certificate: fileField, key: fileField, passphrase: z.string().max(1000) }))
      .mutation(({ ctx, input }) => lan.supplyCertificate(input, { actor: ctx.user.id })),
  })
}
