import type { Feature, Point } from 'geojson'
import type { Position } from '../../../protocols/cap/model.ts'
import type { HazardEvent } from '../../../protocols/hazards/events.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { DRAWN_LAYERS, isOneOf, type Source } from '../../../shared/sources.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import type { Reader } from '../sources/index.ts'
import type { LayerJob, ReadLayer } from './read-layer.worker.ts'

export interface Kept {
  /** How old it is: the feed's own date, or failing that when it was fetched, or a file's newest event. */
  asOf: number
  total: number
  digest: string
}

const MOST_MEGABYTES = 20
const NOTHING = { features: '{"type":"FeatureCollection","features":[]}', digest: '', total: 0, madeAt: null }

/** Earthquakes, GDACS events and risk zones. What cannot be read never replaces what is kept. */
export class Layers {
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  kept(sourceId: string): Kept | undefined {
    return this.#platform.store.get(
      'SELECT as_of AS asOf, total, digest FROM hazard_layers WHERE source_id = ?',
      sourceId,
    )
  }

  /** As GeoJSON text. */
  features(sourceId: string): string {
    const row = this.#platform.store.get<{ features: string }>(
      'SELECT features FROM hazard_layers WHERE source_id = ?',
      sourceId,
    )
    return (row ?? NOTHING).features
  }

  /** The earthquakes of a layer from this magnitude and instant on. */
  earthquakes(sourceId: string, magnitude: number, since: number): HazardEvent[] {
    return this.#platform.store
      .all<{ feature: string }>(
        `SELECT value AS feature FROM hazard_layers, json_each(features, '$.features')
         WHERE source_id = ? AND value ->> '$.properties.magnitude' >= ? AND value ->> '$.properties.at' >= ?
           AND value ->> '$.properties.type' = 'earthquake'`,
        sourceId,
        magnitude,
        since,
      )
      .map(({ feature }) => {
        const { properties, geometry } = JSON.parse(feature) as Feature<Point, HazardEvent>
        return { ...properties, position: geometry.coordinates as Position }
      })
  }

  readonly reader: Reader = async (source, visit) => {
    const reply = await visit.fetchIfChanged(MOST_MEGABYTES)
    if (!reply) return undefined
    const layer = reply.status === 204 ? NOTHING : await this.#read(source, reply.body, visit.signal)
    this.#keep(source.id, layer, layer.madeAt)
    return undefined
  }

  async load(source: Source, file: LayerJob['from']): Promise<{ total: number; notes: Message[] }> {
    const layer = await this.#read(source, file)
    this.#keep(source.id, layer, layer.madeAt ?? layer.newestAt)
    return {
      total: layer.total,
      notes: layer.skipped > 0 ? [{ code: 'hazards.skipped', params: { total: layer.skipped } }] : [],
    }
  }

  #read({ kind }: Source, from: LayerJob['from'], signal?: AbortSignal): Promise<ReadLayer> {
    if (!isOneOf(DRAWN_LAYERS, kind)) throw new Refusal('input.invalid')
    return runWorker(import.meta.url, 'read-layer', { kind, from } satisfies LayerJob, signal)
  }

  #keep(
    sourceId: string,
    { total, digest, features }: Pick<ReadLayer, 'total' | 'digest' | 'features'>,
    asOf: number | null,
  ): void {
    const { store, clock, changes } = this.#platform
    store.run(
      'INSERT OR REPLACE INTO hazard_layers VALUES (?, ?, ?, ?, ?)',
      sourceId,
      Math.round(Math.min(asOf ?? Infinity, clock.now())),
      total,
      digest,
      features,
    )
    changes.announce('hazards')
  }
}
