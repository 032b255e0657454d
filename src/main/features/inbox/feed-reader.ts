import { hash } from 'node:crypto'
import { MAX_CAP_MEGABYTES } from '../../../shared/alerts/content.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { SECOND } from '../../../shared/time.ts'
import { bodyOf, exchange } from '../../platform/http.ts'
import type { Reader } from '../sources/index.ts'
import type { Inbox } from './inbox.ts'

const FEED_MEGABYTES = 10
const LINK_SECONDS = 20
const AT_ONCE = 6
/** After this a visit starts no more downloads, so that a backlog cannot keep the next new alert waiting. */
const BUDGET_MS = 45 * SECOND

/** With no password and no query, which may hold one. */
function nameOf(url: string): string {
  const parsed = URL.parse(url)
  return parsed ? (parsed.host + parsed.pathname).slice(-200) : url.slice(-200)
}

/** Takes the alerts inside an RSS, Atom or EDXL feed, and fetches those that it links to, each once. */
export function feedReader(inbox: Inbox): Reader {
  const failedBefore = new Map<string, Set<string>>()

  return async ({ id, address }, visit) => {
    const { signal } = visit
    const reply = await visit.fetchIfChanged(FEED_MEGABYTES)
    if (!reply || reply.status === 204) return undefined
    const [feed] = await inbox.read([reply.body], signal)
    // A login page in its place is the source's fault, and no message.
    if (!feed || (feed.problem && !feed.kept))
      throw Refusal.of(
        /cutShort|malformed/.test(feed?.problem?.code ?? '') && feed?.problem
          ? feed.problem
          : { code: 'source.notFeed' },
      )
    await inbox.keep(feed, nameOf(address), id)
    if (feed.problem) throw Refusal.of(feed.problem)

    const urls = new Map(
      feed.links.map(({ url, stamp }) => [hash('sha1', `${url} ${stamp}`), URL.parse(url, reply.url)?.href ?? url]),
    )
    const pending = inbox.received.unseen(id, [...urls.keys()])
    const queue = [...pending].sort(
      (a, b) => Number(failedBefore.get(id)?.has(a) ?? 0) - Number(failedBefore.get(id)?.has(b) ?? 0),
    )
    const failed = new Set([...(failedBefore.get(id) ?? [])].filter((key) => pending.has(key)))
    failedBefore.set(id, failed)
    const deadline = performance.now() + BUDGET_MS
    let refusal: Refusal | undefined

    async function download(key: string): Promise<{ key: string; url: string; bytes: Buffer }[]> {
      const url = urls.get(key) ?? ''
      try {
        return [
          {
            key,
            url,
            bytes: bodyOf(
              await exchange(url, { configured: address, seconds: LINK_SECONDS, megabytes: MAX_CAP_MEGABYTES, signal }),
            ),
          },
        ]
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        refusal ??= error
        failed.add(key)
        return []
      }
    }

    while (queue.length > 0 && performance.now() < deadline && !signal.aborted) {
      const files = (await Promise.all(queue.splice(0, AT_ONCE).map(download))).flat()
      if (files.length === 0) continue
      const read = await inbox.read(
        files.map(({ bytes }) => bytes),
        signal,
      )
      for (const [index, file] of read.entries()) await inbox.keep(file, nameOf(files[index]?.url ?? ''), id)
      inbox.received.markSeen(
        id,
        files.map(({ key }) => key),
      )
      for (const { key } of files) pending.delete(key)
    }
    if (refusal?.reason.code === 'net.internal') return refusal.reason
    return pending.size > 0 ? { code: 'source.linksPending', params: { total: pending.size } } : undefined
  }
}
