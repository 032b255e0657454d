import { spawn } from 'node:child_process'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { connect } from 'node:net'
import { userInfo } from 'node:os'
import { expect, onTestFinished } from 'vitest'
import { simulatedSettings } from '../../src/main/demo/outputs.ts'
import { BuoySimulator } from '../../src/main/simulators/buoy.ts'
import { InserterSimulator } from '../../src/main/simulators/inserter.ts'
import type { Device } from '../../src/main/simulators/loopback.ts'
import { startMailServer } from '../../src/main/simulators/mail-server.ts'
import { SatelliteModemSimulator } from '../../src/main/simulators/satellite-modem.ts'
import { SirenSimulator } from '../../src/main/simulators/sirens.ts'
import { radioAddress, XbeeSimulator } from '../../src/main/simulators/xbee.ts'
import { writeStandard } from '../../src/protocols/dart/dart2.ts'
import { WIS2_TOPIC } from '../../src/shared/channels/mqtt.ts'
import { HOUR } from '../../src/shared/time.ts'
import { addSource, agencyAlert, atomWith, standings, webServer, xmlOf } from '../support/agency.ts'
import { BROADCAST, transmitted } from '../support/air.ts'
import { onLoopback, SIREN_KEY } from '../support/coast.ts'
import { IS_FULL_RUN } from '../support/fault-run.ts'
import { faultyProxy, noiseSource, type Fault } from '../support/faulty-proxy.ts'
import { cut, present, scratchFile, scratchFolder } from '../support/files.ts'
import { addresses, register } from '../support/incidents.ts'
import { mailServers } from '../support/mail-servers.ts'
import { MAIL_IN, mailTo, relayAt } from '../support/mail.ts'
import { pathOf, type TOOLS } from '../support/needs.ts'
import { enrol, OWNER, startHub } from '../support/network.ts'
import { runningStation, type RunningStation } from '../support/station.ts'
import { multiplexer } from '../support/streams.ts'
import { freePort } from '../support/ports.ts'

/** One kind of link, set up on a station. */
export interface Wired {
  /** The output or source. The keys of its alarms hold one of these. */
  ids: string[]
  /** What its delivery of an alert comes to. Inputs have none. */
  reaches?: 'confirmed' | 'sent'
  suffer(fault?: Fault): Promise<void>
  /** Called once the fault has begun. */
  provoke?(): unknown
  /** Called at each look, once it has ended: for a far end that speaks by itself. */
  speak?(): unknown
  /** Whether the alert has reached the far end, or the far end's news the station. */
  hasCrossed(): boolean | Promise<boolean>
}

export interface LinkKind {
  name: string
  needs?: (keyof typeof TOOLS)[]
  /** Its faults take too long to find, or too much work, for the short run. */
  isSlow?: boolean
  /** The faults that the station cannot tell from a far end with nothing to say. */
  unseen?: readonly Fault[]
  wire(station: RunningStation, name: string): Promise<Wired>
}

const ALL = ['cut', 'stall', 'noise'] as const
const SATELLITE = { pollSeconds: 0.1 }
/** Made before there is a station for it to hold up. */
const AIR = new Uint8Array(
  new Int16Array(IS_FULL_RUN ? transmitted(BROADCAST, '64/63', 4).map((value) => 8000 * value) : []).buffer,
)

async function add({ services }: RunningStation, channel: string, name: string, settings: Record<string, unknown>) {
  return (await services().equipment.save({ channel, name, mode: 'live', enabled: true, settings }, OWNER)).id
}

const behindProxy = async (device: Device) => faultyProxy((await onLoopback(device)).link.port)

function every(milliseconds: number, task: () => unknown) {
  const timer = setInterval(task, milliseconds)
  onTestFinished(() => clearInterval(timer))
}

function sirensBy(path: string, reach: (siren: Device) => Device): LinkKind['wire'] {
  return async (station, name) => {
    const siren = new SirenSimulator(SIREN_KEY, station.clock)
    const { link, suffer } = await behindProxy(reach(siren))
    const { sirens, ...usual } = simulatedSettings(station.ends).sirens
    const own = { link, path, key: SIREN_KEY, replySeconds: 2, satellite: SATELLITE }
    const id = await add(station, 'sirens', name, {
      ...usual,
      ...own,
      sirens: [{ ...sirens[0], radio: radioAddress(1) }],
    })
    // Exactly once, however many tries it took.
    return { ids: [id], reaches: 'confirmed', suffer, hasCrossed: () => siren.obeyed.length === 1 }
  }
}

/** A buoy that is missed after an hour. */
async function buoyOn(station: RunningStation, name: string, settings: Record<string, unknown>) {
  const inputId = await add(station, 'peer', name, settings)
  const { id } = await station.admin.buoys.save.mutate({ name, code: '', position: [-82, -1], inputId, silentHours: 1 })
  const { store } = station.services().platform
  return {
    ids: [inputId, id],
    frame: () => writeStandard(station.clock.now() - HOUR, [4000, 4000, 4000, 4000], 14),
    hasCrossed: () => store.number('SELECT count(*) FROM sea_samples WHERE buoy_id = ?', id) > 0,
  }
}

/** Keeps a connection open, as a far end that dials in does. */
function keepDialling(port: number, device: Device) {
  let socket: ReturnType<typeof connect> | undefined
  every(100, () => {
    if (socket && !socket.destroyed) return
    device.connect((socket = connect(port, '127.0.0.1').on('error', () => undefined)))
  })
  onTestFinished(() => void socket?.destroy())
}

const hasLetter = async ({ admin }: RunningStation, text: string) =>
  (await admin.mail.log.query()).some((letter) => letter.text.includes(text))

async function addMailbox({ admin }: RunningStation, ssi: number) {
  const mailbox = `r${ssi}@radio.example`
  await admin.fleet.saveRadio.mutate({ ssi, name: mailbox, mailbox, areaId: null, enabled: true, listIds: [] })
  return mailbox
}

export const LINKS: LinkKind[] = [
  {
    name: 'TETRA terminal',
    async wire(station, name) {
      const { radio, radioBridge } = station.ends
      const { link, suffer } = await faultyProxy(radioBridge.link.port)
      const recipients = [{ ssi: 101, name: 'Radio 101', isGroup: false }]
      const id = await add(station, 'tetra', name, { link, recipients, reportSeconds: 5, commandSeconds: 2 })
      return { ids: [id], reaches: 'confirmed', suffer, hasCrossed: () => radio.texts.length > 0 }
    },
  },
  { name: 'sirens, direct', wire: sirensBy('direct', (siren) => siren) },
  ...([1, 2] as const).map((mode) => ({
    name: `sirens, XBee API ${mode}`,
    wire: sirensBy(`xbee-api${mode}`, (siren) => new XbeeSimulator(mode, { [radioAddress(1)]: siren })),
  })),
  {
    name: 'sirens, satellite modem',
    isSlow: true,
    wire: sirensBy('satellite', (siren) => {
      const modem = new SatelliteModemSimulator()
      modem.reach(siren)
      return modem
    }),
  },
  {
    name: 'buoy, dialled',
    async wire(station, name) {
      const terminal = new BuoySimulator()
      const { link, suffer } = await behindProxy(terminal)
      const buoy = await buoyOn(station, name, { link })
      return { ...buoy, suffer, speak: () => terminal.say(buoy.frame()) }
    },
  },
  {
    name: 'buoy, dialling in',
    async wire(station, name) {
      const [terminal, port] = [new BuoySimulator(), await freePort()]
      const buoy = await buoyOn(station, name, { link: { kind: 'listen', host: '127.0.0.1', port, clients: [] } })
      const { link, suffer } = await faultyProxy(port, true)
      keepDialling(link.port, terminal)
      return { ...buoy, suffer, speak: () => terminal.say(buoy.frame()) }
    },
  },
  {
    name: 'buoy, satellite modem',
    isSlow: true,
    async wire(station, name) {
      const modem = new SatelliteModemSimulator()
      const { link, suffer } = await behindProxy(modem)
      const buoy = await buoyOn(station, name, { link, device: 'satellite', satellite: SATELLITE })
      return { ...buoy, suffer, speak: () => modem.deliver(Buffer.from(buoy.frame(), 'latin1')) }
    },
  },
  {
    name: 'television inserter',
    isSlow: true,
    async wire(station, name) {
      const inserter = new InserterSimulator()
      const { link, suffer } = await behindProxy(inserter)
      const { television } = simulatedSettings(station.ends)
      const areaCodes = television.areaCodes.map(({ code, areaId }) => ({ code, areaId }))
      const destination = { ...link, kind: 'inserter' }
      const id = await add(station, 'television', name, { ...television, areaCodes, destination })
      return { ids: [id], reaches: 'sent', suffer, hasCrossed: () => inserter.onAir !== undefined }
    },
  },
  {
    name: "broadcaster's stream",
    isSlow: true,
    async wire(station, name) {
      const [port, sender, noise] = [await freePort(), createSocket('udp4'), noiseSource()]
      const theirs = multiplexer({ profile: 'one-seg', networkId: 9, networkName: 'Emisora' })
      let fault: Fault | undefined
      onTestFinished(() => void sender.close())
      // Datagrams have no connection to lose, so a cut and a stall are the same.
      every(25, () => {
        for (const datagram of cut(theirs.until(theirs.now + 25), 7 * 188))
          if (!fault || fault === 'noise') sender.send(fault ? noise(datagram.length) : datagram, port, '127.0.0.1')
      })
      const { television } = simulatedSettings(station.ends)
      const id = await add(station, 'television', name, {
        ...television,
        areaCodes: television.areaCodes.map(({ code, areaId }) => ({ code, areaId })),
        programme: { kind: 'relay-udp', host: '127.0.0.1', port },
      })
      const playout = () => present(station.services().playouts.find(id))
      return {
        ids: [id],
        suffer: (next) => Promise.resolve(void (fault = next)),
        hasCrossed: async () => {
          const { report } = await playout().report()
          return !fault && report?.network?.name === 'Emisora' && report.ewbs.some(({ areas }) => areas.length > 0)
        },
      }
    },
  },
  {
    name: 'modem receiver',
    isSlow: true,
    async wire(station, name) {
      const { link, suffer } = await behindProxy({
        connect(stream) {
          const timer = setInterval(() => stream.writableLength === 0 && stream.write(AIR), 900)
          stream.resume().on('close', () => clearInterval(timer))
        },
      })
      const source = { kind: 'simulated', port: link.port, rate: '64/63' }
      const id = await add(station, 'tv-receiver', name, { source, physicalChannel: 30, isFieldKit: true })
      let isMended = false
      return {
        ids: [id],
        suffer: (next) => suffer(next).then(() => void (isMended = !next)),
        hasCrossed: async () => isMended && (await station.admin.modem.heard.query({ id }))?.reading.lock === 'locked',
      }
    },
  },
  {
    name: 'SMTP relay',
    isSlow: true,
    async wire(station, name) {
      const server = await startMailServer()
      onTestFinished(() => server.close())
      const { link, suffer } = await faultyProxy(server.port)
      const id = await add(station, 'mail', name, { ...relayAt(link.port), recipients: [{ address: 'a@b.example' }] })
      return { ids: [id], reaches: 'confirmed', suffer, hasCrossed: () => server.letters.length > 0 }
    },
  },
  {
    name: 'SMTP server',
    unseen: ALL,
    async wire(station, name) {
      const [port, to] = [await freePort(), await addMailbox(station, 201)]
      const source = { kind: 'smtp', host: '127.0.0.1', port, clients: [] }
      const id = await add(station, 'mail-in', name, { ...MAIL_IN, source })
      const { link, suffer } = await faultyProxy(port, true)
      let sending: Promise<unknown> | undefined
      return {
        ids: [id],
        suffer,
        provoke: () => keepDialling(link.port, { connect: (stream) => stream.resume() }),
        speak: () => (sending ??= mailTo(link.port, { to, text: name })),
        hasCrossed: () => hasLetter(station, name),
      }
    },
  },
  {
    name: 'IMAP',
    needs: ['dovecot', 'aiosmtpd'],
    isSlow: true,
    async wire(station, name) {
      const [servers, to] = [await mailServers(scratchFolder()), await addMailbox(station, 202)]
      onTestFinished(() => servers.close())
      const { link, suffer } = await faultyProxy(servers.imapPort)
      const source = { ...link, kind: 'imap', security: 'none', folder: 'INBOX' }
      const id = await add(station, 'mail-in', name, { ...MAIL_IN, source, userName: 'radios', password: 'clave' })
      return {
        ids: [id],
        suffer,
        provoke: () => mailTo(servers.smtpPort, { to, text: name }),
        hasCrossed: () => hasLetter(station, name),
      }
    },
  },
  {
    name: 'MQTT',
    needs: ['mosquitto'],
    isSlow: true,
    async wire(station, name) {
      const port = await freePort()
      const rules = `user ${userInfo().username}\nlistener ${port} 127.0.0.1\nallow_anonymous true\nlog_type all\n`
      const broker = spawn(present(pathOf('mosquitto')), ['-c', scratchFile('mosquitto.conf', rules)])
      onTestFinished(async () => {
        if (broker.kill()) await once(broker, 'exit')
      })
      let log = ''
      broker.stderr.on('data', (chunk) => (log += String(chunk)))
      await expect.poll(() => log).toContain(' running')
      const { link, suffer } = await faultyProxy(port)
      const id = await add(station, 'mqtt', name, {
        ...link,
        tls: false,
        userName: '',
        topic: WIS2_TOPIC,
        metadataId: 'a',
      })
      return { ids: [id], reaches: 'confirmed', suffer, hasCrossed: () => log.includes('Received PUBLISH') }
    },
  },
  {
    name: 'webhook',
    async wire(station, name) {
      const gateway = await webServer({ '*': 'ok' })
      const { link, suffer } = await faultyProxy(gateway.port)
      const id = await add(station, 'webhook', name, { url: `http://127.0.0.1:${link.port}`, secret: 'x'.repeat(24) })
      return { ids: [id], reaches: 'confirmed', suffer, hasCrossed: () => gateway.requests.length > 0 }
    },
  },
  {
    name: 'polled feed',
    isSlow: true,
    async wire({ admin }) {
      const site = await webServer({ '*': atomWith() })
      const { link, suffer } = await faultyProxy(site.port)
      const { id, visit } = await addSource(admin, 'cap-feed', { address: `http://127.0.0.1:${link.port}/atom` })
      expect(await visit()).toBe('read')
      return {
        ids: [id],
        suffer,
        provoke: () => (site.pages['*'] = atomWith(xmlOf(agencyAlert('A', 0)))),
        hasCrossed: async () => 'A' in (await standings(admin)),
      }
    },
  },
  {
    name: 'NATS hub',
    needs: ['nats-server'],
    isSlow: true,
    async wire(station) {
      const other = await runningStation({ wired: false })
      await enrol(station.services(), other.services(), { name: 'Municipio' })
      const hub = await startHub(scratchFolder(), 1)
      onTestFinished(() => hub.stop())
      await hub.admit(station.services())
      const { link, suffer } = await faultyProxy(Number(hub.settings.servers[0]?.split(':')[1]))
      for (const [each, servers] of [
        [station, [`127.0.0.1:${link.port}`]],
        [other, hub.settings.servers],
      ] as const) {
        await each.admin.sync.saveHub.mutate({ ...hub.settings, servers: [...servers] })
        await expect.poll(() => each.services().network.member.hub.state.state, { timeout: 60_000 }).toBe('connected')
      }
      return {
        ids: ['hub'],
        suffer,
        provoke: () => Promise.all([station, other].map(({ admin }) => register(admin, { areaId: 'EC-M' }))),
        hasCrossed: async () => (await addresses(station.admin)).length + (await addresses(other.admin)).length > 3,
      }
    },
  },
]
