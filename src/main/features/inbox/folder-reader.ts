import { readdir, readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { MAX_CAP_BYTES, MAX_CAP_MEGABYTES } from '../../../shared/alerts/content.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import type { Reader } from '../sources/index.ts'
import type { Inbox } from './inbox.ts'

/** What programs leave while they write, and what file managers leave for ever. */
const IGNORED = /^[.~]|\.(tmp|part|partial|filepart|crdownload|swp)$|^(thumbs\.db|desktop\.ini)$/i
const AT_ONCE = 20

/**
 * Reads each file once it has stayed the same for two visits, and never moves or deletes one.
 * It looks rather than listens, because network shares send no notices.
 */
export function folderReader(inbox: Inbox): Reader {
  const lastSeen = new Map<string, Set<string>>()

  return async ({ id, address }, { signal }) => {
    const names = await readdir(address).catch(() => {
      throw new Refusal('source.noFolder')
    })
    const files = []
    for (const name of names.filter((each) => !IGNORED.test(each))) {
      const found = await stat(join(address, name)).catch(() => undefined)
      if (found?.isFile() && found.size > 0)
        files.push({ name, size: found.size, at: found.mtimeMs, key: `${name} ${found.size} ${found.mtimeMs}` })
    }
    const unseen = inbox.received.unseen(
      id,
      files.map(({ key }) => key),
    )
    const settled = files.filter(({ key }) => unseen.has(key) && lastSeen.get(id)?.has(key)).sort((a, b) => b.at - a.at)
    lastSeen.set(id, unseen)

    let missing: Message | undefined
    const loaded = []
    for (const { name, size, key } of settled) {
      const bytes = size > MAX_CAP_BYTES ? undefined : await readFile(join(address, name)).catch(() => undefined)
      if (bytes) loaded.push({ name, key, bytes })
      else
        missing =
          size > MAX_CAP_BYTES
            ? { code: 'source.largeFile', params: { name, megabytes: MAX_CAP_MEGABYTES } }
            : { code: 'source.lockedFile', params: { name } }
      if (loaded.length === AT_ONCE) break
    }
    if (loaded.length === 0) return missing
    const read = await inbox.read(
      loaded.map(({ bytes }) => bytes),
      signal,
    )
    for (const [index, file] of read.entries()) await inbox.keep(file, loaded[index]?.name ?? '', id)
    inbox.received.markSeen(
      id,
      loaded.map(({ key }) => key),
    )
    return missing
  }
}
