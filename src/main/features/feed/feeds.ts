import { z } from 'zod'
import { writeAtom, writeRss, type FeedEntry } from '../../../protocols/cap/feeds.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { feedSettingsSchema, type FeedSettings } from '../../../shared/channels/feed.ts'
import type { Output } from '../../../shared/outputs.ts'
import type { Platform } from '../../platform/platform.ts'
import { sketchOf, type Documents, type Messages } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import type { Outputs } from '../equipment/index.ts'
import type { Profile } from '../profile/index.ts'
import type { StationKey } from '../signatures/index.ts'
import { featuresOf } from './geojson.ts'
import { alertPage, indexPage, type Standing } from './pages.ts'

interface Needs {
  platform: Platform
  profile: Profile
  areas: Areas
  outputs: Outputs
  stationKey: StationKey
  messages: Messages
  documents: Documents
}

export const listingSchema = z.object({ title: z.string(), summary: z.string(), category: z.string() })
export type Listing = z.infer<typeof listingSchema>

export interface Served {
  type: string
  body: Buffer | string
}

type Entry = Omit<FeedEntry, 'url'> & { id: string }

export const GEOJSON_FILE = 'alerts.geojson'
/** Besides these, an index keeps every message that has not expired. */
const RECENT_ENTRIES = 50
const ENTRY = 'message_id AS id, identifier, author, sent, title, summary, category'

export function feedPath(slug: string, file: string): string {
  return `/feeds/${slug}/${file}`
}

/** What the station has published. A message's address answers for ever, even after its feed is switched off. */
export class Feeds {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** Returns the bytes that its address should now serve. */
  publish(
    { id, settings }: Output<FeedSettings>,
    messageId: string,
    listing: Listing,
    expires: number,
  ): { xml: Buffer; isWarning: boolean } {
    const { platform, messages } = this.#needs
    const { identifier, sender, sent, xml } = messages.issued(messageId)
    platform.store.run(
      'INSERT OR IGNORE INTO feed_entries VALUES (@slug, @messageId, @id, @identifier, @sender, @sent, @expires, @title, @summary, @category)',
      { ...listing, slug: settings.slug, messageId, id, identifier, sender, sent: Date.parse(sent), expires },
    )
    return { xml, isWarning: !isClosing(messages.get(messageId).kind) }
  }

  /** The output that has published under this slug, if any has. */
  ownerOf(slug: string): string | undefined {
    return this.#needs.platform.store.get<{ id: string }>(
      'SELECT output_id AS id FROM feed_entries WHERE slug = ? LIMIT 1',
      slug,
    )?.id
  }

  serve(slug: string, file: string, stationUrl: string): Served | undefined {
    const { outputs, messages, documents, stationKey } = this.#needs
    const owner = this.ownerOf(slug)
    const output = outputs
      .all()
      .filter(({ channel }) => channel === 'feed')
      .map((each) => ({ ...each, settings: feedSettingsSchema.parse(each.settings) }))
      .find(({ id, enabled, settings }) => settings.slug === slug && (enabled || id === owner))
    if (!output) return undefined

    const { publicUrl, page, geojson } = output.settings
    const url = (name: string): string => (publicUrl || stationUrl).replace(/\/+$/, '') + feedPath(slug, name)
    if (file === 'rss.xml' || file === 'atom.xml') return this.#index(output, file, url)
    if (file === 'certificate.pem') return { type: 'application/x-pem-file', body: stationKey.describe().pem }
    if (page && (file === '' || file === 'index.html'))
      return { type: 'text/html', body: indexPage(output.name, this.#live(slug)) }
    if (geojson && file === GEOJSON_FILE) {
      const features = this.#live(slug).flatMap(({ id }) =>
        featuresOf(documents.alertOf(messages.get(id)), url(`${id}.xml`)),
      )
      return { type: 'application/geo+json', body: JSON.stringify({ type: 'FeatureCollection', features }) }
    }

    const [, id = '', extension] = /^(.+)\.(xml|html)$/.exec(file) ?? []
    const entry = this.#entry(slug, id)
    if (entry && extension === 'xml') return { type: 'application/cap+xml', body: messages.issued(id).xml }
    return entry && page ? { type: 'text/html', body: this.#page(slug, entry) } : undefined
  }

  #entry(slug: string, id: string): Entry | undefined {
    return this.#needs.platform.store.get(
      `SELECT ${ENTRY} FROM feed_entries WHERE slug = ? AND message_id = ?`,
      slug,
      id,
    )
  }

  /** The warnings in force, newest first. */
  #live(slug: string): Entry[] {
    const { platform, messages } = this.#needs
    return messages
      .latestOfEach(platform.clock.now())
      .filter(({ kind }) => !isClosing(kind))
      .flatMap(({ id }) => this.#entry(slug, id) ?? [])
      .reverse()
  }

  #page(slug: string, entry: Entry): string {
    const { platform, profile, areas, messages, documents } = this.#needs
    const message = messages.get(entry.id)
    const latestId = messages.latest(message.alertId)?.id ?? entry.id
    const isOver = (message.expiresAt ?? 0) <= platform.clock.now()
    const standing: Standing =
      latestId === entry.id
        ? { word: isClosing(message.kind) ? 'ending' : isOver ? 'expired' : 'live', latestId: undefined }
        : { word: 'replaced', latestId: this.#entry(slug, latestId)?.id }
    const alert = documents.alertOf(message)
    return alertPage(entry, alert, standing, {
      sketch: sketchOf(alert.infos, areas.pack),
      timeZone: profile.get().timeZone,
    })
  }

  #index({ id, name, settings: { slug } }: Output<FeedSettings>, file: string, url: (name: string) => string): Served {
    const { store, clock } = this.#needs.platform
    const entries = store
      .all<Entry>(
        `SELECT ${ENTRY} FROM feed_entries
         WHERE slug = @slug AND (expires > @now OR rowid IN (SELECT rowid FROM feed_entries WHERE slug = @slug ORDER BY rowid DESC LIMIT @recent))
         ORDER BY rowid DESC`,
        { slug, now: clock.now(), recent: RECENT_ENTRIES },
      )
      .map((entry) => ({ ...entry, url: url(`${entry.id}.xml`) }))
    const feed = {
      title: name,
      id: `urn:uuid:${id}`,
      rssUrl: url('rss.xml'),
      atomUrl: url('atom.xml'),
      updated: entries[0]?.sent ?? clock.now(),
      entries,
    }
    return file === 'rss.xml'
      ? { type: 'application/rss+xml', body: writeRss(feed) }
      : { type: 'application/atom+xml', body: writeAtom(feed) }
  }
}
