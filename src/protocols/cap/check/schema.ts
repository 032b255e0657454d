import type { XmlNode } from '../../xml/read.ts'
import * as cap from '../model.ts'
import type { Report } from './findings.ts'
import { TYPES } from './schema-types.ts'

interface Part {
  name: string
  isRequired: boolean
  repeats: boolean
  content: keyof typeof TYPES | { choices: readonly string[] } | Part[]
}

const SCHEMA_HINTS = 'http://www.w3.org/2001/XMLSchema-instance'

/** Names in their order, each marked `?` optional, `*` any number or `+` at least one. The rest hold plain text. */
function sequence(names: string, contents: Record<string, Part['content']> = {}): Part[] {
  return names.split(/\s+/).map((marked) => {
    const name = marked.replace(/[?*+]$/, '')
    return {
      name,
      isRequired: !/[?*]$/.test(marked),
      repeats: /[*+]$/.test(marked),
      content: contents[name] ?? 'string',
    }
  })
}

function alertOf(version: cap.CapVersion): Part[] {
  const [is10, is12] = [version === '1.0', version === '1.2']
  const oneOf = (values: readonly string[], ...newer: (string | false)[]): Part['content'] => ({
    choices: values.filter((value) => !newer.includes(value)),
  })
  const time = is12 ? 'capTime' : 'dateTime'
  const height = is12 ? 'decimal' : 'string'
  const pair = is10 ? 'string' : sequence('valueName value')
  const info = sequence(
    `language? ${is10 ? 'category* event' : 'category+ event responseType*'} urgency severity certainty audience? eventCode*
     effective? onset? expires? senderName? headline? description? instruction? web? contact? parameter* resource* area*`,
    {
      language: 'language',
      category: oneOf(cap.CATEGORIES, is10 && 'CBRNE'),
      responseType: oneOf(cap.RESPONSE_TYPES, !is12 && 'Avoid', !is12 && 'AllClear'),
      urgency: oneOf(cap.URGENCIES),
      severity: oneOf(cap.SEVERITIES),
      certainty: is10 ? oneOf(['Very Likely', ...cap.CERTAINTIES], 'Observed') : oneOf(cap.CERTAINTIES),
      eventCode: pair,
      effective: time,
      onset: time,
      expires: time,
      web: 'uri',
      parameter: pair,
      resource: sequence(`resourceDesc mimeType${is12 ? '' : '?'} size? uri? ${is10 ? '' : 'derefUri?'} digest?`, {
        size: 'integer',
        uri: 'uri',
      }),
      area: sequence('areaDesc polygon* circle* geocode* altitude? ceiling?', {
        geocode: pair,
        altitude: height,
        ceiling: height,
      }),
    },
  )
  return sequence(
    `identifier sender sent status msgType ${is10 ? 'password? source? scope?' : 'source? scope'} restriction? addresses? code* note?
     references? incidents? info*`,
    {
      sent: time,
      status: oneOf(cap.STATUSES, is10 && 'Draft'),
      msgType: oneOf(cap.MESSAGE_TYPES),
      scope: oneOf(cap.SCOPES),
      info,
    },
  )
}

const ALERTS = { '1.0': alertOf('1.0'), '1.1': alertOf('1.1'), '1.2': alertOf('1.2') }

/** Reports all that the OASIS schema of that version refuses, and nothing else. It goes on past the first fault. */
export function checkSchema(alert: XmlNode, version: cap.CapVersion, report: Report): void {
  const isSignature = ({ namespace }: XmlNode): boolean => version === '1.2' && namespace === cap.SIGNATURE_NAMESPACE
  const last = alert.children.findLastIndex((child) => !isSignature(child))
  checkElement({ ...alert, children: alert.children.slice(0, last + 1) }, ALERTS[version], report)
}

function checkElement(node: XmlNode, content: Part['content'], report: Report): void {
  for (const { name, namespace } of node.attributes)
    if (namespace !== SCHEMA_HINTS || !/^(schemaLocation|noNamespaceSchemaLocation)$/.test(name))
      report('UNSUPPORTED_ATTRIBUTE', node, name)
  if (Array.isArray(content)) {
    if (/[^ \t\r\n]/.test(node.rawText)) report('INVALID_CHARACTERS', node, node.rawText.trim())
    checkSequence(node, content, report)
    return
  }
  for (const child of node.children) report('UNSUPPORTED_ELEMENT', child, node.name)
  if (typeof content !== 'string') {
    if (!content.choices.includes(node.rawText)) report('INVALID_ENUM_VALUE', node, node.rawText)
  } else if (!TYPES[content](node.rawText)) {
    const code =
      content === 'language' ? 'INVALID_LANGUAGE' : content.endsWith('Time') ? 'INVALID_DATE' : 'INVALID_VALUE'
    report(code, node, node.rawText)
  }
}

function checkSequence(parent: XmlNode, parts: Part[], report: Report): void {
  const seen = new Set<Part>()
  let reached = 0
  for (const child of parent.children) {
    const place = child.namespace === parent.namespace ? parts.findIndex(({ name }) => name === child.name) : -1
    const part = parts[place]
    if (!part) {
      report('UNSUPPORTED_ELEMENT', child, parent.name)
      continue
    }
    if (seen.has(part) && !part.repeats) report('DUPLICATE_ELEMENT', child)
    else if (place < reached) report('INVALID_SEQUENCE', child, parts[reached]?.name)
    seen.add(part)
    reached = Math.max(reached, place)
    checkElement(child, part.content, report)
  }
  for (const part of parts)
    if (part.isRequired && !seen.has(part)) report('MISSING_REQUIRED_ELEMENT', parent, part.name)
}
