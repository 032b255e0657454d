import type { CapAlert, CapReference } from '../../../protocols/cap/model.ts'
import { formatCapTime } from '../../../protocols/cap/time.ts'
import { writeCap } from '../../../protocols/cap/write.ts'
import { CAP_MESSAGE_TYPE } from '../../../shared/alerts/lifecycle.ts'
import { EXERCISE_MARK } from '../../../shared/alerts/notice.ts'
import type { StationProfile } from '../../../shared/profile.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { AlertMessage } from './messages.ts'
import type { Plan } from './planner.ts'

export interface Document extends CapReference {
  xml: string
  expiresAt: number
}

/** The CAP file of a message approved at `now`. It is made once, and never again from the content. */
export function freeze(
  message: AlertMessage,
  { content, notice }: Plan,
  references: CapReference[],
  station: StationProfile,
  now: number,
): Document {
  const sentAt = Math.floor(now / SECOND) * SECOND
  const infos = notice.infos.map((info) => ({
    ...info,
    senderName: info.senderName || station.name,
    expires: info.expires ?? sentAt + content.validMinutes * MINUTE,
  }))
  const name = {
    sender: station.sender,
    identifier: `urn:uuid:${message.id}`,
    sent: formatCapTime(sentAt, station.timeZone),
  }
  const alert: CapAlert = {
    ...name,
    status: message.exercise ? 'Exercise' : 'Actual',
    msgType: CAP_MESSAGE_TYPE[message.kind],
    source: content.source,
    scope: content.scope,
    restriction: content.scope === 'Restricted' ? content.restriction : '',
    addresses: content.addresses,
    codes: [],
    note: [message.exercise && `${EXERCISE_MARK} de ${station.name}.`, content.note].filter(Boolean).join(' '),
    references,
    incidents: content.incidents,
    infos,
  }
  return {
    ...name,
    xml: writeCap(alert, station.timeZone),
    expiresAt: Math.max(...infos.map(({ expires }) => expires)),
  }
}
