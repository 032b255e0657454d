import { emptyArea, type DraftInfo } from '../../../shared/alerts/content.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { templateInfo, type TemplateFields } from '../../../shared/alerts/templates.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Arming } from '../../../shared/tsunami/buoys.ts'
import { WATCH } from '../../platform/journal/entry.ts'
import type { Platform } from '../../platform/platform.ts'
import type { AlertMessage, Drafts, Messages, Templates } from '../alerts/index.ts'
import type { Detection } from './detections.ts'
import type { Outlooks } from './outlooks.ts'
import type { Quakes } from './quakes.ts'

interface Needs {
  platform: Platform
  messages: Messages
  templates: Templates
  drafts: Drafts
  quakes: Quakes
  outlooks: Outlooks
}

export const USUAL_TEMPLATE = 'tsunami'
const TSUNAMI_CODE = 'OET-203'

/** Writes the watch's messages, and knows which tsunami warnings are in force. */
export class Warnings {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** Public ones, whoever sent them. `ours` are the messages of this event, whatever their template. */
  inForce(exercise: boolean, ours: string[]): AlertMessage[] {
    const { platform, messages } = this.#needs
    const ourAlerts = ours.map((id) => messages.get(id).alertId)
    return messages.latestOfEach(platform.clock.now()).filter((message) => {
      if (message.exercise !== exercise || isClosing(message.kind)) return false
      if (ourAlerts.includes(message.alertId)) return true
      // Advice to keep off the beach, or a sounding of some sirens, is no reason to hold a warning back.
      const { scope, infos, channels } = messages.content(message.id)
      const orders = ({ eventCodes, responseTypes }: DraftInfo): boolean =>
        eventCodes.some(({ value }) => value === TSUNAMI_CODE) && responseTypes.includes('Evacuate')
      return scope === 'Public' && channels.length > 1 && infos.every(orders)
    })
  }

  /** The whole areas that a message names. A drawn shape may cover only part of one. */
  areasOf({ id }: Pick<AlertMessage, 'id'>): string[] {
    return this.#needs.messages.content(id).infos.flatMap(({ areas }) => areas.flatMap(({ areaIds }) => areaIds))
  }

  /** Whether the watch issued it, and nobody has reworded it since. */
  isOwn({ authorId }: AlertMessage): boolean {
    return authorId === WATCH
  }

  draft(detection: Detection, arming: Arming | null, areaIds: string[], follows?: AlertMessage): AlertMessage {
    const { exercise, name, at, wave } = detection
    const template = this.#templateOf(arming, exercise)
    const arrival = this.#firstArrival(detection, areaIds)
    const figures = {
      buoy: name,
      detectedAt: new Date(at).toISOString(),
      heightAtBuoyMm: wave?.largestMm,
      periodMinutes: wave?.periodMinutes,
    }
    // The figures stay out of the text: 100 mm at a buoy can be metres on a beach.
    const info: DraftInfo = {
      ...templateInfo(template),
      ...(wave && { certainty: 'Observed' }),
      onset: arrival > this.#needs.platform.clock.now() && Number.isFinite(arrival) ? arrival : null,
      parameters: Object.entries(figures).flatMap(([key, value]) =>
        value === undefined ? [] : { name: key, value: String(value) },
      ),
      areas: [{ ...emptyArea(), areaIds }],
    }
    return this.#needs.drafts.fromWatch(info, template.validMinutes, exercise, follows)
  }

  #templateOf(arming: Arming | null, exercise: boolean): TemplateFields {
    if (arming && !exercise) return arming.template
    const { templates } = this.#needs
    const template =
      templates.find(arming?.templateId ?? USUAL_TEMPLATE, exercise) ??
      // Better a template that was taken out of use than no draft.
      templates.list(exercise).find(({ id }) => id.startsWith(USUAL_TEMPLATE))
    if (!template) throw new Refusal('record.missing')
    return template
  }

  /** By the strongest earthquake that threatens the coast. */
  #firstArrival({ exercise, outcome }: Detection, areaIds: string[]): number {
    const { quakes, outlooks } = this.#needs
    const [threat] = quakes
      .followed()
      .filter((quake) => quake.exercise === exercise && outcome !== 'replayed')
      .sort((a, b) => b.magnitude - a.magnitude)
      .map((quake) => outlooks.of(quake))
      .filter(({ rating }) => rating === 'near' || rating === 'distant')
    const arrivals = threat?.arrivals ?? []
    const [now, buoyArrival] = [
      this.#needs.platform.clock.now(),
      arrivals.find(({ areaId }) => areaId === null)?.at ?? Infinity,
    ]
    // A wave seen long before that earthquake's could have reached any buoy is another's.
    return buoyArrival > now + 30 * MINUTE
      ? Infinity
      : (arrivals.find(({ areaId }) => areaIds.includes(areaId ?? ''))?.at ?? Infinity)
  }
}
