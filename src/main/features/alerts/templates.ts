import { z } from 'zod'
import { CATEGORIES, CERTAINTIES, RESPONSE_TYPES, SEVERITIES, URGENCIES } from '../../../protocols/cap/model.ts'
import { emptyInfo, isSpanish, leadingInfos, type Content, type DraftInfo } from '../../../shared/alerts/content.ts'
import { CLOSINGS, type Closing } from '../../../shared/alerts/lifecycle.ts'
import { LANGUAGES, type Language } from '../../../shared/messages/catalogue.ts'
import { shorten } from '../../../shared/text.ts'
import { readResource } from '../../platform/paths.ts'

const wording = z.object({ headline: z.string(), description: z.string(), instruction: z.string() })

const templatesSchema = z.object({
  hazards: z.array(
    z.object({
      id: z.string(),
      category: z.enum(CATEGORIES),
      /** From the OASIS event terms list. */
      eventCode: z.string(),
      responseType: z.enum(RESPONSE_TYPES),
      urgency: z.enum(URGENCIES),
      severity: z.enum(SEVERITIES),
      certainty: z.enum(CERTAINTIES),
      validMinutes: z.int(),
      texts: z.record(z.enum(LANGUAGES), wording.extend({ event: z.string() })),
    }),
  ),
  closings: z.record(z.enum(CLOSINGS), z.record(z.enum(LANGUAGES), wording)),
})

const { hazards, closings } = templatesSchema.parse(readResource('templates.json'))

export const TEMPLATES = hazards
export type Template = (typeof TEMPLATES)[number]

const CLOSING_MINUTES = 60
const USUAL_MINUTES = 6 * 60

export function newContent(infos: DraftInfo[], channels: string[], validMinutes = USUAL_MINUTES): Content {
  return {
    source: '',
    scope: 'Public',
    restriction: '',
    addresses: '',
    note: '',
    incidents: '',
    validMinutes,
    channels,
    infos,
  }
}

export function templateInfo({
  category,
  eventCode,
  responseType,
  urgency,
  severity,
  certainty,
  texts,
}: Template): DraftInfo {
  const eventCodes = [{ name: 'OET:v1.2', value: eventCode }]
  return {
    ...emptyInfo('es'),
    ...texts.es,
    categories: [category],
    eventCodes,
    responseTypes: [responseType],
    urgency,
    severity,
    certainty,
  }
}

/**
 * The correction, ready to approve: in Spanish, and in English too where the warning was.
 * It covers every area that was ever warned, also those that an update left out.
 */
export function closingContent(kind: Closing, warning: Content, earlier: Content[]): Content {
  const all = [warning, ...earlier]
  const english = all.flatMap(({ infos }) => infos.filter(({ language }) => /^en(-|$)/i.test(language)))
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
