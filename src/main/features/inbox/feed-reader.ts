import { hash } from 'node:crypto'
import { MAX_CAP_MEGABYTES } from '../../../shared/alerts/content.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import type { Source } from '../../../shared/sources.ts'
import { SECOND } from '../../../shared/time.ts'
import { MEGABYTE } from '../../../shared/uploads.ts'
import { bodyOf, exchange } from '../../platform/http.ts'
import type { Reader } from '../sources/index.ts'
import type { Inbox } from './inbox.ts'

interface Link {
  key: string
  url: string
}

const FEED_MEGABYTES = 10
const LINK_SECONDS = 15
const AT_ONCE = 12
/** Of downloads that wait to be read. */
const MOST_WAITING_BYTES = 20 * MEGABYTE
/** After this a visit starts no more downloads, so that a backlog cannot keep the next new alert waiting. */
const BUDGET_MS = 30 * SECOND

/** With no password and no query, which may hold one. */
function nameOf(url: string): string {
  const parsed = URL.parse(url)
  return parsed ? (parsed.host + parsed.pathname).slice(-200) : url.slice(-200)
}

/** Takes the alerts inside an RSS, Atom or EDXL feed, and fetches those that it links to until each has been read. */
export function feedReader(inbox: Inbox): Reader {
  const failedBefore = new Map<string, Set<string>>()

  return async (source, visit) => {
    const { id, address } = source
    const reply = await visit.fetchIfChanged(FEED_MEGABYTES)
    if (!reply || reply.status === 204) return undefined
    const [feed] = await inbox.read([reply.body], visit.signal)
    // A login page in its place is the source's fault, and no message.
    if (feed?.kept) await inbox.keep(feed, nameOf(address), id)
    if (!feed || feed.problem)
      throw Refusal.of(
        feed?.problem && /cutShort|malformed|tooMany/.test(feed.problem.code)
          ? feed.problem
          : { code: 'source.notFeed' },
      )

    const urls = new Map(
      feed.links.map(({ url, stamp }) => [hash('sha1', `${url} ${stamp}`), URL.parse(url, reply.url)?.href ?? url]),
    )
    const unseen = inbox.received.unseen(id, [...urls.keys()])
    const failed = new Set([...(failedBefore.get(id) ?? [])].filter((key) => unseen.has(key)))
    failedBefore.set(id, failed)
    const links = [...unseen]
      .sort((a, b) => Number(failed.has(a)) - Number(failed.has(b)))
      .map((key) => ({ key, url: urls.get(key) ?? '' }))
    const missing = await fetchLinks(inbox, source, links, failed, visit.signal)
    return missing ?? (feed.barren > 0 ? { code: 'source.barren', params: { total: feed.barren } } : undefined)
  }
}

/** Each is read as soon as the reader is free, so one that hangs delays no other. Returns what is still missing. */
async function fetchLinks(
  inbox: Inbox,
  { id, address }: Source,
  links: Link[],
  failed: Set<string>,
  signal: AbortSignal,
): Promise<Message | undefined> {
  const deadline = performance.now() + BUDGET_MS
  const queue = links.values()
  const waiting: (Link & { bytes: Buffer })[] = []
  let reading = Promise.resolve()
  let pending = links.length
  let cause: Message | undefined

  async function readWaiting(): Promise<void> {
    const files = waiting.splice(0)
    const read =
      files.length > 0
        ? await inbox.read(
            files.map(({ bytes }) => bytes),
            signal,
          )
        : []
    const done = []
    for (const [index, { key, url }] of files.entries()) {
      const file = read[index]
      // A maintenance page is shown once, and its link is tried again.
      const isRead = file !== undefined && !file.problem && file.arrivals.length > 0
      if (file && (isRead || !failed.has(key))) await inbox.keep(file, nameOf(url), id)
      if (isRead) done.push(key)
      else failed.add(key)
    }
    pending -= done.length
    if (done.length > 0) inbox.received.markSeen(id, done)
  }

  async function download(): Promise<void> {
    for (const link of queue) {
      if (performance.now() > deadline || signal.aborted) return
      try {
        const reply = await exchange(link.url, {
          configured: address,
          seconds: LINK_SECONDS,
          megabytes: MAX_CAP_MEGABYTES,
          signal,
        })
        waiting.push({ ...link, bytes: bodyOf(reply) })
      } catch (error) {
        failed.add(link.key)
        // These will not mend themselves.
        if (error instanceof Refusal && (error.reason.code === 'net.internal' || error.reason.params?.status === 401))
          cause = error.reason
        continue
      }
      // What a failed reading held stays pending.
      reading = reading.then(readWaiting).catch((error: unknown) => {
        cause = error instanceof Refusal ? error.reason : { code: 'station.unexpected' }
      })
      if (waiting.reduce((all, { bytes }) => all + bytes.length, 0) > MOST_WAITING_BYTES) await reading
    }
  }

  await Promise.all(Array.from({ length: AT_ONCE }, download))
  await reading
  return cause ?? (pending > 0 ? { code: 'source.linksPending', params: { total: pending } } : undefined)
}
