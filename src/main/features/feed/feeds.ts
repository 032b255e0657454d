import { z } from 'zod'
import { writeAtom, writeRss, type FeedEntry } from '../../../protocols/cap/feeds.ts'
import { feedSettingsSchema, type FeedSettings } from '../../../shared/channels/feed.ts'
import type { Output } from '../../../shared/outputs.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Messages } from '../alerts/index.ts'
import type { Outputs } from '../equipment/index.ts'

export const listingSchema = z.object({ title: z.string(), summary: z.string(), category: z.string() })
export type Listing = z.infer<typeof listingSchema>

/** Besides these, an index keeps every message that has not expired. */
const RECENT_ENTRIES = 50

export function feedPath(slug: string, file: string): string {
  return `/feeds/${slug}/${file}`
}

/** What the station has published. A message's address answers for ever, even after its feed is switched off. */
export class Feeds {
  readonly #platform: Platform
  readonly #outputs: Outputs
  readonly #messages: Messages

  constructor(platform: Platform, outputs: Outputs, messages: Messages) {
    this.#platform = platform
    this.#outputs = outputs
    this.#messages = messages
  }

  /** Returns the bytes that its address should now serve. */
  publish({ id, settings }: Output<FeedSettings>, messageId: string, listing: Listing, expires: number): Buffer {
    const { identifier, sender, sent, xml } = this.#messages.issued(messageId)
    this.#platform.store.run(
      'INSERT OR IGNORE INTO feed_entries VALUES (@slug, @messageId, @id, @identifier, @sender, @sent, @expires, @title, @summary, @category)',
      { ...listing, slug: settings.slug, messageId, id, identifier, sender, sent: Date.parse(sent), expires },
    )
    return xml
  }

  /** The output that has published under this slug, if any has. */
  ownerOf(slug: string): string | undefined {
    return this.#platform.store.get<{ id: string }>(
      'SELECT output_id AS id FROM feed_entries WHERE slug = ? LIMIT 1',
      slug,
    )?.id
  }

  serve(slug: string, file: string, stationUrl: string): { type: string; body: Buffer | string } | undefined {
    if (file === 'rss.xml' || file === 'atom.xml') return this.#index(slug, file, stationUrl)
    const entry = this.#platform.store.get<{ id: string }>(
      'SELECT message_id AS id FROM feed_entries WHERE slug = ? AND message_id = ?',
      slug,
      /^(.+)\.xml$/.exec(file)?.[1] ?? '',
    )
    return entry && { type: 'application/cap+xml', body: this.#messages.issued(entry.id).xml }
  }

  #index(slug: string, file: string, stationUrl: string): { type: string; body: string } | undefined {
    const { store, clock } = this.#platform
    const owner = this.ownerOf(slug)
    const output = this.#outputs
      .all()
      .filter(({ channel }) => channel === 'feed')
      .map((each) => ({ ...each, settings: feedSettingsSchema.parse(each.settings) }))
      .find(({ id, enabled, settings }) => settings.slug === slug && (enabled || id === owner))
    if (!output) return undefined

    const url = (name: string): string =>
      (output.settings.publicUrl || stationUrl).replace(/\/+$/, '') + feedPath(slug, name)
    const entries = store
      .all<Omit<FeedEntry, 'url'> & { messageId: string }>(
        `SELECT message_id AS messageId, identifier, author, sent, title, summary, category FROM feed_entries
         WHERE slug = @slug AND (expires > @now OR rowid IN (SELECT rowid FROM feed_entries WHERE slug = @slug ORDER BY rowid DESC LIMIT @recent))
         ORDER BY rowid DESC`,
        { slug, now: clock.now(), recent: RECENT_ENTRIES },
      )
      .map((entry) => ({ ...entry, url: url(`${entry.messageId}.xml`) }))
    const feed = {
      title: output.name,
      id: `urn:uuid:${output.id}`,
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
