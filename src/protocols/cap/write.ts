import { writeSigned, type Signer } from '../signature/sign.ts'
import { element, optional, writeXml, type XmlElement } from '../xml/write.ts'
import {
  CAP_12_NAMESPACE,
  type CapAlert,
  type CapArea,
  type CapInfo,
  type CapResource,
  type NamedValue,
} from './model.ts'
import { formatCircle, formatDecimal, formatPolygon } from './shapes.ts'
import { formatCapTime } from './time.ts'

/** CAP 1.2, with times in the given zone. */
export function writeCap(alert: CapAlert, timeZone: string, signer?: Signer): string {
  const root = capElement(alert, timeZone)
  return signer ? writeSigned(root, signer) : writeXml(root)
}

export function capElement(alert: CapAlert, timeZone: string): XmlElement {
  const references = alert.references.map(({ sender, identifier, sent }) => `${sender},${identifier},${sent}`)
  const content = [
    element('identifier', alert.identifier),
    element('sender', alert.sender),
    element('sent', alert.sent),
    element('status', alert.status),
    element('msgType', alert.msgType),
    ...optional('source', alert.source),
    element('scope', alert.scope),
    ...optional('restriction', alert.restriction),
    ...optional('addresses', alert.addresses),
    ...alert.codes.map((code) => element('code', code)),
    ...optional('note', alert.note),
    ...optional('references', references.join(' ')),
    ...optional('incidents', alert.incidents),
    ...alert.infos.map((info) => infoElement(info, timeZone)),
  ]
  return element('alert', content, { xmlns: CAP_12_NAMESPACE })
}

function infoElement(info: CapInfo, timeZone: string): XmlElement {
  const time = (name: string, instant: number | null): XmlElement[] =>
    instant === null ? [] : [element(name, formatCapTime(instant, timeZone))]
  return element('info', [
    element('language', info.language),
    ...info.categories.map((category) => element('category', category)),
    element('event', info.event),
    ...info.responseTypes.map((type) => element('responseType', type)),
    element('urgency', info.urgency),
    element('severity', info.severity),
    element('certainty', info.certainty),
    ...optional('audience', info.audience),
    ...pairs('eventCode', info.eventCodes),
    ...time('effective', info.effective),
    ...time('onset', info.onset),
    ...time('expires', info.expires),
    ...optional('senderName', info.senderName),
    ...optional('headline', info.headline),
    ...optional('description', info.description),
    ...optional('instruction', info.instruction),
    ...optional('web', info.web),
    ...optional('contact', info.contact),
    ...pairs('parameter', info.parameters),
    ...info.resources.map(resourceElement),
    ...info.areas.map(areaElement),
  ])
}

function resourceElement(resource: CapResource): XmlElement {
  return element('resource', [
    element('resourceDesc', resource.description),
    element('mimeType', resource.mimeType),
    ...decimal('size', resource.size),
    ...optional('uri', resource.uri),
    ...optional('derefUri', resource.derefUri),
    ...optional('digest', resource.digest),
  ])
}

function areaElement(area: CapArea): XmlElement {
  return element('area', [
    element('areaDesc', area.description),
    ...area.polygons.map((ring) => element('polygon', formatPolygon(ring))),
    ...area.circles.map((circle) => element('circle', formatCircle(circle))),
    ...pairs('geocode', area.geocodes),
    ...decimal('altitude', area.altitudeFeet),
    ...decimal('ceiling', area.ceilingFeet),
  ])
}

function pairs(name: string, values: NamedValue[]): XmlElement[] {
  return values.map((pair) => element(name, [element('valueName', pair.name), element('value', pair.value)]))
}

function decimal(name: string, value: number | null): XmlElement[] {
  return value === null ? [] : [element(name, formatDecimal(value))]
}
