import type { XmlNode } from '../../xml/read.ts'
import { parseCapTime } from '../time.ts'
import { all, first, languageOf, pairOf, textOf, type FindingCode, type Report } from './findings.ts'

const WANTED: [element: string, whenMissing: FindingCode][] = [
  ['description', 'DESCRIPTION_IS_REQUIRED'],
  ['web', 'WEB_IS_REQUIRED'],
  ['expires', 'EXPIRES_IS_REQUIRED'],
  ['urgency', 'URGENCY_IS_REQUIRED'],
  ['severity', 'SEVERITY_IS_REQUIRED'],
  ['certainty', 'CERTAINTY_IS_REQUIRED'],
  ['senderName', 'SENDER_NAME_STRONGLY_RECOMMENDED'],
  ['responseType', 'RESPONSE_TYPE_STRONGLY_RECOMMENDED'],
  ['instruction', 'INSTRUCTION_STRONGLY_RECOMMENDED'],
  ['contact', 'CONTACT_IS_RECOMMENDED'],
]
const RATINGS: [element: string, whenUnknown: FindingCode][] = [
  ['urgency', 'UNKNOWN_URGENCY_DISCOURAGED'],
  ['severity', 'UNKNOWN_SEVERITY_DISCOURAGED'],
  ['certainty', 'UNKNOWN_CERTAINTY_DISCOURAGED'],
]
const LONGEST = { event: 35, headline: 140, standardHeadline: 160 }

/** The house rules of Google Public Alerts and of WMO's composer. An alert that breaks them is still valid CAP. */
export function checkForPublishers(alert: XmlNode, report: Report): void {
  const infos = all(alert, 'info')
  if (infos.length === 0) report('INFO_IS_REQUIRED', alert)
  for (const status of all(alert, 'status')) if (status.text === 'Test') report('TEST_ALERT_DISCOURAGED', status)
  for (const identifier of all(alert, 'identifier'))
    if (/^(urn:oid:)?2\.49\.0\.0\./.test(identifier.text)) report('AUTHORITY_OID_AS_IDENTIFIER', identifier)
  for (const sent of all(alert, 'sent')) checkZone(sent, report)

  const setOf = (info: XmlNode, name: string): string =>
    [...new Set(all(info, name).map((node) => (name === 'category' ? node.text : pairOf(node).join('='))))]
      .sort()
      .join('\n')
  const [lead = alert] = infos
  const [categories, eventCodes] = [setOf(lead, 'category'), setOf(lead, 'eventCode')]
  const events = new Map<string, string>()
  const sentAt = parseCapTime(textOf(alert, 'sent'))
  for (const info of infos) {
    if (setOf(info, 'category') !== categories) report('CATEGORIES_MUST_MATCH', info)
    if (setOf(info, 'eventCode') !== eventCodes) report('EVENT_CODES_MUST_MATCH', info)
    const event = textOf(info, 'event')
    if ((events.get(languageOf(info)) ?? event) !== event) report('EVENTS_IN_SAME_LANGUAGE_SHOULD_MATCH', info, event)
    else events.set(languageOf(info), event)
    checkTexts(info, report)
    checkTimes(info, sentAt, report)
  }
}

function checkTexts(info: XmlNode, report: Report): void {
  for (const [name, code] of WANTED) if (!textOf(info, name)) report(code, info)
  for (const [name, code] of RATINGS)
    for (const node of all(info, name)) if (node.text === 'Unknown') report(code, node)
  if (!first(info, 'area')) report('AREA_IS_REQUIRED', info)

  const [event, headline, description, instruction] = ['event', 'headline', 'description', 'instruction'].map((name) =>
    first(info, name),
  )
  if (event && event.text.length > LONGEST.event) report('EVENT_TOO_LONG', event, String(event.text.length))
  if (headline && headline.text.length > LONGEST.headline)
    report(
      headline.text.length > LONGEST.standardHeadline ? 'HEADLINE_OVER_160' : 'HEADLINE_TOO_LONG',
      headline,
      String(headline.text.length),
    )
  if (description?.text && description.text === headline?.text)
    report('HEADLINE_AND_DESCRIPTION_SHOULD_DIFFER', description)
  if (instruction?.text && instruction.text === description?.text)
    report('DESCRIPTION_AND_INSTRUCTION_SHOULD_DIFFER', instruction)
}

function checkTimes(info: XmlNode, sent: number | null, report: Report): void {
  const nodes = ['effective', 'onset', 'expires'].map((name) => first(info, name))
  const [effective = null, onset = null, expires = null] = nodes.map((node) => parseCapTime(node?.text ?? ''))
  for (const node of nodes) if (node) checkZone(node, report)
  const end = nodes[2]
  if (end && expires !== null && Math.max(effective ?? -Infinity, sent ?? -Infinity) > expires)
    report('EFFECTIVE_NOT_AFTER_EXPIRES', end)
  if (end && expires !== null && onset !== null && onset > expires) report('ONSET_AFTER_EXPIRES', end)
  if (nodes[0] && effective !== null && sent !== null && effective < sent) report('TIME_BEFORE_SENT', nodes[0])
}

function checkZone(time: XmlNode, report: Report): void {
  if (/(Z|[+-]00:00)$/.test(time.text)) report('TIME_IN_UTC', time)
}
