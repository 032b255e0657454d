import { z } from 'zod'
import { mqttSettingsSchema, type MqttSettings } from '../../../shared/channels/mqtt.ts'
import type { Clock } from '../../platform/clock.ts'
import { nothingToSend, type Channel } from '../../platform/outbox/channel.ts'
import { probed } from '../../platform/outbox/probed.ts'
import type { Messages } from '../alerts/index.ts'
import { withBroker } from './broker.ts'

/** Hands each CAP file to a WIS2 node, in the form that wis2box takes. */
export function mqttChannel(clock: Clock, messages: Messages): Channel<MqttSettings, null> {
  return {
    name: 'mqtt',
    settingsSchema: mqttSettingsSchema,
    payloadSchema: z.null(),
    secrets: ['password'],
    claim: ({ host, port, topic }) => `${host}:${port} ${topic}`,

    preview(notice, { name, mode, settings: { topic } }) {
      if (notice.exercise && mode === 'live') return nothingToSend({ code: 'plan.onlyReal' })
      const facts = [{ code: 'mqtt.carries', params: { topic } } as const]
      return { pages: [], facts, warnings: [], targets: [{ target: 'topic', label: name, payload: null }] }
    },

    open({ name, settings }, reportHealth) {
      const closed = new AbortController()
      const probe = probed(
        clock,
        name,
        () => withBroker(settings, closed.signal, () => Promise.resolve({ code: 'mqtt.connected' })),
        reportHealth,
      )
      return {
        send: (attempt) =>
          withBroker(settings, attempt.signal, async (client) => {
            const body = JSON.stringify({
              data: messages.issued(attempt.messageId).xml.toString('base64'),
              filename: `${attempt.messageId}.xml`,
              metadata_id: settings.metadataId,
            })
            attempt.assertWanted()
            const published = client.publishAsync(settings.topic, body, { qos: 1, retain: false })
            attempt.sent({ code: 'mqtt.published', raw: settings.topic })
            await published
            attempt.confirmed({ code: 'mqtt.acknowledged', raw: 'PUBACK' })
          }),
        test: probe.test,
        close(ending) {
          closed.abort()
          return probe.close(ending)
        },
      }
    },
  }
}
