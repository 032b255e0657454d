import { z } from 'zod'
import { fingerprintOf } from '../../../protocols/signature/keys.ts'
import { recordIdField } from '../../../shared/fields.ts'
import { allowed, router } from '../../platform/rpc.ts'
import { readPublicKey } from './key-files.ts'
import type { Pins } from './pins.ts'
import type { StationKey } from './station-key.ts'

const fileField = z
  .string()
  .max(200_000)
  .transform((base64) => Buffer.from(base64, 'base64'))
const senderField = z
  .string()
  .trim()
  .regex(/^[^\s,<&]{1,300}$/, 'key.sender')

export function signaturesRouter({ stationKey, pins }: { stationKey: StationKey; pins: Pins }) {
  const configuring = allowed('station.configure')
  return router({
    list: allowed('station.view').query(() => ({
      own: stationKey.describe(),
      pins: pins.list().map(({ id, name, fingerprint }) => ({ id, sender: name, fingerprint })),
    })),
    importKey: configuring
      .input(z.object({ files: z.array(fileField).max(5), passphrase: z.string().max(1000) }))
      .mutation(({ ctx, input }) => stationKey.import(input.files, input.passphrase, { actor: ctx.user.id })),
    /** So that it can be compared before it is trusted. */
    fingerprint: configuring
      .input(z.object({ file: fileField }))
      .mutation(({ input }) => fingerprintOf(readPublicKey(input.file))),
    pin: configuring
      .input(z.object({ sender: senderField, file: fileField }))
      .mutation(({ ctx, input }) => pins.add(input.sender, readPublicKey(input.file), { actor: ctx.user.id })),
    unpin: configuring
      .input(z.object({ id: recordIdField }))
      .mutation(({ ctx, input }) => pins.remove(input.id, { actor: ctx.user.id })),
  })
}
