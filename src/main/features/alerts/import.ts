import type { CapAlert, CapInfo } from '../../../protocols/cap/model.ts'

import { formatCapTime, parseCapTime } from '../../../protocols/cap/time.ts'
import type { Verdict } from '../../../protocols/signature/verify.ts'
import { toSingleLine } from '../../../protocols/text/latin.ts'
import {
  contentSchema,
  emptyArea,
  MAX_CAP_BYTES,
  MAX_CAP_MEGABYTES,
  newContent,
  type Content,
  type DraftInfo,
} from '../../../shared/alerts/content.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { shorten } from '../../../shared/text.ts'
import { DAY } from '../../../shared/time.ts'
import { runWorker } from '../../platform/worker.ts'
import { isPinned, type PinnedKeys } from '../signatures/index.ts'
import type { CapFile, Opened } from './read-cap.worker.ts'
import type { Territory } from './territory.ts'

const UNNAMED = { event: 'Alerta', area: 'no especificada' }

export interface ImportContext {
  territory: Territory
  channels: string[]
  timeZone: string
  now: number
  pins: PinnedKeys
}

export interface Imported {
  original: CapAlert
  content: Content
  signature: Verdict['state']
  /** All that the operator should know about the file, and every change made to it. */
  notes: Message[]
}

/** An agency's file as the content of a message of our own. Throws a Refusal that names what is wrong with it. */
export async function importCap(file: CapFile, context: ImportContext): Promise<Imported> {
  const { pins } = context
  if (file.position === undefined && file.bytes.length > MAX_CAP_BYTES)
    throw new Refusal('cap.tooLarge', { megabytes: MAX_CAP_MEGABYTES })
  const { alert, repairs, signature } = await runWorker<Opened>(import.meta.url, 'read-cap', { ...file, pins })
  if (alert.infos.length === 0) throw new Refusal('cap.noInfo', { msgType: alert.msgType })

  const warns = alert.msgType === 'Alert' || alert.msgType === 'Update'
  const isLive = ({ expires }: CapInfo): boolean => expires === null || expires > context.now
  const infos = alert.infos.map((info): DraftInfo => {
    const times = isLive(info) ? {} : { effective: null, onset: null, expires: null }
    return { ...withTexts(info, context.territory), ...times, urgency: warns ? info.urgency : 'Past' }
  })
  const channels = context.channels.filter((channel) => warns || channel !== 'sirens')
  const { scope, restriction, addresses, incidents, note } = alert
  const source = [alert.sender, alert.identifier, alert.source].filter(Boolean).join(' / ')
  const parsed = contentSchema.safeParse({
    ...newContent(infos, channels),
    scope,
    restriction,
    addresses,
    incidents,
    note,
    source,
  })
  if (!parsed.success) throw new Refusal('cap.overLimit', { where: parsed.error.issues[0]?.path.join('/') ?? '' })

  const notes = remarks(alert, context)
  if (!warns) notes.push({ code: 'import.notWarning', params: { msgType: alert.msgType } })
  if (signature.state === 'failed') notes.push({ code: `signatureFault.${signature.fault}` })
  if (signature.state !== 'trusted' && isPinned(pins, alert.sender))
    notes.push({ code: 'import.notPinned', params: { sender: alert.sender } })
  const repairNotes = repairs
    .slice(0, 20)
    .map(({ kind, subject }): Message => ({ code: `import.${kind}`, params: { subject } }))
  return { original: alert, content: parsed.data, signature: signature.state, notes: [...notes, ...repairNotes] }
}

function withTexts(info: CapInfo, territory: Territory): DraftInfo {
  const event = info.event || shorten(toSingleLine(info.headline || info.description), 60) || UNNAMED.event
  const areas = info.areas.length > 0 ? info.areas : [emptyArea()]
  return {
    ...info,
    event,
    headline: toSingleLine(info.headline || event),
    areas: areas.map((area) => territory.adopt({ ...area, description: area.description || UNNAMED.area })),
  }
}

function remarks({ status, msgType, sent, infos }: CapAlert, { now, timeZone }: ImportContext): Message[] {
  const notes: Message[] = []
  const readable = (instant: number): string => formatCapTime(instant, timeZone).slice(0, 16).replace('T', ' ')
  const expires = infos.map((info) => info.expires).find((instant) => instant !== null && instant <= now)
  const sentAt = parseCapTime(sent)
  if (status !== 'Actual') notes.push({ code: 'import.notActual', params: { status } })
  if (typeof expires === 'number') notes.push({ code: 'import.expired', params: { expires: readable(expires) } })
  else if (sentAt !== null && now - sentAt > DAY) notes.push({ code: 'import.old', params: { sent: readable(sentAt) } })
  if (msgType === 'Update') notes.push({ code: 'import.update' })
  if (
    infos.some(
      ({ event, headline, areas }) =>
        !event || !headline || areas.length === 0 || areas.some(({ description }) => !description),
    )
  ) {
    notes.push({ code: 'import.textFilled' })
  }
  return notes
}
