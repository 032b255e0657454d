import { Refusal } from '../../shared/messages/index.ts'
import { USUAL_TIME_ZONE } from '../../shared/profile.ts'
import { HOUR, SECOND } from '../../shared/time.ts'
import type { Services } from '../api/services.ts'
import { hashPassword } from '../features/accounts/index.ts'
import { shiftableClock } from '../platform/clock.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { startFarEnds, type FarEnds } from '../simulators/far-ends.ts'
import { listenOnLoopback, type Listening } from '../simulators/loopback.ts'
import { startMailServer, type MailServer } from '../simulators/mail-server.ts'
import { startStation, type Station, type StationOptions } from '../station.ts'
import { playAgencies } from './agencies.ts'
import { wireCoast, type Coast } from './coast.ts'
import { CREW, hireCrew, OFFERED_ACCOUNTS, OFFERED_PASSWORD, untilOutputsUp } from './crew.ts'
import { DAY_BEGINS_AGO, playDay } from './day.ts'
import { furnishFleet, playField, playTraffic } from './field.ts'
import { wireFieldKit } from './field-kit.ts'
import { playCalls } from './incidents.ts'
import { rehearsalMail, rehearsalOutputs, simulatedSettings } from './outputs.ts'

const SIMULATED_LATENCY_MS = 40
const STALE_AFTER_MS = 12 * HOUR
const OWNER = { actor: FOLDER_OWNER }

type DemoEnds = FarEnds & { mail: MailServer; bridgeConsole: Listening }

/** An ordinary station, kept in exercise mode, with a simulator at the far end of every link. */
export async function startDemo(options: Omit<StationOptions, 'clock' | 'demo'>): Promise<Station> {
  const clock = shiftableClock()
  const station = await startStation({ ...options, clock, demo: { accounts: OFFERED_ACCOUNTS } })
  let ends: DemoEnds | undefined
  let stopField = (): void => undefined
  let coast: Coast | undefined
  let air: Listening | undefined
  const stop = async (): Promise<void> => {
    stopField()
    await station.stop()
    await coast?.stop()
    await Promise.all([ends?.close(), ends?.mail.close(), ends?.bridgeConsole.close(), air?.close()])
    ends = undefined
  }
  try {
    ends = Object.assign(await startFarEnds(clock, SIMULATED_LATENCY_MS), {
      mail: await startMailServer(),
      bridgeConsole: await listenOnLoopback({ connect: (stream) => stream.end() }),
    })
    const { services } = station
    const isFirstRun = !services.profile.find()
    const needsDay = await furnish(services, ends, clock)
    coast = await wireCoast(services, ends.sirenKey)
    air = await wireFieldKit(services)
    await untilOutputsUp(services, 5 * SECOND)
    const isNew = needsDay && (await play(services, clock, isFirstRun))
    clock.shift = 0
    coast.begin()
    stopField = playField(ends.radio.handsets)
    if (isNew) await playTraffic(station.services, ends.radio.handsets, CREW.writer.name)
  } catch (error) {
    await stop()
    throw error
  } finally {
    clock.shift = 0
  }
  return { ...station, stop }
}

/** Returns whether it needs a day played. */
async function furnish(services: Services, ends: DemoEnds, clock: { shift: number }): Promise<boolean> {
  const { profile, accounts, messages } = services
  const existing = profile.find()
  if (existing && !existing.demo) throw new Refusal('station.exists', { name: existing.name })
  // Whatever a visitor did is kept. A demo left alone for long gets a new day on top.
  const needsDay = messages.latestOfEach().every(({ changedAt }) => Date.now() - changedAt > STALE_AFTER_MS)
  if (needsDay) clock.shift = -DAY_BEGINS_AGO

  if (!existing) profile.create({ country: 'EC', name: 'COE Manta', timeZone: USUAL_TIME_ZONE.EC, demo: true }, OWNER)
  if (accounts.isEmpty()) hireCrew(services, await hashPassword(OFFERED_PASSWORD))
  furnishFleet(services)
  await wire(services, ends)
  return needsDay
}

/** Returns whether the demo is new. */
async function play(services: Services, clock: { shift: number }, isFirstRun: boolean): Promise<boolean> {
  const [writer, approver] = [CREW.writer, CREW.approver].map(({ userName }) => services.accounts.byUserName(userName))
  if (!writer || !approver) return false
  try {
    await playDay(services, { writer, approver }, clock)
    await playCalls(services, { writer, approver }, clock)
    await playAgencies(services, writer, clock)
  } catch (error) {
    // A visitor may have switched outputs off or narrowed the accounts. The demo still opens.
    if (isFirstRun || !(error instanceof Refusal)) throw error
  }
  return isFirstRun
}

/** Simulators get new ports at each start. All else that a visitor changed stays. */
async function wire({ equipment, bridges }: Services, ends: DemoEnds): Promise<void> {
  const { host, port: probePort } = ends.bridgeConsole.link
  const bridge = bridges.all().find((each) => each.host === host)
  bridges.save(
    { name: 'Convertidor simulado', probeSeconds: 15, responsible: [], enabled: true, ...bridge, host, probePort },
    OWNER,
  )
  const settings = simulatedSettings(ends)
  const feed = { ...settings.feed, page: true, geojson: true }
  for (const fresh of [
    ...rehearsalOutputs({ ...settings, feed, sirens: { ...settings.sirens, testHours: 24 } }),
    rehearsalMail(ends.mail),
  ]) {
    const stored = equipment.outputs.all().find(({ channel }) => channel === fresh.channel)
    const addresses = Object.entries(fresh.settings).filter(([key]) =>
      ['link', 'destination', 'key', 'host', 'port'].includes(key),
    )
    await equipment.save(
      stored ? { ...stored, settings: { ...(stored.settings as object), ...Object.fromEntries(addresses) } } : fresh,
      OWNER,
    )
  }
}
