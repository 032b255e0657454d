import type { Manifest } from '../shared/backups.ts'
import type { StationProfile } from '../shared/profile.ts'
import type { Services } from './api/services.ts'
import { commitRestore, finishRestore, stagingOf, stationRestored } from './features/backups/index.ts'
import { systemClock } from './platform/clock.ts'
import { FOLDER_OWNER, type Author } from './platform/journal/entry.ts'
import { openPlatform } from './platform/platform.ts'
import { MIGRATIONS } from './migrations.ts'
import { buildServices } from './wiring.ts'

/**
 * With the folder locked and a backup unpacked in it. The working mode is the backup's, unless one is given. `kept` is
 * where the database that it replaces has gone.
 */
export function putInPlace(
  folder: string,
  { at: backupAt }: Manifest,
  author: Author,
  given?: StationProfile['mode'],
): { kept: string; mode: StationProfile['mode'] } {
  const { profile, inForce } = withStaged(folder, endOldLife)
  const mode = profile.demo ? profile.mode : (given ?? profile.mode)
  withStaged(folder, ({ platform: { journal }, profile: own, accounts, network }) => {
    // Whoever asked may have had no account yet when the backup was taken.
    const by = accounts.byId(author.actor) ? author : { ...author, actor: FOLDER_OWNER }
    own.inherit({ ...profile, mode }, by)
    journal.record(stationRestored, journal.stationId, { backupAt, inForce }, by)
    network.leaveHome()
  })
  const kept = commitRestore(folder, systemClock.now())
  finishRestore(folder)
  return { kept, mode }
}

/**
 * Whatever was on its way out may have been sent, cancelled or stopped since, so none of it leaves again. The journal
 * goes on under a new identity, because the old one has used the next numbers already.
 */
function endOldLife({ platform, profile, equipment, outbox, gateway, detections, messages }: Services): {
  profile: StationProfile
  inForce: string[]
} {
  const { store, clock } = platform
  const before = {
    profile: profile.get(),
    inForce: messages.warningsLeavingHere(clock.now()).map(({ id }) => id),
  }
  store.transaction(() => {
    for (const { id } of equipment.outputs.all()) outbox.withdrawFrom(id, { code: 'delivery.restored' })
    for (const { messageId } of gateway.traffic.sendings("WHERE state = 'queued'")) gateway.cancel(messageId)
    for (const detection of detections.latched())
      if (detection.outcome === 'counting') detections.write({ ...detection, outcome: 'stopped' })
    for (const table of ['sessions', 'pending_imports']) store.run(`DELETE FROM ${table}`)
    platform.journal.renew()
  })
  return before
}

function withStaged<Result>(folder: string, work: (services: Services) => Result): Result {
  const platform = openPlatform(stagingOf(folder), MIGRATIONS, systemClock)
  try {
    return work(buildServices(platform, { get: () => Promise.resolve(undefined) }))
  } finally {
    platform.close()
  }
}
