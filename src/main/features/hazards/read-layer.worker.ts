import { simplify } from '@turf/simplify'
import type { Feature } from 'geojson'
import { hash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { readEarthquakes } from '../../../protocols/hazards/earthquakes.ts'
import type { HazardList } from '../../../protocols/hazards/events.ts'
import { readGdacs } from '../../../protocols/hazards/gdacs.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { DRAWN_LAYERS } from '../../../shared/sources.ts'
import { shorten } from '../../../shared/text.ts'
import { answer } from '../../platform/worker.ts'
import { loadShapeReader } from '../areas/index.ts'

export interface LayerJob {
  kind: (typeof DRAWN_LAYERS)[number]
  /** The bytes, or a file's path. */
  from: Uint8Array | string
}

export interface ReadLayer {
  /** GeoJSON text. */
  features: string
  digest: string
  total: number
  skipped: number
  madeAt: number | null
  newestAt: number | null
}

/** What a console's map draws with ease. */
const MOST_CHARACTERS = 4_000_000

await answer(async ({ kind, from }: LayerJob): Promise<ReadLayer> => {
  const bytes = typeof from === 'string' ? readFileSync(from) : from
  const pack = (features: Feature[]): Pick<ReadLayer, 'features' | 'digest' | 'total'> => {
    const text = JSON.stringify({ type: 'FeatureCollection', features })
    return { features: text, digest: hash('sha1', text), total: features.length }
  }
  if (kind === 'zones') {
    const shapes = (await loadShapeReader()).readNamedShapes(bytes)
    // From about a metre to about a kilometre.
    for (const tolerance of [0.00001, 0.0001, 0.0005, 0.002, 0.01]) {
      const packed = pack(
        shapes.map(({ name, geometry }) =>
          thinned({ type: 'Feature', properties: { title: name }, geometry }, tolerance),
        ),
      )
      if (packed.features.length <= MOST_CHARACTERS) return { ...packed, skipped: 0, madeAt: null, newestAt: null }
    }
    throw new Refusal('file.tooDemanding')
  }

  const { events, skipped, madeAt } = readEvents(kind, bytes)
  // The strongest are drawn last, and so on top.
  const features = events
    .sort((a, b) => (a.magnitude ?? 0) - (b.magnitude ?? 0))
    .map(({ position, id, title, ...rest }): Feature => ({
      type: 'Feature',
      properties: { ...rest, title: shorten(title, 240) },
      geometry: { type: 'Point', coordinates: position },
    }))
  const newestAt = events.reduce<number | null>((newest, { at }) => Math.max(newest ?? at, at), null)
  return { ...pack(features), skipped, madeAt, newestAt }
})

function readEvents(kind: 'earthquakes' | 'gdacs', bytes: Uint8Array): HazardList {
  try {
    return kind === 'gdacs' ? readGdacs(bytes) : readEarthquakes(bytes)
  } catch {
    throw new Refusal(kind === 'gdacs' ? 'hazards.notGdacs' : 'hazards.notEarthquakes')
  }
}

function thinned(feature: Feature, tolerance: number): Feature {
  try {
    return simplify(feature, { tolerance })
  } catch {
    // The library refuses a sliver, which has few points as it is.
    return feature
  }
}
