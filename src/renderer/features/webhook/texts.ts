import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const webhookTexts = {
  'channel.webhook': ['Webhook', 'Webhook'],
  'webhook.hint': [
    'Recibe cada mensaje firmado. Sirve para pasarelas de SMS, mensajería y medios.',
    'It gets each message, signed. It serves SMS gateways, messaging services and the media.',
  ],
  'webhook.secret': ['Clave compartida', 'Shared key'],
} as const satisfies Catalogue
