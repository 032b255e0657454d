import type { DeliveryState } from '../outputs.ts'

export interface ChannelProgress {
  channel: string
  total: number
  confirmed: number
  /** Those that have failed and not succeeded since, whether or not a retry is under way. */
  failed: number
}

export function progressOf(
  deliveries: { channel: string; state: DeliveryState; failures: number }[],
): ChannelProgress[] {
  return [...Map.groupBy(deliveries, ({ channel }) => channel)].map(([channel, own]) => ({
    channel,
    total: own.length,
    confirmed: own.filter(({ state }) => state === 'confirmed').length,
    failed: own.filter(({ failures }) => failures > 0).length,
  }))
}
