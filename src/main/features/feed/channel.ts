import { toSingleLine } from '../../../protocols/text/latin.ts'
import { leadingInfos } from '../../../shared/alerts/content.ts'
import { markIfExercise } from '../../../shared/alerts/notice.ts'
import { feedSettingsSchema, type FeedSettings } from '../../../shared/channels/feed.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { shorten } from '../../../shared/text.ts'
import { DeviceFailure, nothingToSend, tryDevice, type Channel } from '../../platform/outbox/channel.ts'
import { feedPath, listingSchema, type Feeds, type Listing } from './feeds.ts'

/** The station's own web server, as a reader would meet it. */
export interface Site {
  get(path: string): Promise<Buffer | undefined>
}

const SUMMARY_LIMIT = 1000

export function feedChannel(feeds: Feeds, site: Site): Channel<FeedSettings, Listing> {
  return {
    name: 'feed',
    settingsSchema: feedSettingsSchema,
    payloadSchema: listingSchema,
    claim: ({ slug }) => feedPath(slug, 'rss.xml'),

    checkChange(next, previous) {
      const owner = feeds.ownerOf(next.settings.slug)
      if (owner !== undefined && owner !== next.id) throw new Refusal('feed.slugFixed', undefined, 'settings.slug')
      if (!previous || feeds.ownerOf(previous.settings.slug) !== previous.id) return
      if (next.settings.slug !== previous.settings.slug) throw new Refusal('feed.slugFixed', undefined, 'settings.slug')
      if (next.mode !== previous.mode) throw new Refusal('feed.modeFixed', undefined, 'mode')
    },

    preview(notice, { name, mode }) {
      // Not even in a public drill: some readers of feeds have shown exercises as real.
      if (notice.exercise && mode === 'live') return nothingToSend({ code: 'feed.noExercise' })
      const [info] = leadingInfos(notice.infos)
      const listing = {
        title: markIfExercise(notice, toSingleLine(info?.headline ?? '')),
        summary: markIfExercise(
          notice,
          shorten(toSingleLine(`${info?.description ?? ''} ${info?.instruction ?? ''}`), SUMMARY_LIMIT),
        ),
        category: info?.categories[0] ?? 'Other',
      }
      return {
        pages: [`${listing.title}\n${listing.summary}`],
        facts: [{ code: 'feed.entry' }],
        warnings: [],
        targets: [{ target: 'index', label: name, payload: listing }],
      }
    },

    open(output, reportHealth) {
      const { slug } = output.settings
      reportHealth({ state: 'up' })
      return {
        async send(attempt) {
          // Publishing waits for the disk, so the channels that only write to a socket go first.
          await new Promise(setImmediate)
          attempt.assertWanted()
          const path = feedPath(slug, `${attempt.messageId}.xml`)
          const xml = feeds.publish(output, attempt.messageId, attempt.payload, attempt.expiresAt)
          attempt.sent({ code: 'feed.published', raw: path })
          const [served, index] = await Promise.all([site.get(path), site.get(feedPath(slug, 'rss.xml'))])
          if (!served?.equals(xml) || !index?.includes(path)) throw new DeviceFailure({ code: 'feed.readBackFailed' })
          attempt.confirmed({ code: 'feed.readBack', raw: path })
        },
        test: async () => [
          await tryDevice(output.name, async () => {
            if (!(await site.get(feedPath(slug, 'rss.xml')))) throw new DeviceFailure({ code: 'feed.readBackFailed' })
            return { code: 'feed.tested' }
          }),
        ],
        close: () => Promise.resolve(),
      }
    },
  }
}
