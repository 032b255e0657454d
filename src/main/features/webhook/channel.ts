import { createHmac, randomUUID } from 'node:crypto'
import { z } from 'zod'
import { CAP_MESSAGE_TYPE, MESSAGE_KINDS } from '../../../shared/alerts/lifecycle.ts'
import { markIfExercise, publicSentences } from '../../../shared/alerts/notice.ts'
import { webhookSettingsSchema, type WebhookSettings } from '../../../shared/channels/webhook.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Evidence } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Clock } from '../../platform/clock.ts'
import { exchange } from '../../platform/http.ts'
import { DeviceFailure, nothingToSend, tryDevice, type Channel } from '../../platform/outbox/channel.ts'
import type { Messages } from '../alerts/index.ts'

const payloadSchema = z.object({ kind: z.enum(MESSAGE_KINDS), exercise: z.boolean(), text: z.string() })

/** A signed POST per message, by the Standard Webhooks convention: the way to SMS gateways, chat groups and the media. */
export function webhookChannel(
  clock: Clock,
  messages: Messages,
): Channel<WebhookSettings, z.infer<typeof payloadSchema>> {
  async function post(
    { url, secret }: WebhookSettings,
    id: string,
    event: object,
    signal: AbortSignal,
  ): Promise<Evidence> {
    const body = JSON.stringify(event)
    const timestamp = String(Math.floor(clock.now() / SECOND))
    const key = secret.startsWith('whsec_') ? Buffer.from(secret.slice('whsec_'.length), 'base64') : secret
    const headers = {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`,
    }
    const { status, body: answer } = await exchange(url, {
      configured: url,
      seconds: 15,
      megabytes: 1,
      signal,
      headers,
      body,
    }).catch((error: unknown) => {
      throw error instanceof Refusal ? new DeviceFailure(error.reason) : error
    })
    const evidence = { params: { status }, raw: `HTTP ${status} ${answer.toString('utf8', 0, 200)}`.trim() }
    if (status >= 300) throw new DeviceFailure({ ...evidence, code: 'net.status' }, status < 500 ? 'later' : 'soon')
    return { ...evidence, code: 'webhook.accepted' }
  }

  return {
    name: 'webhook',
    settingsSchema: webhookSettingsSchema,
    payloadSchema,
    secrets: ['secret'],
    // Everyone sees this, and the rest of such an address is often a password in itself.
    claim: ({ url }) =>
      `${new URL(url).origin} #${createHmac('sha256', 'address').update(url).digest('hex').slice(0, 6)}`,

    preview(notice, { name, mode }) {
      if (notice.exercise && mode === 'live') return nothingToSend({ code: 'plan.onlyReal' })
      const text = markIfExercise(notice, publicSentences(notice).join(' '))
      const payload = { kind: notice.kind, exercise: notice.exercise, text }
      return {
        pages: [text],
        facts: [{ code: 'webhook.carries' }],
        warnings: [],
        targets: [{ target: 'endpoint', label: name, payload }],
      }
    },

    open({ name, settings }, reportHealth) {
      const closed = new AbortController()
      reportHealth({ state: 'up' })
      return {
        async send(attempt) {
          const { messageId, payload, expiresAt, signal } = attempt
          const { xml, ...reference } = messages.issued(messageId)
          const data = {
            ...reference,
            status: payload.exercise ? 'Exercise' : 'Actual',
            msgType: CAP_MESSAGE_TYPE[payload.kind],
            expires: new Date(expiresAt).toISOString(),
            text: payload.text,
            cap: xml.toString(),
          }
          attempt.assertWanted()
          const type = `${payload.exercise ? 'exercise' : 'cap'}.${payload.kind.replace('-', '_')}`
          const evidence = await post(settings, messageId, { type, timestamp: reference.sent, data }, signal)
          attempt.sent({ code: 'webhook.posted' })
          attempt.confirmed(evidence)
        },
        test: async () => [
          await tryDevice(name, () =>
            post(
              settings,
              randomUUID(),
              { type: 'ping', timestamp: new Date(clock.now()).toISOString(), data: {} },
              closed.signal,
            ),
          ),
        ],
        close() {
          closed.abort()
          return Promise.resolve()
        },
      }
    },
  }
}
