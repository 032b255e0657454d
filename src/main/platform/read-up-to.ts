import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { Refusal } from '../../shared/messages/index.ts'
import { MEGABYTE } from '../../shared/uploads.ts'

/** Far more than any key or chain of certificates. */
export const KEY_MEGABYTES = 1

/** A whole file, unless it is too large. A pipe or a device has no size, so the reading stops at the limit too. */
export async function readUpTo(
  file: string,
  megabytes: number,
  tooLarge = new Refusal('file.tooLarge', { megabytes }),
): Promise<Buffer> {
  const limit = Math.floor(megabytes * MEGABYTE)
  if ((await stat(file)).size > limit) throw tooLarge
  const bytes = await buffer(createReadStream(file, { end: limit }))
  if (bytes.length > limit) throw tooLarge
  return bytes
}
