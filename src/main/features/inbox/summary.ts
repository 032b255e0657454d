import { SEVERITIES, type CapAlert, type CapInfo, type Severity } from '../../../protocols/cap/model.ts'
import { parseCapTime } from '../../../protocols/cap/time.ts'
import type { Verdict } from '../../../protocols/signature/verify.ts'
import { toSingleLine } from '../../../protocols/text/latin.ts'
import { isEnglish, leadingInfos } from '../../../shared/alerts/content.ts'
import { reaches } from '../../../shared/channels/threshold.ts'
import type { Language } from '../../../shared/messages/catalogue.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { distinct, shorten } from '../../../shared/text.ts'
import type { Placed } from './placing.ts'

export interface Summary extends Placed, Pick<CapAlert, 'sent' | 'status' | 'msgType' | 'scope'> {
  sentAt: number | null
  signature: Verdict
  wording: Record<Language, { event: string; headline: string; place: string }>
  severity: Severity
  /** `none` has no text of its own; `over` tells of a danger that has passed. */
  danger: 'grave' | 'mild' | 'over' | 'none'
}

export interface Unreadable {
  problem: Message
}

export function summarise(alert: CapAlert, signature: Verdict, placed: Placed): Summary {
  const { sent, status, msgType, scope, infos } = alert
  const leading = leadingInfos(infos)
  const english = infos.filter(isEnglish)
  const isOver = ({ urgency, responseTypes }: CapInfo): boolean =>
    urgency === 'Past' || responseTypes.includes('AllClear')
  const isWarning = (msgType === 'Alert' || msgType === 'Update') && infos.length > 0
  return {
    ...{ sent, status, msgType, scope, signature },
    sentAt: parseCapTime(sent),
    wording: {
      es: wordingOf(leading.some(({ language }) => /^es/i.test(language)) || english.length === 0 ? leading : english),
      en: wordingOf(english.length > 0 ? english : leading),
    },
    severity: SEVERITIES.find((severity) => infos.some((info) => info.severity === severity)) ?? 'Unknown',
    danger: !isWarning
      ? 'none'
      : infos.every(isOver)
        ? 'over'
        : infos.some((info) => reaches(info, 'severe'))
          ? 'grave'
          : 'mild',
    ...placed,
  }
}

function wordingOf(infos: CapInfo[]): Summary['wording']['es'] {
  const line = (text = '', limit: number): string => shorten(toSingleLine(text), limit)
  const [first] = infos
  return {
    event: line(first?.event, 120),
    headline: line(first?.headline || first?.event, 240),
    place: line(distinct(infos.flatMap(({ areas }) => areas.map(({ description }) => description))).join(', '), 200),
  }
}
