import { hash } from 'node:crypto'
import type { XmlNode } from '../../xml/read.ts'
import { isBase64, MIME_TYPE, SIGNATURE_NAMESPACE } from '../model.ts'
import { parseCapTime } from '../time.ts'
import { checkArea } from './areas.ts'
import { all, first, languageOf, pairOf, textOf, type Report } from './findings.ts'
import { isDateTime, isUri } from './schema-types.ts'

const NOT_IN_NAMES = /[\s,<&]/
const TEXTS = ['event', 'headline', 'description', 'instruction']

/** The rules of CAP 1.2, sections 3.2 and 3.3, that its schema cannot state. */
export function checkStandard(alert: XmlNode, report: Report): void {
  for (const [name, code] of [
    ['identifier', 'INVALID_IDENTIFIER'],
    ['sender', 'INVALID_SENDER'],
  ] as const)
    for (const node of all(alert, name))
      if (node.text === '' || NOT_IN_NAMES.test(node.rawText)) report(code, node, node.rawText)

  const [scope, restriction] = [textOf(alert, 'scope'), first(alert, 'restriction')]
  if (scope === 'Private' && !textOf(alert, 'addresses')) report('PRIVATE_NEEDS_ADDRESSES', alert)
  if (scope === 'Restricted' && !restriction?.text) report('RESTRICTED_NEEDS_RESTRICTION', alert)
  if (scope !== 'Restricted' && restriction?.text) report('RESTRICTION_SCOPE_MISMATCH', restriction, scope)
  for (const list of [...all(alert, 'addresses'), ...all(alert, 'incidents')])
    if (list.text.split('"').length % 2 === 0) report('UNBALANCED_QUOTES', list)
  const needsNote = [textOf(alert, 'status'), textOf(alert, 'msgType')].find(
    (word) => word === 'Exercise' || word === 'Error',
  )
  if (needsNote && !textOf(alert, 'note')) report('NOTE_EXPECTED', alert, needsNote)
  for (const password of all(alert, 'password')) report('PASSWORD_DEPRECATED', password, '')
  checkReferences(alert, report)

  const infos = all(alert, 'info')
  for (const info of infos) checkInfo(info, scope, report)
  compareInfos(infos, report)
  checkEverywhere(alert, 0, report)
}

function checkReferences(alert: XmlNode, report: Report): void {
  const node = first(alert, 'references')
  const msgType = textOf(alert, 'msgType')
  if (['Update', 'Cancel', 'Ack', 'Error'].includes(msgType) && !node?.text)
    report('UPDATE_OR_CANCEL_MUST_REFERENCE', node ?? alert, msgType)
  if (!node) return
  // CAP 1.0 names a message as identifier/sender.
  if (alert.namespace.endsWith('1.0')) return
  const seen = new Set<string>()
  const [ownSender, ownIdentifier, ownSent] = ['sender', 'identifier', 'sent'].map((name) => textOf(alert, name))
  for (const triple of node.text.split(/\s+/)) {
    const [sender, identifier, sent = '', ...rest] = triple.split(',')
    if (!sender || !identifier || rest.length > 0 || !isDateTime(sent)) report('INVALID_REFERENCES', node, triple)
    else if (sender === ownSender && identifier === ownIdentifier) report('CIRCULAR_REFERENCE', node, identifier)
    else if ((parseCapTime(sent) ?? 0) > (parseCapTime(ownSent ?? '') ?? Infinity))
      report('POSTDATED_REFERENCE', node, identifier)
    if (seen.has(triple)) report('REPEATED_REFERENCE', node, triple)
    seen.add(triple)
  }
}

function isAbsolute(uri: string): boolean {
  return /^[a-z][a-z\d+.-]*:\S+$/i.test(uri) && isUri(uri)
}

function checkInfo(info: XmlNode, scope: string, report: Report): void {
  if (!textOf(info, 'language')) report('LANGUAGE_MISSING', info)
  for (const response of all(info, 'responseType'))
    if (response.text === 'Assess' && scope === 'Public') report('ASSESS_IN_PUBLIC_WARNING', response)
  for (const certainty of all(info, 'certainty'))
    if (certainty.text === 'Very Likely') report('CERTAINTY_VERY_LIKELY_DEPRECATED', certainty)
  for (const web of all(info, 'web')) if (web.text && !isAbsolute(web.text)) report('INVALID_WEB', web)
  for (const resource of all(info, 'resource')) checkResource(resource, report)
  for (const area of all(info, 'area')) checkArea(area, report)
}

function checkResource(resource: XmlNode, report: Report): void {
  const [mimeType, size, uri, derefUri, digest] = ['mimeType', 'size', 'uri', 'derefUri', 'digest'].map((name) =>
    first(resource, name),
  )
  if (mimeType && !MIME_TYPE.test(mimeType.text)) report('INVALID_MIME_TYPE', mimeType)
  if (uri?.text && (/\s/.test(uri.text) || !isUri(uri.text))) report('INVALID_URI', uri)
  else if (uri?.text && !isAbsolute(uri.text) && !derefUri?.text) report('RELATIVE_URI_MISSING_DEREF_URI', uri)
  if (uri?.text && !size) report('RESOURCE_SIZE_RECOMMENDED', resource)

  const encoded = derefUri?.text ?? ''
  const isReadable = isBase64(encoded)
  if (derefUri?.text) report(isReadable ? 'EMBEDDED_RESOURCE' : 'INVALID_DEREF_URI', derefUri)
  const content = encoded && isReadable ? Buffer.from(encoded, 'base64') : undefined
  // It is approximate, and some give the size of the encoded form.
  const ratio = content ? Number(size?.text) / content.length : 1
  if (size && (Number(size.text) < 0 || ratio < 0.5 || ratio > 2)) report('INVALID_RESOURCE_SIZE', size)
  if (!digest?.text) return
  const claimed = Buffer.from(digest.text, /^[\da-f]{40}$/i.test(digest.text) ? 'hex' : 'base64')
  if (claimed.length !== 20 || (content && !hash('sha1', content, 'buffer').equals(claimed)))
    report('INVALID_RESOURCE_DIGEST', digest)
}

function compareInfos(infos: XmlNode[], report: Report): void {
  const languages = new Map<string, string>()
  const ratings = new Map<string, string>()
  for (const info of infos) {
    const language = languageOf(info).split('-')[0] ?? ''
    for (const node of TEXTS.flatMap((name) => all(info, name)).filter(({ text }) => text !== '')) {
      const key = `${node.name} ${node.text}`
      if ((languages.get(key) ?? language) !== language) report('SAME_TEXT_DIFFERENT_LANGUAGE', node)
      else languages.set(key, language)
    }
    // Only an area that is repeated word for word is known to overlap.
    const subject = [
      languageOf(info),
      ...['event', 'audience', 'effective', 'onset'].map((name) => textOf(info, name)),
    ].join('\n')
    const rating = ['urgency', 'severity', 'certainty'].map((name) => textOf(info, name)).join()
    for (const area of all(info, 'area')) {
      const key = [subject, ...area.children.map((child) => child.text || pairOf(child).join())].join('\n')
      if ((ratings.get(key) ?? rating) !== rating) report('INFO_OVERRIDES_EARLIER', area, textOf(area, 'areaDesc'))
      else ratings.set(key, rating)
    }
  }
}

function checkEverywhere(node: XmlNode, depth: number, report: Report): void {
  if (node.namespace === SIGNATURE_NAMESPACE) {
    if (depth > 1) report('SIGNATURE_MISPLACED', node)
    return
  }
  for (const child of node.children) checkEverywhere(child, depth + 1, report)
  const { name, text } = node
  if (name === 'polygon' || name === 'derefUri') return
  if (/^(sent|effective|onset|expires)$/.test(name) && text.endsWith('+00:00') && node.namespace.endsWith('1.2'))
    report('UTC_AS_PLUS_ZERO', node)
  if (name === 'valueName' && /^(\p{L}\.){2,}\p{L}?$/u.test(text)) report('ACRONYM_WITH_DOTS', node)
  const entity = /&(#\d{2,6}|#x[\da-f]{2,5}|[a-z]{2,8}\d?);/i.exec(text)?.[0]
  if (entity) report('TEXT_CONTAINS_HTML_ENTITIES', node, entity)
  const tag = /<\/?[a-z][a-z\d]{0,9}(\s[^<>]{0,300})?\/?>/i.exec(text)?.[0]
  if (tag) report('TEXT_CONTAINS_HTML_TAGS', node, tag)
}
