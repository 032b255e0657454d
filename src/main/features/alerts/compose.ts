import { hash } from 'node:crypto'
import type { CapAlert, CapInfo, CapReference, CapResource } from '../../../protocols/cap/model.ts'
import { normaliseUri } from '../../../protocols/cap/uri.ts'
import type { Content } from '../../../shared/alerts/content.ts'
import { CAP_MESSAGE_TYPE } from '../../../shared/alerts/lifecycle.ts'
import { EXERCISE_MARK } from '../../../shared/alerts/notice.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { AlertMessage } from './messages.ts'

export interface Makings {
  message: Pick<AlertMessage, 'kind' | 'exercise'>
  content: Content
  /** The content's, with their picked areas resolved. */
  infos: CapInfo[]
  name: CapReference
  references: CapReference[]
  stationName: string
}

/** A message as CAP. */
export function compose({ message, content, infos, name, references, stationName }: Makings): CapAlert {
  const sentAt = Date.parse(name.sent)
  return {
    ...name,
    status: message.exercise ? 'Exercise' : 'Actual',
    msgType: CAP_MESSAGE_TYPE[message.kind],
    source: content.source,
    scope: content.scope,
    restriction: content.scope === 'Restricted' ? content.restriction : '',
    addresses: content.addresses,
    codes: (content.codes ?? []).filter((code) => code.trim() !== ''),
    note: [message.exercise && `${EXERCISE_MARK} de ${stationName}.`, content.note].filter(Boolean).join(' '),
    references,
    incidents: content.incidents,
    infos: infos.map((info) => ({
      ...info,
      senderName: info.senderName || stationName,
      // Nothing takes effect before it is sent, and no time at all says just that.
      effective: info.effective !== null && info.effective > sentAt ? info.effective : null,
      expires: info.expires ?? sentAt + content.validMinutes * MINUTE,
      web: normaliseUri(info.web.trim()) ?? '',
      resources: info.resources.map(measured),
    })),
  }
}

function measured(resource: CapResource): CapResource {
  const uri = normaliseUri(resource.uri.trim()) ?? resource.uri.trim()
  if (resource.derefUri.trim() === '')
    return { ...resource, uri, digest: /^([\da-f]{40}|[a-z\d+/]{27}=)$/i.test(resource.digest) ? resource.digest : '' }
  const bytes = Buffer.from(resource.derefUri, 'base64')
  return { ...resource, uri, size: bytes.length, digest: hash('sha1', bytes) }
}

/**
 * Under WMO's arc for messages, where the authority has an OID. The time is followed by the station and its count of
 * messages, since two may be sent in one second and several stations may share an authority.
 */
export function identifierOf(messageId: string, oid: string, sentAt: number, stationId: string, count: number): string {
  if (oid === '') return `urn:uuid:${messageId}`
  const time = new Date(sentAt).toISOString().split(/\D/).slice(0, 6).map(Number)
  return `urn:oid:${[oid.replace(/^2\.49\.0\.0\./, '2.49.0.1.'), ...time, parseInt(stationId.slice(-7), 16), count].join('.')}`
}
