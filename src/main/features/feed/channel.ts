import { toSingleLine } from '../../../protocols/text/latin.ts'
import { leadingInfos } from '../../../shared/alerts/content.ts'
import { markIfExercise } from '../../../shared/alerts/notice.ts'
import { feedSettingsSchema, type FeedSettings } from '../../../shared/channels/feed.ts'
import { inLanguage, Refusal } from '../../../shared/messages/index.ts'
import { shorten } from '../../../shared/text.ts'
import { nothingToSend, type Channel } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import { openFeed, type Site } from './driver.ts'
import { feedPath, listingSchema, type Feeds, type Listing } from './feeds.ts'

const SUMMARY_LIMIT = 1000

export function feedChannel(platform: Platform, feeds: Feeds, site: Site): Channel<FeedSettings, Listing> {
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

    preview(notice, { name, mode, settings }) {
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
        targets: [
          { target: 'index', label: name, payload: listing },
          ...(['page', 'geojson'] as const)
            .filter((target) => settings[target])
            .map((target) => ({
              target,
              label: `${name}: ${inLanguage({ code: `feed.${target}` }, 'es')}`,
              payload: listing,
            })),
        ],
      }
    },

    open: (output, reportHealth) => openFeed({ platform, feeds, site }, output, reportHealth),
  }
}
