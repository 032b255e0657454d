import { z } from 'zod'
import { toSingleLine } from '../../../protocols/text/latin.ts'
import { markIfExercise, type Notice } from '../../../shared/alerts/notice.ts'
import { readableTime, sheetsOf } from '../../../shared/alerts/sheet.ts'
import { mailSettingsSchema, type MailSettings } from '../../../shared/channels/mail.ts'
import { shorten } from '../../../shared/text.ts'
import { wordsIn } from '../../../shared/words/index.ts'
import type { Clock } from '../../platform/clock.ts'
import { Turns } from '../../platform/links/turns.ts'
import type { Channel } from '../../platform/outbox/channel.ts'
import { probed } from '../../platform/outbox/probed.ts'
import type { Messages } from '../alerts/index.ts'
import type { Profile } from '../profile/index.ts'
import { withRelay } from './relay.ts'

const letterSchema = z.object({ subject: z.string(), body: z.string() })
type Letter = z.infer<typeof letterSchema>

/** Stored once per recipient. The attached file has the rest. */
const BODY_LIMIT = 6000
const CONNECTIONS = 4

function letterOf(notice: Notice, timeZone: string): Letter {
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

/** One letter to each recipient through an SMTP relay, with the CAP file attached. */
export function mailChannel(clock: Clock, profile: Profile, messages: Messages): Channel<MailSettings, Letter> {
  return {
    name: 'mail',
    settingsSchema: mailSettingsSchema,
    payloadSchema: letterSchema,
    secrets: ['password'],
    claim: ({ host, port, from }) => `${host}:${port} ${from}`,

    preview(notice, { settings }) {
      const payload = letterOf(notice, profile.get().timeZone)
      return {
        pages: [payload.subject, payload.body],
        facts: [{ code: 'mail.carries' }],
        warnings: [],
        targets: settings.recipients.map(({ address }) => ({ target: address, label: address, payload })),
      }
    },

    open({ name, settings }, reportHealth) {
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
          (lanes[letters++ % CONNECTIONS] ?? new Turns()).take('alert', async () => {
            const { messageId, target, payload, serial, expiresAt } = attempt
            const station = profile.get()
            const expiry = `${wordsIn('es')('cap.expires')}: ${readableTime(expiresAt, station.timeZone)}`
            attempt.assertWanted()
            const { response } = await withRelay(settings, (relay) =>
              relay.sendMail({
                from: { name: station.name, address: settings.from },
                to: { name: '', address: target },
                // The same at each attempt, so that a mailbox can drop a repeat.
                messageId: `<${messageId}.${serial}@${settings.from.split('@')[1] ?? ''}>`,
                headers: { 'Auto-Submitted': 'auto-generated' },
                subject: payload.subject,
                text: `${payload.body}\n\n${expiry}\n${station.name}\n`,
                attachments: [
                  {
                    filename: 'alerta.xml',
                    contentType: 'application/cap+xml',
                    content: messages.issued(messageId).xml,
                  },
                ],
              }),
            )
            attempt.sent({ code: 'mail.handed' })
            attempt.confirmed({ code: 'mail.accepted', raw: response })
          }),
      }
    },
  }
}
