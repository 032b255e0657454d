import { copyFile, mkdir, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Message } from '../../shared/messages/index.ts'
import { USUAL_TIME_ZONE } from '../../shared/profile.ts'
import { SECOND } from '../../shared/time.ts'
import type { Services } from '../api/services.ts'
import { hireCrew, submitAndApprove, untilConfirmed, untilOutputsUp } from '../demo/crew.ts'
import { rehearsalOutputs, simulatedSettings, type SimulatedSettings } from '../demo/outputs.ts'
import { unknownPasswordHash } from '../features/accounts/index.ts'
import type { AlertMessage } from '../features/alerts/index.ts'
import { systemClock } from '../platform/clock.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { startFarEnds, type FarEnds } from '../simulators/far-ends.ts'
import { startStation } from '../station.ts'
import { deliveriesOf, saveReceived, type DrillResult } from './results.ts'

const LIMIT_MS = 60 * SECOND
/** Long enough for an analyser to see every table repeat. */
const SHORTEST_STREAM_MS = 1200
const STREAM_FILE = 'drill.ts'

/** Issues a CAP file's content as an exercise on a throw-away station, and leaves in `out` what the far ends received. */
export async function drillAlert(
  name: string,
  bytes: Uint8Array,
  out: string,
): Promise<DrillResult & { notes: Message[] }> {
  await using cleanUp = new AsyncDisposableStack()
  const folder = cleanUp.adopt(await mkdtemp(join(tmpdir(), 'atalaya-drill-')), (path) =>
    rm(path, { recursive: true, force: true }),
  )
  const ends = cleanUp.adopt(await startFarEnds(systemClock, 2), (started) => started.close())
  const station = cleanUp.adopt(await startStation({ folder }), (started) => started.stop())
  const { services } = station

  const settings = takingEverything(ends)
  const message = await issue(services, settings, name, bytes, () => mkdir(out, { recursive: true }))
  const [ok] = await Promise.all([untilConfirmed(services, message.id, LIMIT_MS), sleep(SHORTEST_STREAM_MS)])
  const deliveries = deliveriesOf(services, message.id)
  await saveReceived(station, ends, message.id, out)
  await station.stop()
  await copyFile(join(folder, 'television', STREAM_FILE), join(out, 'tv.ts'))
  return { ok, deliveries, notes: message.origin.file?.notes ?? [] }
}

async function issue(
  services: Services,
  settings: SimulatedSettings,
  name: string,
  bytes: Uint8Array,
  beforeSending: () => Promise<unknown>,
): Promise<AlertMessage> {
  const { profile, equipment, drafts, messages } = services
  const owner = { actor: FOLDER_OWNER }
  profile.create({ country: 'EC', name: 'Atalaya', timeZone: USUAL_TIME_ZONE.EC }, owner)
  profile.change({ mode: 'exercise' }, owner)
  const crew = hireCrew(services, unknownPasswordHash())
  for (const output of rehearsalOutputs(settings)) await equipment.save(output, owner)

  const draft = await drafts.fromFile(crew.writer, name, bytes)
  const content = messages.content(draft.id)
  drafts.save(crew.writer, draft.id, draft.revision, {
    ...content,
    scope: 'Public',
    channels: equipment.channels.map((channel) => channel.name),
    // The original's expiry could fall in the middle of the drill, and its start after the drill's expiry.
    infos: content.infos.map((info) => ({
      ...info,
      expires: null,
      effective: null,
      onset: (info.onset ?? 0) > Date.now() ? null : info.onset,
    })),
  })
  await beforeSending()
  await untilOutputsUp(services, LIMIT_MS)
  submitAndApprove(services, crew, draft)
  return draft
}

/** A drill exercises every output, wherever the alert is and however mild. */
function takingEverything(ends: FarEnds): SimulatedSettings {
  const { television, tetra, sirens, feed } = simulatedSettings(ends)
  return {
    television: {
      ...television,
      destination: { kind: 'file', path: STREAM_FILE },
      carouselKbps: 16_000,
      wakeThreshold: 'any',
      areaCodes: [{ code: 0xa01, areaId: null, invented: true }],
    },
    tetra: { ...tetra, recipients: tetra.recipients.slice(0, 2) },
    sirens: { ...sirens, sirens: sirens.sirens.slice(0, 2), selection: 'all', soundThreshold: 'any' },
    feed,
  }
}
