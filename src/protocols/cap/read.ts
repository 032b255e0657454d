import type { XmlNode } from '../xml/read.ts'
import { CapError, findAlerts, type FoundAlert } from './find.ts'
import * as cap from './model.ts'
import { parseCircle, parseDecimal, parsePolygon, type ReadShape } from './shapes.ts'
import { parseCapTime } from './time.ts'
import { normaliseUri } from './uri.ts'

/** Something the reader had to change or leave out. `subject` is the element's name, or the encoding. */
export interface Repair {
  kind: 'encoding' | 'defaulted' | 'dropped' | 'mended' | 'untangled' | 'syntax' | 'unknown'
  subject: string
}

/**
 * Reads CAP 1.0, 1.1 or 1.2 leniently: one bad value never loses a warning. Only status, msgType and scope must be
 * readable, since a guess there could make a test real or a private message public. Throws XmlError or CapError.
 */
export function readCap(bytes: Uint8Array): { alert: cap.CapAlert; repairs: Repair[] } {
  return readFound(onlyAlert(bytes))
}

/** Refuses a feed or an envelope, whatever it holds. */
export function onlyAlert(bytes: Uint8Array): FoundAlert {
  const { root, alerts } = findAlerts(bytes, { mends: true })
  if (alerts[0]?.node !== root) throw new CapError('container', root.name)
  return alerts[0]
}

export function readFound({ node, guessedEncoding, isMended }: FoundAlert): ReturnType<typeof readCap> {
  const repairs = new Map<string, Repair>()
  const report: Report = (kind, subject) => repairs.set(`${kind} ${subject}`, { kind, subject })
  if (guessedEncoding) report('encoding', guessedEncoding)
  if (isMended) report('syntax', node.name)
  return { alert: read(node, report, readAlert), repairs: [...repairs.values()] }
}

type Report = (kind: Repair['kind'], subject: string) => void

function read<Value>(node: XmlNode, report: Report, build: (fields: Fields) => Value): Value {
  const fields = new Fields(node, report)
  const value = build(fields)
  fields.reportUnread()
  return value
}

function readAlert(fields: Fields): cap.CapAlert {
  // Only CAP 1.0 may leave the scope out.
  const scopeOmitted = fields.text('scope') === '' && fields.namespace.endsWith('1.0')
  return {
    identifier: fields.text('identifier'),
    sender: fields.text('sender'),
    sent: fields.text('sent'),
    status: fields.required('status', cap.STATUSES),
    msgType: fields.required('msgType', cap.MESSAGE_TYPES),
    source: fields.text('source'),
    scope: scopeOmitted ? 'Public' : fields.required('scope', cap.SCOPES),
    restriction: fields.text('restriction'),
    addresses: fields.text('addresses'),
    codes: fields.texts('code'),
    note: fields.text('note'),
    references: fields
      .text('references')
      .split(/\s+/)
      .flatMap((triple) => {
        const [sender, identifier, sent] = triple.split(',')
        if (sender && identifier && sent) return [{ sender, identifier, sent }]
        if (triple !== '') fields.report('dropped', 'references')
        return []
      }),
    incidents: fields.text('incidents'),
    infos: fields.each('info', readInfo),
  }
}

function readInfo(fields: Fields): cap.CapInfo {
  const categories = fields.choices('category', cap.CATEGORIES)
  if (categories.length === 0) fields.report('defaulted', 'category')
  const language = (text: string): string | null => {
    const tag = text.replaceAll('_', '-')
    return cap.LANGUAGE_TAG.test(tag) ? tag : null
  }
  return {
    language: fields.parsed('language', language) ?? 'en-US',
    categories: categories.length > 0 ? categories : ['Other'],
    event: fields.text('event'),
    responseTypes: fields.choices('responseType', cap.RESPONSE_TYPES),
    urgency: fields.choiceOr('urgency', cap.URGENCIES, 'Unknown'),
    severity: fields.choiceOr('severity', cap.SEVERITIES, 'Unknown'),
    certainty:
      fields.text('certainty') === 'Very Likely' ? 'Likely' : fields.choiceOr('certainty', cap.CERTAINTIES, 'Unknown'),
    audience: fields.text('audience'),
    eventCodes: fields.each('eventCode', readPair),
    effective: fields.parsed('effective', parseCapTime),
    onset: fields.parsed('onset', parseCapTime),
    expires: fields.parsed('expires', parseCapTime),
    senderName: fields.text('senderName'),
    headline: fields.text('headline'),
    description: fields.text('description'),
    instruction: fields.text('instruction'),
    web: fields.parsed('web', normaliseUri) ?? '',
    contact: fields.text('contact'),
    parameters: fields.each('parameter', readPair),
    resources: fields.each('resource', readResource),
    areas: fields.each('area', readArea),
  }
}

function readPair(fields: Fields): cap.NamedValue {
  // CAP 1.0 writes a pair as the text name=value.
  const [name = '', ...value] = fields.ownText.split('=')
  return name ? { name, value: value.join('=') } : { name: fields.text('valueName'), value: fields.text('value') }
}

function readResource(fields: Fields): cap.CapResource {
  const derefUri = fields.text('derefUri')
  const uri = (text: string): string | null => normaliseUri(text) ?? (derefUri && /^[\w./-]+$/.test(text) ? text : null)
  return {
    description: fields.text('resourceDesc'),
    mimeType: fields.text('mimeType') || 'application/octet-stream',
    size: fields.parsed('size', (text) => (/^\d{1,15}$/.test(text) ? Number(text) : null)),
    uri: fields.parsed('uri', uri) ?? '',
    derefUri,
    digest: fields.text('digest'),
  }
}

function readArea(fields: Fields): cap.CapArea {
  return {
    description: fields.text('areaDesc'),
    polygons: fields.shapes('polygon', parsePolygon),
    circles: fields.shapes('circle', parseCircle),
    geocodes: fields.each('geocode', readPair).filter(({ name, value }) => name && value),
    altitudeFeet: fields.parsed('altitude', parseDecimal),
    ceilingFeet: fields.parsed('ceiling', parseDecimal),
  }
}

/** One element's children, found by name in any order. */
class Fields {
  readonly report: Report
  readonly #node: XmlNode
  readonly #asked = new Set<string>()

  constructor(node: XmlNode, report: Report) {
    this.#node = node
    this.report = report
  }

  get namespace(): string {
    return this.#node.namespace
  }

  get ownText(): string {
    return this.#node.text
  }

  texts(name: string): string[] {
    return this.#named(name)
      .map(({ text }) => text)
      .filter(Boolean)
  }

  text(name: string): string {
    const [first = '', ...repeats] = this.texts(name)
    if (repeats.length > 0) this.report('dropped', name)
    return first
  }

  each<Value>(name: string, build: (fields: Fields) => Value): Value[] {
    return this.#named(name).map((child) => read(child, this.report, build))
  }

  parsed<Value>(name: string, parse: (text: string) => Value | null): Value | null {
    const text = this.text(name)
    const value = text === '' ? null : parse(text)
    if (text !== '' && value === null) this.report('dropped', name)
    return value
  }

  choices<Choice extends string>(name: string, allowed: readonly Choice[]): Choice[] {
    return this.texts(name).flatMap((text) => {
      const choice = allowed.find((candidate) => candidate.toLowerCase() === text.toLowerCase())
      if (!choice) this.report('dropped', name)
      return choice ?? []
    })
  }

  choiceOr<Choice extends string>(name: string, allowed: readonly Choice[], fallback: Choice): Choice {
    const [choice] = this.choices(name, allowed)
    if (!choice) this.report('defaulted', name)
    return choice ?? fallback
  }

  required<Choice extends string>(name: string, allowed: readonly Choice[]): Choice {
    const [choice] = this.choices(name, allowed)
    if (!choice || this.texts(name).length > 1) throw new CapError('badField', name)
    return choice
  }

  shapes<Shape>(name: string, parse: (text: string) => ReadShape<Shape>): Shape[] {
    return this.texts(name).flatMap((text) => {
      const { shape, repaired } = parse(text)
      if (!shape || repaired) this.report(shape ? 'mended' : 'dropped', name)
      return shape ? [shape] : []
    })
  }

  reportUnread(): void {
    for (const { name, namespace } of this.#node.children) {
      const wasRead = this.#asked.has(name) && namespace === this.namespace
      if (!wasRead && namespace !== cap.SIGNATURE_NAMESPACE) this.report('unknown', name)
    }
  }

  #named(name: string): XmlNode[] {
    this.#asked.add(name)
    return this.#node.children.filter((child) => child.name === name && child.namespace === this.namespace)
  }
}
