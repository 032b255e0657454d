import type { Account } from '../../../shared/accounts.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import { sketchOf, type Documents, type Messages, type Territory } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Bulletin } from './formats/bulletin.ts'

interface Needs {
  platform: Platform
  profile: Profile
  areas: Areas
  messages: Messages
  territory: Territory
  documents: Documents
}

/** As a PDF. Only what has been issued: a printed draft would pass for an alert. */
export async function bulletinOf(
  { platform, profile, areas, messages, territory, documents }: Needs,
  user: Account,
  id: string,
): Promise<Buffer> {
  const message = territory.assertShows(user, messages.get(id))
  if (message.state !== 'issued') throw new Refusal('record.missing')
  const [station, now, alert] = [profile.get(), platform.clock.now(), documents.alertOf(message)]
  const isExpired = !isClosing(message.kind) && (message.expiresAt ?? 0) <= now
  const bulletin: Bulletin = {
    alert,
    number: `${messages.numberOf(message.alertId) ?? ''}-${alert.references.length + 1}`,
    lapsed: messages.latest(message.alertId)?.id === id ? (isExpired ? 'page.expired' : undefined) : 'page.replaced',
    sketch: sketchOf(alert.infos, areas.pack),
    institution: station.letterhead.institution || station.name,
    timeZone: station.timeZone,
    now,
  }
  return Buffer.from(
    await runWorker<Uint8Array>(import.meta.url, 'bulletin', { bulletin, folder: platform.folder, station }),
  )
}
