import { generateKeyPairSync } from 'node:crypto'
import { onTestFinished } from 'vitest'
import { hireCrew, untilOutputsUp } from '../../src/main/demo/crew.ts'
import { hashPassword } from '../../src/main/features/accounts/index.ts'
import { shiftableClock } from '../../src/main/platform/clock.ts'
import { startFarEnds } from '../../src/main/simulators/far-ends.ts'
import { startStation } from '../../src/main/station.ts'
import type { AccountFields } from '../../src/shared/accounts.ts'
import { USUAL_TIME_ZONE, type Country } from '../../src/shared/profile.ts'
import { withFiles } from './incidents.ts'
import { approve, connect, PASSWORD, submit, type Writing } from './client.ts'
import { present, scratchFolder } from './files.ts'
import { liveOutputs } from './set-up.ts'

const passwordHash = hashPassword(PASSWORD)

/** Making one costs more than starting a station. There are enough that no two stations of a test share one. */
const signingKeys = Array<Buffer | undefined>(12)
let stations = 0

function nextSigningKey() {
  return (signingKeys[stations++ % signingKeys.length] ??= Buffer.from(
    generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'pem', type: 'pkcs8' }),
  ))
}

/** A live station in this process, with a simulator on every channel and three people signed in. */
export async function runningStation({ country = 'EC', wired = true }: { country?: Country; wired?: boolean } = {}) {
  const folder = scratchFolder()
  const clock = shiftableClock()
  const ends = await startFarEnds(clock, 2)
  let station = await startStation({ folder, clock })
  onTestFinished(async () => {
    await station.stop()
    await ends.close()
  })

  const owner = { actor: 'folder-owner' }
  const hash = await passwordHash
  station.services.profile.create({ country, name: 'COE de prueba', timeZone: USUAL_TIME_ZONE[country] }, owner)
  station.services.stationKey.import([nextSigningKey()], '', owner)
  const crew = hireCrew(station.services, hash)
  const administrator = present(station.services.accounts.byUserName('admin'))
  if (wired) for (const output of liveOutputs(ends)) await station.services.equipment.save(output, owner)
  await untilOutputsUp(station.services, 20_000)

  const cookieFor = (accountId: string) =>
    `atalaya-${station.services.platform.journal.stationId.slice(-12)}=${station.services.sessions.open(accountId)}`
  const signedIn = (accountId: string) => connect(() => station.url, cookieFor(accountId))
  const writer = signedIn(crew.writer.id)
  const approver = signedIn(crew.approver.id)
  const admin = signedIn(administrator.id)
  let people = 0
  const hire = (fields: Partial<AccountFields>) => {
    const name = `persona${++people}`
    return station.services.accounts.save(
      administrator,
      undefined,
      { userName: name, name, role: 'registry', grants: [], jurisdiction: null, enabled: true, ...fields },
      hash,
    )
  }
  const output = async (channel: string) => {
    const found = present((await admin.equipment.list.query()).find((each) => each.channel === channel))
    return { ...found, settings: present(found.settings) }
  }

  return {
    folder,
    clock,
    ends,
    writer,
    approver,
    admin,
    hire,
    cookieFor,
    output,
    url: () => station.url,
    services: () => station.services,
    stranger: () => connect(() => station.url),
    person: (fields: Partial<AccountFields>) => signedIn(hire(fields).id),
    /** Someone who also sends and fetches files: by default, an administrator. */
    filer: (fields: Partial<AccountFields> = {}) => {
      const cookie = cookieFor(hire({ role: 'administrator', ...fields }).id)
      return withFiles(
        connect(() => station.url, cookie),
        () => station.url,
        cookie,
      )
    },
    issue: async (writing?: Writing) => approve(approver, await submit(writer, writing)),
    close: async (alertId: string, kind: 'cancel' | 'false-alarm' | 'all-clear') =>
      approve(approver, (await writer.alerts.followUp.mutate({ alertId, kind })).id),
    alarms: async () => (await admin.alarms.list.query()).map(({ message, state }) => `${message.code} ${state}`),
    /** Changes an output's fields, or some of its settings. */
    reconfigure: async (channel: string, settings: object, fields: object = {}) => {
      const current = await output(channel)
      return admin.equipment.save.mutate({ ...current, ...fields, settings: { ...current.settings, ...settings } })
    },
    restart: async (whileDown?: () => Promise<void>) => {
      const port = Number(new URL(station.url).port)
      await station.stop()
      // A turn of the event loop, in which `fetch` learns that its pooled connections have closed.
      await new Promise((resolve) => setTimeout(resolve, 50))
      await whileDown?.()
      station = await startStation({ folder, clock, port })
    },
  }
}

/** With no outputs. */
export function salvadoranStation() {
  return runningStation({ country: 'SV', wired: false })
}

export type RunningStation = Awaited<ReturnType<typeof runningStation>>
