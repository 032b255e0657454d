import { stat } from 'node:fs/promises'
import { MAX_CAP_MEGABYTES } from '../shared/alerts/content.ts'
import { Refusal } from '../shared/messages/index.ts'
import { readUpTo } from './platform/read-up-to.ts'

/** The bytes of a file that someone opened with the app. They are not parsed here. */
export async function readCapFile(path: string): Promise<Buffer> {
  // Reading a pipe or a device might never end.
  if (!(await stat(path)).isFile()) throw new Refusal('file.notPlain')
  return readCapBytes(path)
}

/** A command may be given a pipe. */
export function readCapBytes(path: string): Promise<Buffer> {
  return readUpTo(path, MAX_CAP_MEGABYTES, new Refusal('cap.tooLarge', { megabytes: MAX_CAP_MEGABYTES }))
}
