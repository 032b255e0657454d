import { createPublicKey } from 'node:crypto'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { transmissionOf } from '../../protocols/isdb/multiplex.ts'
import { keyText } from '../../protocols/signature/keys.ts'
import { RECEIVER_CHANNEL } from '../../shared/channels/modem.ts'
import { PEER_CHANNEL } from '../../shared/channels/peer.ts'
import { multiplexOf, type TelevisionSettings } from '../../shared/channels/television.ts'
import type { Scenario } from '../../shared/drills.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { USUAL_TIME_ZONE } from '../../shared/profile.ts'
import { MINUTE } from '../../shared/time.ts'
import { buoyFieldsSchema } from '../../shared/tsunami/buoys.ts'
import type { Services } from '../api/services.ts'
import { hireCrew, OFFERED_ACCOUNTS, OFFERED_PASSWORD, untilOutputsUp, type Crew } from '../demo/crew.ts'
import { rehearsalMail, rehearsalOutputs, simulatedSettings, type SimulatedSettings } from '../demo/outputs.ts'
import { hashPassword } from '../features/accounts/index.ts'
import { placeConflict } from '../features/incidents/index.ts'
import { shiftableClock, type Clock } from '../platform/clock.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { BuoySimulator } from '../simulators/buoy.ts'
import { startFarEnds, type FarEnds } from '../simulators/far-ends.ts'
import { listenOnLoopback, type Device, type Listening } from '../simulators/loopback.ts'
import { startMailServer, type MailServer } from '../simulators/mail-server.ts'
import { RelayTransmitter } from '../simulators/relay-transmitter.ts'
import { startTelevisionSet } from '../simulators/television-set.ts'
import { startStation, type Station } from '../station.ts'

export const FIRST_SSI = 101
const LATENCY_MS = 20
const OWNER = { actor: FOLDER_OWNER }

/** Two throw-away stations in exercise mode, on one clock, with a simulator at the far end of every link. */
export interface Stage extends AsyncDisposable {
  scenario: Scenario
  clock: Clock & { shift: number }
  centre: Station
  /** It has no link but its television receiver. */
  field: Services
  crew: Crew
  ends: FarEnds
  mail: MailServer
  buoy: { id: string; terminal: BuoySimulator } | undefined
  /** Switches the field station's receiver on or off. It is the one part that keeps a processor busy. */
  tuneIn(isOn: boolean): Promise<void>
}

export async function setStage(scenario: Scenario): Promise<Stage> {
  await using cleanUp = new AsyncDisposableStack()
  const closing = <Closable extends { close(): Promise<void> }>(opened: Closable): Closable =>
    cleanUp.adopt(opened, () => opened.close())
  const behindLink = async (device: Device): Promise<Listening['link']> => closing(await listenOnLoopback(device)).link
  const { country } = scenario
  const clock = shiftableClock()
  const folder = cleanUp.adopt(await mkdtemp(join(tmpdir(), 'atalaya-drill-')), (path) =>
    rm(path, { recursive: true, force: true }),
  )
  const [ends, mail, oneSegFeed] = [
    closing(await startFarEnds(clock, LATENCY_MS)),
    closing(await startMailServer()),
    closing(await startTelevisionSet()),
  ]
  const open = async (part: string, name: string): Promise<Station> => {
    const station = await startStation({ folder: join(folder, part), clock, demo: { accounts: OFFERED_ACCOUNTS } })
    cleanUp.defer(() => station.stop())
    station.services.profile.create({ country, name, timeZone: USUAL_TIME_ZONE[country], demo: true }, OWNER)
    return station
  }
  const [centre, { services: field }] = [
    await open('centre', scenario.station),
    await open('field', 'Estación de campo'),
  ]
  const { services } = centre
  checkPositions(scenario, services)
  const crew = hireCrew(services, await hashPassword(OFFERED_PASSWORD))

  const settings = settingsFor(scenario, services, ends)
  const oneSeg: TelevisionSettings = { ...settings.television, profile: 'one-seg', destination: oneSegFeed.destination }
  const oneSegOutput = {
    channel: 'television',
    name: 'One-seg simulado',
    mode: 'rehearsal',
    enabled: true,
    settings: oneSeg,
  } as const
  for (const output of [...rehearsalOutputs(settings), oneSegOutput, rehearsalMail(mail)])
    await services.equipment.save(output, OWNER)
  for (const { ssi, name, areaId = null } of settings.tetra.recipients)
    services.gateway.fleet.saveRadio(undefined, { ssi, name, mailbox: '', areaId, enabled: true }, [], OWNER)

  let buoy: Stage['buoy']
  for (const each of services.buoys.all()) services.buoys.save(each.id, { ...each, enabled: false }, OWNER)
  if (scenario.buoy) {
    const [terminal, name] = [new BuoySimulator(), `${scenario.buoy.name.slice(0, 50)} (registro sintético)`]
    const input = {
      channel: PEER_CHANNEL,
      name,
      mode: 'rehearsal',
      enabled: true,
      settings: { link: await behindLink(terminal) },
    } as const
    const { id: inputId } = await services.equipment.save(input, OWNER)
    buoy = {
      terminal,
      id: services.buoys.save(undefined, buoyFieldsSchema.parse({ ...scenario.buoy, name, code: '', inputId }), OWNER),
    }
  }

  const { port } = await behindLink(new RelayTransmitter(oneSegFeed, transmissionOf(multiplexOf(oneSeg))))
  const tuneIn = async (enabled: boolean): Promise<void> => {
    const tuning = {
      source: { kind: 'simulated', port, rate: '64/63' },
      physicalChannel: oneSeg.physicalChannel,
      isFieldKit: true,
    }
    const receiver = {
      channel: RECEIVER_CHANNEL,
      name: 'Receptor',
      mode: 'rehearsal',
      enabled,
      settings: tuning,
    } as const
    await field.equipment.save({ ...field.equipment.outputs.all()[0], ...receiver }, OWNER)
  }
  field.pins.add(services.profile.get().sender, keyText(createPublicKey(services.stationKey.signer().key)), OWNER)
  await untilOutputsUp(services, MINUTE)
  const kept = cleanUp.move()
  return {
    scenario,
    clock,
    centre,
    field,
    crew,
    ends,
    mail,
    buoy,
    tuneIn,
    [Symbol.asyncDispose]: () => kept.disposeAsync(),
  }
}

/** By the station's own rules, which would otherwise refuse them half-way, and in a form's words. */
function checkPositions({ sirens, steps }: Scenario, { areas }: Services): void {
  const calls = steps.filter((step) => step.do === 'call')
  const name =
    sirens.find(({ position }) => !areas.isNearCountry(position))?.name ??
    calls.find(
      ({ area: areaId, position }) =>
        position && (!areas.isNearCountry(position) || placeConflict({ areaId, position }, areas)),
    )?.key
  if (name !== undefined) throw new Refusal('scenario.misplaced', { name })
}

/** Every radio and siren gets every alert, wherever a trainer has put them. Television's area codes are invented. */
function settingsFor({ radios, sirens }: Scenario, { areas }: Services, ends: FarEnds): SimulatedSettings {
  const usual = simulatedSettings(ends)
  return {
    television: {
      ...usual.television,
      wakeThreshold: 'any',
      areaCodes: areas.pack.provinces.map(({ id: areaId }, index) => ({ code: 0xa01 + index, areaId, invented: true })),
    },
    tetra: {
      ...usual.tetra,
      recipients: radios.map(({ name, area }, index) => ({
        ssi: FIRST_SSI + index,
        name,
        isGroup: false,
        areaId: area,
      })),
    },
    sirens: {
      ...usual.sirens,
      selection: 'all',
      soundThreshold: 'any',
      sirens: sirens.map((siren, index) => ({ ...siren, address: index + 1, radio: '' })),
    },
    feed: usual.feed,
  }
}
