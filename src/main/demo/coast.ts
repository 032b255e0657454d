import { writePosition } from '../../protocols/dart/dart2.ts'
import { writeNdbc } from '../../protocols/dart/ndbc.ts'
import { inOrder, type Sample } from '../../protocols/dart/sample.ts'
import { PEER_CHANNEL } from '../../shared/channels/peer.ts'
import type { OutputFields } from '../../shared/outputs.ts'
import { DAY, HOUR, MINUTE } from '../../shared/time.ts'
import type { QuakeFields } from '../../shared/tsunami/quakes.ts'
import type { Services } from '../api/services.ts'
import { coastOf } from '../features/buoys/index.ts'
import { systemClock } from '../platform/clock.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { BuoySimulator, messagesOf } from '../simulators/buoy.ts'
import { listenOnLoopback, type Device } from '../simulators/loopback.ts'
import { Sea, shaking, wave } from '../simulators/sea.ts'
import { SirenSimulator } from '../simulators/sirens.ts'
import { radioAddress, XbeeSimulator } from '../simulators/xbee.ts'

const OWNER = { actor: FOLDER_OWNER }
const CENTRE = 'Centro de Guayaquil simulado'

export interface Coast {
  /** The buoys begin to report. */
  begin(): void
  stop(): Promise<unknown>
}

/** Two simulated buoys on a calm sea, a centre that they are routed to, the sirens of Playas, and a tsunami to replay. */
export async function wireCoast(services: Services, sirenKey: string): Promise<Coast> {
  const { equipment, buoys, routing, seaRecords } = services
  const pack = coastOf('EC')
  const closers: (() => unknown)[] = []
  /** Simulators get new ports at each start. All else that a visitor changed stays. */
  const plugIn = async (
    device: Device,
    fresh: Pick<OutputFields, 'channel' | 'name' | 'settings'>,
  ): Promise<string> => {
    const listening = await listenOnLoopback(device)
    closers.push(() => listening.close())
    const stored = equipment.outputs.all().find(({ name }) => name === fresh.name)
    const settings = {
      ...fresh.settings,
      ...(stored?.settings as object | undefined),
      link: listening.link,
      key: sirenKey,
    }
    return (await equipment.save({ mode: 'rehearsal', enabled: true, ...fresh, ...stored, settings }, OWNER)).id
  }

  const sirens = pack.sirens.map((siren, index) => ({ ...siren, address: index + 1, radio: radioAddress(index + 1) }))
  await plugIn(
    new XbeeSimulator(
      2,
      Object.fromEntries(sirens.map(({ radio }) => [radio, new SirenSimulator(sirenKey, services.platform.clock)])),
    ),
    {
      channel: 'sirens',
      name: 'XBee simulado de Playas',
      settings: {
        path: 'xbee-api2',
        sirens,
        selection: 'in-area',
        soundThreshold: 'severe',
        soundSeconds: 180,
        replySeconds: 10,
        testHours: 24,
      },
    },
  )
  const to = await plugIn(
    { connect: (stream) => stream.resume() },
    { channel: PEER_CHANNEL, name: CENTRE, settings: { framing: 'java' } },
  )

  const routes = []
  const beginnings: (() => void)[] = []
  for (const [index, { id, name, position }] of pack.buoys.entries()) {
    const terminal = new BuoySimulator()
    const from = await plugIn(terminal, { channel: PEER_CHANNEL, name: `Boya ${name} simulada`, settings: {} })
    routes.push({ from, to, cargo: 'events' as const })
    const sea = new Sea([], index)
    const heardAt = buoys.status(id, true).heardAt ?? Date.now() - 3 * DAY
    let next = Math.floor(Math.max(heardAt, Date.now() - 3 * DAY) / HOUR) * HOUR
    const report = (): void => {
      const until = Math.floor((Date.now() + 15 * MINUTE) / HOUR) * HOUR
      terminal.say(...messagesOf(sea.samples(next, until, 900), 14.6 - index / 2).map(({ text }) => text))
      next = until
    }
    beginnings.push(() => {
      // Any sooner, it would be missed while the demo's past day is played.
      if (buoys.get(id).inputId === null) buoys.save(id, { ...buoys.get(id), inputId: from }, OWNER)
      report()
      terminal.say(writePosition(Date.now(), [position[0] + 0.008, position[1] - 0.005]))
      closers.push(systemClock.every(MINUTE, report))
    })
  }
  if (routing.settings.get().routes.length === 0)
    routing.save({ ...routing.settings.get(), routing: true, routes }, OWNER)

  if (seaRecords.all().length === 0) {
    const at = Math.floor(Date.now() / DAY) * DAY - 7 * DAY + 14 * HOUR
    const quake: QuakeFields = {
      at,
      position: [-79.6, 2.4],
      magnitude: 8.4,
      depthKm: 20,
      place: 'Sismo inventado frente a Tumaco',
    }
    const from = Buffer.from(writeNdbc(inventedTsunami(at)))
    await seaRecords.add('Boya Manta, evento sintético', { from, site: { position: [-81.75, -1.17], quake } })
  }
  return {
    begin: () => beginnings.forEach((begin) => begin()),
    stop: () => Promise.all(closers.splice(0).map((close) => Promise.resolve(close()))),
  }
}

/** Shaking two minutes after the origin, and a wave half an hour after it. */
export function inventedTsunami(originAt: number): Sample[] {
  const shakenAt = originAt + 2 * MINUTE
  const sea = new Sea([shaking(shakenAt, 600), wave(originAt + 30 * MINUTE, 240, 22)])
  return [
    ...sea.samples(originAt - 3 * DAY, originAt + 8 * HOUR, 900),
    ...sea.samples(shakenAt, shakenAt + 4 * MINUTE, 15),
    ...sea.samples(shakenAt - 8 * MINUTE, shakenAt + 3 * HOUR, 60),
  ].sort(inOrder)
}
