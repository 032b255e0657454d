import { z } from 'zod'
import {
  emptyInfo,
  isEnglish,
  isSpanish,
  leadingInfos,
  type Content,
  type DraftInfo,
} from '../../../shared/alerts/content.ts'
import { CLOSINGS, type Closing } from '../../../shared/alerts/lifecycle.ts'
import { LANGUAGES, type Language } from '../../../shared/messages/catalogue.ts'
import { shorten } from '../../../shared/text.ts'
import { readResource } from '../../platform/paths.ts'

const wording = z.object({ headline: z.string(), description: z.string(), instruction: z.string() })
const { closings } = z
  .object({ closings: z.record(z.enum(CLOSINGS), z.record(z.enum(LANGUAGES), wording)) })
  .parse(readResource('templates.json'))

const CLOSING_MINUTES = 60

/**
 * The correction, ready to approve: in Spanish, and in English too where the warning was.
 * It covers every area that was ever warned, also those that an update left out.
 */
export function closingContent(kind: Closing, warning: Content, earlier: Content[]): Content {
  const all = [warning, ...earlier]
  const english = all.flatMap(({ infos }) => infos.filter(isEnglish))
  const sources: [Language, DraftInfo[]][] = [['es', all.flatMap(({ infos }) => leadingInfos(infos))]]
  if (english.length > 0) sources.push(['en', english])
  const infos = sources.map(([language, from]): DraftInfo => {
    const [first = emptyInfo(language)] = from
    const { headline, description, instruction } = closings[kind][language]
    const fill = (text: string): string => text.replace('{{event}}', () => shorten(first.event, 80))
    return {
      ...emptyInfo(language === 'en' || isSpanish(first) ? first.language : language),
      categories: first.categories,
      event: first.event,
      eventCodes: first.eventCodes,
      responseTypes: [kind === 'cancel' ? 'None' : 'AllClear'],
      urgency: 'Past',
      severity: 'Minor',
      certainty: kind === 'false-alarm' ? 'Unlikely' : 'Observed',
      headline: fill(headline),
      description: fill(description),
      instruction,
      areas: [
        ...new Map(from.flatMap(({ areas }) => areas.map((area) => [JSON.stringify(area), area] as const))).values(),
      ],
    }
  })
  return { ...warning, note: '', validMinutes: CLOSING_MINUTES, infos }
}
