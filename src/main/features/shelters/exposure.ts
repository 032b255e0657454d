import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon'
import { idsOf } from '../../../shared/areas.ts'
import { boundsOf, isInBounds, ringsOf, type Bounds, type Ring } from '../../../shared/geometry.ts'
import type { AlertMessage, Messages } from '../alerts/index.ts'
import type { ShelterSummary } from './records.ts'

interface Reach {
  areaIds: Set<string>
  shapes: { ring: Ring; bounds: Bounds }[]
}

/** Which live alerts a shelter lies inside. */
export class Exposure {
  readonly #messages: Messages
  /** An issued message never changes, and its content can be megabytes. */
  #reaches = new Map<string, Reach>()

  constructor(messages: Messages) {
    this.#messages = messages
  }

  /** A real alert concerns an exercise's shelters too, since the buildings are real. */
  at(now: number, exercise: boolean): (shelter: Pick<ShelterSummary, 'areaPath' | 'point'>) => AlertMessage[] {
    const live = this.#messages.latestOfEach(now).filter(({ kind }) => kind === 'alert' || kind === 'update')
    const reaches = new Map(live.map(({ id }) => [id, this.#reaches.get(id) ?? this.#reachOf(id)]))
    this.#reaches = reaches
    return ({ areaPath, point }) =>
      live.filter((message) => {
        const reach = reaches.get(message.id)
        if (!reach || (message.exercise && !exercise)) return false
        const holds = ({ ring, bounds }: Reach['shapes'][number]): boolean =>
          point !== null &&
          isInBounds(point, bounds) &&
          booleanPointInPolygon(point, { type: 'Polygon', coordinates: [ring] })
        return idsOf(areaPath).some((id) => reach.areaIds.has(id)) || reach.shapes.some(holds)
      })
  }

  /** A picked area counts by its id, since its outline spills into its neighbours. */
  #reachOf(id: string): Reach {
    const areas = this.#messages.content(id).infos.flatMap((info) => info.areas)
    return {
      areaIds: new Set(areas.flatMap(({ areaIds }) => areaIds)),
      shapes: ringsOf(areas).map((ring) => ({ ring, bounds: boundsOf(ring) })),
    }
  }
}
