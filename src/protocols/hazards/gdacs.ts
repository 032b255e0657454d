import { readXml } from '../xml/read.ts'
import { below, instantOf, listOf, numberOf, textAt, type Entry, type HazardList } from './events.ts'

const LEVELS = ['green', 'orange', 'red'] as const

/** GDACS's RSS feed. Throws for anything else. */
export function readGdacs(bytes: Uint8Array): HazardList {
  const { root } = readXml(bytes)
  const items = below(root, 'channel', 'item')
  if (root.name !== 'rss' || items.some((item) => !textAt(item, 'eventtype'))) throw new TypeError('Not GDACS')
  const entries = items.map((item): Entry => {
    const [lat, lon] = textAt(item, 'point').split(/\s+/)
    const type = textAt(item, 'eventtype')
    return {
      ...{ id: type + textAt(item, 'eventid'), type, title: textAt(item, 'title'), magnitude: null, depthKm: null },
      at: instantOf(textAt(item, 'fromdate') || textAt(item, 'pubDate')),
      lon: numberOf(textAt(item, 'Point', 'long') || lon),
      lat: numberOf(textAt(item, 'Point', 'lat') || lat),
      level: LEVELS.find((level) => level === textAt(item, 'alertlevel').toLowerCase()) ?? null,
    }
  })
  return listOf(entries, instantOf(textAt(root, 'channel', 'pubDate')))
}
