import { feedView } from '../feed/FeedFields.tsx'
import { radioView } from '../radio/RadioFields.tsx'
import { sirenView } from '../sirens/SirenFields.tsx'
import { televisionView } from '../television/TelevisionFields.tsx'
import type { ChannelView } from './channel-form.ts'

export const CHANNELS: ChannelView[] = [televisionView, radioView, sirenView, feedView]

export function channelView(name: string): ChannelView {
  const view = CHANNELS.find((channel) => channel.name === name)
  if (!view) throw new Error(`The console has no view of channel ${name}`)
  return view
}
