import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { MAX_CAP_BYTES, MAX_CAP_MEGABYTES } from '../shared/alerts/content.ts'
import { Refusal } from '../shared/messages/index.ts'

/** The bytes of a file that someone opened with the app. They are not parsed here. */
export async function readCapFile(path: string): Promise<Buffer> {
  // Reading a pipe or a device might never end.
  if (!(await stat(path)).isFile()) throw new Refusal('file.notPlain')
  // One byte past the limit is enough to refuse a file of any size.
  const bytes = await buffer(createReadStream(path, { end: MAX_CAP_BYTES }))
  if (bytes.length > MAX_CAP_BYTES) throw new Refusal('cap.tooLarge', { megabytes: MAX_CAP_MEGABYTES })
  return bytes
}
