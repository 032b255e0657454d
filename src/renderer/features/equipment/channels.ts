import { feedView } from '../feed/FeedFields.tsx'
import { mailView } from '../mail/MailFields.tsx'
import { mailInView } from '../mail/MailInFields.tsx'
import { receiverView } from '../modem/ReceiverFields.tsx'
import { mqttView } from '../mqtt/MqttFields.tsx'
import { radioView } from '../radio/RadioFields.tsx'
import { peerView } from '../routing/PeerFields.tsx'
import { sirenView } from '../sirens/SirenFields.tsx'
import { televisionView } from '../television/TelevisionFields.tsx'
import { webhookView } from '../webhook/WebhookFields.tsx'
import type { ChannelView } from './channel-form.ts'

export const CHANNELS: ChannelView[] = [
  televisionView,
  radioView,
  sirenView,
  feedView,
  mailView,
  webhookView,
  mqttView,
  mailInView,
  peerView,
  receiverView,
]

/** The usual channels for alerts, and any other that one of these outputs has. */
export function channelsWith(outputs: { channel: string }[]): ChannelView[] {
  return CHANNELS.filter(
    ({ name, isExtra, isInput }) => !isInput && (!isExtra || outputs.some(({ channel }) => channel === name)),
  )
}

export function channelView(name: string): ChannelView {
  const view = CHANNELS.find((channel) => channel.name === name)
  if (!view) throw new Error(`The console has no view of channel ${name}`)
  return view
}
