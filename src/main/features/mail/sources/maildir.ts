import { createReadStream, watch, type FSWatcher } from 'node:fs'
import { access, constants, readdir, rename, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { SECOND } from '../../../../shared/time.ts'
import type { Clock } from '../../../platform/clock.ts'
import { DeviceFailure } from '../../../platform/outbox/channel.ts'
import { Doorbell, LETTER_BYTES_READ, type Reading } from './source.ts'

/** Takes each letter in `new` and files it in `cur` as seen. It also looks every second: network drives send no events. */
export async function followMaildir(
  clock: Clock,
  path: string,
  { signal, reportHealth, take }: Reading,
): Promise<void> {
  const [fresh, filed] = [join(path, 'new'), join(path, 'cur')]
  const bell = new Doorbell()
  const stopLooking = clock.every(SECOND, bell.ring)
  signal.addEventListener('abort', bell.ring)
  let watcher: FSWatcher | undefined
  try {
    for (const folder of [fresh, filed]) await access(folder, constants.R_OK | constants.W_OK)
    watcher = watch(fresh, bell.ring).on('error', bell.ring)
    reportHealth({ state: 'up' })
    while (!signal.aborted) {
      for (const { name, at } of await lettersIn(fresh)) {
        const file = join(fresh, name)
        await take(await buffer(createReadStream(file, { end: LETTER_BYTES_READ })), { id: name, at })
        // Windows allows no colon in a name.
        await rename(file, join(filed, `${name.split(':')[0] ?? name}${process.platform === 'win32' ? ';' : ':'}2,S`))
      }
      await bell.wait()
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error
    throw new DeviceFailure({ code: 'mailIn.noMaildir', params: { path } })
  } finally {
    stopLooking()
    watcher?.close()
    signal.removeEventListener('abort', bell.ring)
  }
}

/** In order of arrival. */
async function lettersIn(folder: string): Promise<{ name: string; at: number }[]> {
  const files = (await readdir(folder, { withFileTypes: true })).filter(
    (entry) => entry.isFile() && !entry.name.startsWith('.'),
  )
  const letters = await Promise.all(
    files.map(async ({ name }) => ({ name, at: (await stat(join(folder, name))).mtimeMs })),
  )
  return letters.sort((a, b) => a.at - b.at || a.name.localeCompare(b.name, 'en', { numeric: true }))
}
