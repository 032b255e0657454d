import { finding, type FindingCode, type Report } from '../../../protocols/cap/check/findings.ts'
import { checkForPublishers } from '../../../protocols/cap/check/publishers.ts'
import { checkStandard } from '../../../protocols/cap/check/standard.ts'
import { CAP_12_NAMESPACE, type CapAlert } from '../../../protocols/cap/model.ts'
import { capElement } from '../../../protocols/cap/write.ts'
import type { XmlNode } from '../../../protocols/xml/read.ts'
import type { XmlElement } from '../../../protocols/xml/write.ts'
import type { Message } from '../../../shared/messages/index.ts'

/** The field for a finding that is about something missing, and so about no element. */
const MISSING: Partial<Record<FindingCode, string>> = {
  DESCRIPTION_IS_REQUIRED: 'description',
  INSTRUCTION_STRONGLY_RECOMMENDED: 'instruction',
  WEB_IS_REQUIRED: 'web',
  CONTACT_IS_RECOMMENDED: 'contact',
  RESPONSE_TYPE_STRONGLY_RECOMMENDED: 'responseType',
  CATEGORIES_MUST_MATCH: 'category',
  EVENT_CODES_MUST_MATCH: 'eventCode',
  EVENTS_IN_SAME_LANGUAGE_SHOULD_MATCH: 'event',
}
/** Checking more would hold up the alert thread at every pause in typing. */
const MOST_POINTS = 5000

/** The validator's warnings and advice, each beside its field. Its errors are refused by the draft's own checks. */
export function adviceOn(alert: CapAlert, timeZone: string): Message[] {
  const points = alert.infos
    .flatMap(({ areas }) => areas.flatMap(({ polygons }) => polygons))
    .reduce((all, { length }) => all + length, 0)
  const infos = points <= MOST_POINTS ? alert.infos : alert.infos.map((info) => ({ ...info, areas: [] }))
  const fields = new Map<XmlNode, string>()

  function nodeOf({ name, content }: XmlElement, field: string): XmlNode {
    const text = typeof content === 'string' ? content : ''
    let infosSeen = 0
    const children = (typeof content === 'string' ? [] : content).map((child) => {
      if (name === 'alert') return nodeOf(child, child.name === 'info' ? `infos.${infosSeen++}` : child.name)
      return nodeOf(child, name === 'info' ? `${field}.${child.name}` : field)
    })
    const node = {
      name,
      namespace: CAP_12_NAMESPACE,
      text: text.trim(),
      rawText: text,
      attributes: [],
      line: 0,
      children,
    }
    fields.set(node, field)
    return node
  }

  const advice: Message[] = []
  const report: Report = (code, node, given) => {
    const { level, element, value } = finding(code, node, given)
    // "Tsunami" is the same word in most languages, and a draft with no area is told so already.
    const isIdle =
      (code === 'SAME_TEXT_DIFFERENT_LANGUAGE' && element === 'event') ||
      code === 'AREA_IS_REQUIRED' ||
      code === 'CIRCLE_POLYGON_OR_GEOCODE_IS_REQUIRED'
    const field = [fields.get(node), MISSING[code]].filter(Boolean).join('.')
    if (level !== 'error' && !isIdle) advice.push({ code: `finding.${code}`, params: { element, value }, field })
  }
  const root = nodeOf(capElement({ ...alert, infos }, timeZone), '')
  checkStandard(root, report)
  checkForPublishers(root, report)
  return advice.slice(0, 200)
}
