import { z } from 'zod'
import { toSingleLine } from '../../../protocols/text/latin.ts'
import { markIfExercise, type Notice } from '../../../shared/alerts/notice.ts'
import { readableTime, sheetsOf } from '../../../shared/alerts/sheet.ts'
import { mailSettingsSchema, type MailSettings } from '../../../shared/channels/mail.ts'
import { shorten } from '../../../shared/text.ts'
import { wordsIn } from '../../../shared/words/index.ts'
import type { Clock } from '../../platform/clock.ts'
import { Turns } from '../../platform/links/turns.ts'
import { DeviceFailure, nothingToSend, type Channel } from '../../platform/outbox/channel.ts'
import { NO_ALERT } from '../../platform/outbox/deliveries.ts'
import { probed } from '../../platform/outbox/probed.ts'
import type { Messages } from '../alerts/index.ts'
import type { Profile } from '../profile/index.ts'
import { withRelay } from './relay.ts'

const letterSchema = z.object({ subject: z.string(), body: z.string(), replyTo: z.string().optional() })
export type MailPayload = z.infer<typeof letterSchema>

/** Stored once per recipient. The attached file has the rest. */
const BODY_LIMIT = 6000
const CONNECTIONS = 4

function letterOf(notice: Notice, timeZone: string): MailPayload {
  // The expiry is known only at approval, and is added when the letter is sent.
  const sheets = sheetsOf(
    notice.infos.map((info) => ({ ...info, expires: null })),
    timeZone,
  )
  const body = sheets
    .map(({ info, texts, facts }) =>
      [
        info.headline,
        ...texts.map(([label, text]) => `${label}:\n${text}`),
        facts.map((fact) => fact.join(': ')).join('\n'),
      ]
        .filter(Boolean)
        .join('\n\n'),
    )
    .join('\n\n----------\n\n')
  return {
    subject: markIfExercise(notice, shorten(toSingleLine(sheets[0]?.info.headline ?? ''), 200)),
    body: markIfExercise(notice, shorten(body, BODY_LIMIT)),
  }
}

/** A reader decodes what looks like an encoded word, line ends and all. Inside a real one, it is only text. */
function asTyped(subject: string): string {
  if (!subject.includes('=?')) return subject
  // Eleven characters of any width fit the 75 that a word may have.
  return (subject.match(/[^]{1,11}/gu) ?? [])
    .map((part) => `=?UTF-8?B?${Buffer.from(part).toString('base64')}?=`)
    .join(' ')
}

/** One letter to each recipient through an SMTP relay. An alert's has the CAP file attached. */
export function mailChannel(clock: Clock, profile: Profile, messages: Messages): Channel<MailSettings, MailPayload> {
  return {
    name: 'mail',
    settingsSchema: mailSettingsSchema,
    payloadSchema: letterSchema,
    secrets: ['password'],
    claim: ({ host, port, from }) => `${host}:${port} ${from}`,

    preview(notice, { settings }) {
      if (settings.recipients.length === 0) return nothingToSend({ code: 'mail.noRecipients' })
      const payload = letterOf(notice, profile.get().timeZone)
      return {
        pages: [payload.subject, payload.body],
        facts: [{ code: 'mail.carries' }],
        warnings: [],
        targets: settings.recipients.map(({ address }) => ({ target: address, label: address, payload })),
      }
    },

    open({ id, name, settings }, reportHealth) {
      // Relays turn away a client that opens hundreds of connections at once.
      const lanes = Array.from({ length: CONNECTIONS }, () => new Turns())
      let letters = 0
      const probe = async (): Promise<{ code: 'mail.connected' }> => {
        await withRelay(settings, (relay) => relay.verify())
        return { code: 'mail.connected' }
      }
      return {
        ...probed(clock, name, probe, reportHealth),
        send: (attempt) =>
          (lanes[letters++ % CONNECTIONS] ?? new Turns()).take(
            attempt.messageId === NO_ALERT ? 'routine' : 'alert',
            async () => {
              const { messageId, target, payload, serial, expiresAt } = attempt
              const station = profile.get()
              const expiry = `${wordsIn('es')('cap.expires')}: ${readableTime(expiresAt, station.timeZone)}`
              const isAlert = messageId !== NO_ALERT
              attempt.assertWanted()
              const { response } = await withRelay(settings, (relay) =>
                relay.sendMail({
                  from: { name: station.name, address: settings.from },
                  to: { name: '', address: target },
                  // The same at each attempt, so that a mailbox can drop a repeat.
                  messageId: `<${isAlert ? messageId : id}.${serial}@${settings.from.split('@')[1] ?? ''}>`,
                  headers: { 'Auto-Submitted': 'auto-generated' },
                  subject: asTyped(payload.subject),
                  text: `${payload.body}\n${isAlert ? `\n${expiry}\n` : ''}${station.name}\n`,
                  ...(payload.replyTo && { replyTo: { name: '', address: payload.replyTo } }),
                  attachments: isAlert
                    ? [
                        {
                          filename: 'alerta.xml',
                          contentType: 'application/cap+xml',
                          content: messages.issued(messageId).xml,
                        },
                      ]
                    : [],
                }),
              ).catch((error: unknown) => {
                // An alert is tried until it expires. A radio is waiting to hear of a final refusal.
                throw !isAlert && error instanceof DeviceFailure && error.retry === 'later'
                  ? new DeviceFailure(error.evidence, 'never')
                  : error
              })
              attempt.sent({ code: 'mail.handed' })
              attempt.confirmed({ code: 'mail.accepted', raw: response })
            },
          ),
      }
    },
  }
}
