import type { CapInfo } from '../../protocols/cap/model.ts'
import { toSingleLine } from '../../protocols/text/latin.ts'
import type { Message } from '../messages/index.ts'
import { distinct, shorten } from '../text.ts'
import { isSpanish, leadingInfos, type DraftArea } from './content.ts'
import type { MessageKind } from './lifecycle.ts'

/** A message as channels see it. It holds no time of sending, so what is previewed is what leaves. */
export interface Notice {
  kind: MessageKind
  exercise: boolean
  isPublic: boolean
  infos: CapInfo[]
  /** The country's areas that an info covers. */
  areaIdsOf: (info: CapInfo) => string[]
  /** Its areas as they were picked or drawn, before outlines were added. */
  givenAreasOf: (info: CapInfo) => DraftArea[]
}

export const EXERCISE_MARK = 'SIMULACRO'

const PLACES_LIMIT = 120

/**
 * The headline, where, then what to do. Radio and television reach beyond the area, so it is named early.
 * Texts that differ each keep their own area, or "evacuate" and "stay" would both seem to be for everyone.
 */
export function publicSentences({ infos }: Notice): string[] {
  return [...Map.groupBy(leadingInfos(infos), ({ headline, instruction }) => `${headline}\n${instruction}`).values()]
    .flatMap((alike) => {
      const places = distinct(alike.flatMap(({ areas }) => areas.map(({ description }) => description)))
        .filter(Boolean)
        .join(', ')
      const { headline, instruction } = alike[0] ?? { headline: '', instruction: '' }
      return distinct([headline, places && `Zona: ${shorten(places, PLACES_LIMIT)}`, instruction].map(toSingleLine))
    })
    .filter((text) => text !== '' && text !== 'N/A')
    .map((text) => (/[.!?。]$/.test(text) ? text : `${text}.`))
}

export function markIfExercise({ exercise }: Pick<Notice, 'exercise'>, text: string): string {
  return exercise ? `${EXERCISE_MARK}: ${text} ${EXERCISE_MARK}` : text
}

export function languageWarnings({ infos }: Notice): Message[] {
  return infos.some(isSpanish) ? [] : [{ code: 'plan.notSpanish', params: { language: infos[0]?.language ?? '' } }]
}
