import type { Server } from 'node:http'
import { isIPv6 } from 'node:net'
import { hostname } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import type { FeedSettings } from '../../../shared/channels/feed.ts'
import type { Health, Output } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import { exchange } from '../../platform/http.ts'
import { DeviceFailure, tryDevice, type Driver } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import { feedPath, GEOJSON_FILE, type Feeds, type Listing } from './feeds.ts'
import { listenPublicly } from './listener.ts'

/** The station's own web server, as a reader would meet it. */
export interface Site {
  get(path: string): Promise<Buffer | undefined>
}

/** The proof can wait until every channel has its first bytes out. */
const READ_BACK_AFTER_MS = 100
const RETRY_MS = 5 * SECOND
const EVERY_ADDRESS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' }

export function openFeed(
  { platform, feeds, site }: { platform: Platform; feeds: Feeds; site: Site },
  output: Output<FeedSettings>,
  reportHealth: (health: Health) => void,
): Driver<Listing> {
  const { slug, listen } = output.settings
  const closed = new AbortController()
  const urlAt = (host: string): string => `http://${isIPv6(host) ? `[${host}]` : host}:${listen.port}`
  let server: Server | undefined
  let opening = Promise.resolve()
  let cancelRetry = (): void => undefined

  async function openPort(): Promise<void> {
    const base = urlAt(listen.host in EVERY_ADDRESS ? hostname() : listen.host)
    try {
      server = await listenPublicly(
        listen,
        feedPath(slug, ''),
        (file) => feeds.serve(slug, file, base),
        (error) => platform.log.error(error, 'A public request failed'),
      )
      reportHealth({ state: 'up' })
    } catch {
      reportHealth({
        state: 'down',
        cause: { code: 'feed.cannotListen', params: { host: listen.host, port: listen.port } },
      })
      cancelRetry = platform.clock.after(RETRY_MS, () => void (opening = openPort()))
    }
  }
  if (listen.enabled) opening = openPort()
  else reportHealth({ state: 'up' })

  /** By the door that readers use. */
  async function read(file: string): Promise<Buffer | undefined> {
    if (!listen.enabled) return site.get(feedPath(slug, file))
    const url = urlAt(EVERY_ADDRESS[listen.host] ?? listen.host) + feedPath(slug, file)
    const reply =
      server &&
      (await exchange(url, { configured: url, seconds: 10, megabytes: 50, signal: closed.signal }).catch(
        () => undefined,
      ))
    return reply?.status === 200 ? reply.body : undefined
  }

  return {
    async send(attempt) {
      // Publishing waits for the disk, so the channels that only write to a socket go first.
      await new Promise(setImmediate)
      attempt.assertWanted()
      const { messageId, target } = attempt
      const { xml, isWarning } = feeds.publish(output, messageId, attempt.payload, attempt.expiresAt)
      const capFile = `${messageId}.xml`
      const file = { page: `${messageId}.html`, geojson: GEOJSON_FILE }[target] ?? capFile
      const raw = feedPath(slug, file)
      attempt.sent({ code: 'feed.published', raw })

      await sleep(READ_BACK_AFTER_MS, undefined, { signal: attempt.signal })
      const served = await read(file)
      const isRight =
        file === capFile
          ? served?.equals(xml) && (await read('rss.xml'))?.includes(capFile)
          : served?.includes(capFile) === (target === 'page' || isWarning)
      if (!isRight) throw new DeviceFailure({ code: 'feed.readBackFailed' })
      const code =
        file === capFile
          ? 'feed.readBack'
          : target === 'page'
            ? 'feed.pageRead'
            : isWarning
              ? 'feed.mapped'
              : 'feed.unmapped'
      attempt.confirmed({ code, raw })
    },
    test: async () => [
      await tryDevice(output.name, async () => {
        if (listen.enabled && !server)
          throw new DeviceFailure({ code: 'feed.cannotListen', params: { host: listen.host, port: listen.port } })
        if (!(await read('rss.xml'))) throw new DeviceFailure({ code: 'feed.readBackFailed' })
        return { code: 'feed.tested' }
      }),
    ],
    async close() {
      closed.abort()
      await opening
      cancelRetry()
      server?.close().closeAllConnections()
    },
  }
}
