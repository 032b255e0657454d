import { element, writeXml } from '../xml/write.ts'

export interface Feed {
  title: string
  /** Stays the same when the station's address changes. */
  id: string
  rssUrl: string
  atomUrl: string
  updated: number
  entries: FeedEntry[]
}

export interface FeedEntry {
  identifier: string
  /** The permanent address of the CAP file. */
  url: string
  title: string
  summary: string
  category: string
  author: string
  sent: number
}

const ATOM_NAMESPACE = 'http://www.w3.org/2005/Atom'

export function writeRss(feed: Feed): string {
  const items = feed.entries.map((entry) =>
    element('item', [
      element('title', entry.title),
      element('link', entry.url),
      // Readers take an RSS description as HTML, so plain text is escaped once more.
      element('description', entry.summary.replaceAll('&', '&amp;').replaceAll('<', '&lt;')),
      element('category', entry.category),
      element('author', entry.author),
      element('guid', entry.identifier, { isPermaLink: 'false' }),
      element('pubDate', new Date(entry.sent).toUTCString()),
    ]),
  )
  const channel = element('channel', [
    element('title', feed.title),
    element('link', feed.rssUrl),
    element('description', feed.title),
    element('atom:link', '', { rel: 'self', type: 'application/rss+xml', href: feed.rssUrl }),
    element('copyright', 'public domain'),
    element('lastBuildDate', new Date(feed.updated).toUTCString()),
    ...items,
  ])
  return writeXml(element('rss', [channel], { version: '2.0', 'xmlns:atom': ATOM_NAMESPACE }))
}

export function writeAtom(feed: Feed): string {
  const entries = feed.entries.map((entry) =>
    element('entry', [
      // The IFRC Alert Hub fetches an entry's id, not its link.
      element('id', entry.url),
      element('title', entry.title),
      element('updated', new Date(entry.sent).toISOString()),
      element('author', [element('name', entry.author)]),
      element('link', '', { rel: 'alternate', type: 'application/cap+xml', href: entry.url }),
      element('category', '', { term: entry.category }),
      element('summary', entry.summary),
    ]),
  )
  const content = [
    element('id', feed.id),
    element('title', feed.title),
    element('updated', new Date(feed.updated).toISOString()),
    element('link', '', { rel: 'self', type: 'application/atom+xml', href: feed.atomUrl }),
    element('rights', 'public domain'),
    ...entries,
  ]
  return writeXml(element('feed', content, { xmlns: ATOM_NAMESPACE }))
}
