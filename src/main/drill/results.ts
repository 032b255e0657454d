import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { DeliveryState } from '../../shared/outputs.ts'
import type { Services } from '../api/services.ts'
import { simulatedSettings } from '../demo/outputs.ts'
import type { FarEnds } from '../simulators/far-ends.ts'
import type { Station } from '../station.ts'

export interface DrillResult {
  ok: boolean
  /** `ms` runs from approval to the confirmation, and is null without one. */
  deliveries: { channel: string; target: string; state: DeliveryState; ms: number | null }[]
}

export function deliveriesOf({ outbox }: Services, messageId: string): DrillResult['deliveries'] {
  return outbox.deliveries.ofMessage(messageId).map(({ channel, label, state, queuedAt, confirmedAt }) => ({
    channel,
    target: label,
    state,
    ms: confirmedAt === null ? null : confirmedAt - queuedAt,
  }))
}

/** All but television's stream, which each kind of drill records in its own way. */
export async function saveReceived(
  { url, services }: Station,
  ends: FarEnds,
  messageId: string | undefined,
  out: string,
): Promise<void> {
  const feed = await fetch(`${url}/feeds/${simulatedSettings(ends).feed.slug}/rss.xml`)
  await writeFile(join(out, 'feed.xml'), await feed.text())
  if (messageId !== undefined) await writeFile(join(out, 'alert.xml'), services.messages.issued(messageId).xml)
  await writeFile(join(out, 'tetra.log'), ends.radio.recording.bytes())
  await writeFile(join(out, 'sirens.log'), ends.sirens.recording.bytes())
}
