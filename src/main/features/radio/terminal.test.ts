import { PassThrough, Duplex } from 'node:stream'
import { describe, expect, it, onTestFinished } from 'vitest'
import { has } from '../../../../tests/support/needs.ts'
import { testPlatform } from '../../../../tests/support/platform.ts'
import { serialCable } from '../../../../tests/support/pty.ts'
import { splitText } from '../../../protocols/tetra/split.ts'
import { terminalSettingsSchema } from '../../../shared/channels/radio.ts'
import type { Health, LinkSettings } from '../../../shared/outputs.ts'
import type { DeviceFailure } from '../../platform/outbox/channel.ts'
import { listenOnLoopback, type Device } from '../../simulators/loopback.ts'
import { TetraTerminalSimulator, type Habits } from '../../simulators/tetra-terminal.ts'
import { sendConfirmed } from './confirmed-text.ts'
import { Terminal, type Heard } from './terminal.ts'

const LONG = '¡Evacúe Rumiñahui! '.repeat(10).trim()

async function driverOn(link: LinkSettings, settings: object = {}) {
  let health: Health = { state: 'starting' }
  let reference = 250
  const heard: Heard[] = []
  const terminal = new Terminal(
    testPlatform(),
    'terminal',
    { ...terminalSettingsSchema.parse({ link }), ...settings },
    {
      health: (reported) => (health = reported),
      heard: (message) => heard.push(message),
    },
  )
  onTestFinished(() => terminal.close())
  await expect.poll(() => health.state).toBe('up')
  async function send(to: number, text: string, reportMs: number | null = 10_000) {
    const steps: string[] = []
    const progress = {
      signal: new AbortController().signal,
      assertWanted: () => undefined,
      sent: () => steps.push('sent'),
      confirmed: () => steps.push('confirmed'),
    }
    await sendConfirmed(terminal, {
      to,
      text: splitText(text),
      reportMs,
      progress,
      nextReference: () => reference++ & 0xff,
    }).catch((error: unknown) =>
      steps.push(`${(error as DeviceFailure).evidence.code} ${(error as DeviceFailure).retry}`),
    )
    return steps
  }
  return { terminal, send, heard, health: () => health }
}

async function tcpCable(device: Device) {
  let bridge = await listenOnLoopback(device)
  onTestFinished(() => bridge.close())
  return {
    link: bridge.link,
    unplug: () => void bridge.close(),
    plugIn: async () => void (bridge = await listenOnLoopback(device, bridge.link.port)),
  }
}

async function overTcp(habits: Partial<Habits> = {}, settings: object = {}) {
  const radio = new TetraTerminalSimulator(habits)
  return {
    radio,
    written: () => radio.recording.bytes().toString(),
    ...(await driverOn((await tcpCable(radio)).link, settings)),
  }
}

it.each<Partial<Habits>>([
  {},
  { reports: 'short' },
  { reports: 'full-with-ack' },
  { lateLine: 'hex' },
  { lateLine: 'none' },
])('delivers whole texts, in order, to a terminal with habits %o', async (habits) => {
  const { radio, send } = await overTcp(habits)
  expect(await Promise.all([send(101, LONG), send(102, 'Hola\r\nAT+CMGS=1\x1a')])).toEqual(
    Array(2).fill(['sent', 'confirmed']),
  )
  expect(radio.texts).toEqual([
    { to: 101, text: LONG },
    { to: 102, text: 'Hola AT+CMGS=1' },
  ])
})

it('acknowledges a report that asks for it', async () => {
  const { written, send } = await overTcp({ reports: 'full-with-ack' })
  await send(101, 'Hola')
  await expect.poll(written).toMatch(/AT\+CMGS=101,32\r\n822001/)
})

it('does not take "transmitted" for received, and asks a group for no report', async () => {
  const { radio, written, send } = await overTcp({}, { encryption: 'on' })
  radio.switchedOff.add(101)
  expect(await send(101, 'Hola', 300)).toEqual(['sent', 'radio.noReport later'])
  expect(await send(900, 'Hola', null)).toEqual(['sent'])
  expect(written()).toMatch(/AT\+CTSDS=12,0,0,0,1\rAT\+CMGS=900,64\r\n8200/)
})

it.each(['decimal', 'none'] as const)(
  'fails during a voice call and succeeds after it, with late line %s',
  async (lateLine) => {
    const { radio, send } = await overTcp({ lateLine }, { transmitSeconds: 1 })
    radio.inVoiceCall = true
    expect(await send(101, 'Hola')).toEqual(['radio.notTransmitted soon'])
    radio.inVoiceCall = false
    expect(await send(101, 'Hola')).toEqual(['sent', 'confirmed'])
  },
)

it('shares status with the radio, never resets it or changes its mode, and gives the texts back on closing', async () => {
  const { radio, terminal, written, health } = await overTcp()
  expect(terminal.setUp).toMatchObject({ ssi: 100, signalDbm: -71, refused: [] })
  radio.registered = false
  await expect(terminal.check()).rejects.toThrow(/not registered/)
  expect(health().state).toBe('down')
  await terminal.close()
  const routed = [130, 2, 9, 10, 137, 138]
  const probe = ['+CNUMF?', '+CREG?', '+CSQ?']
  expect(
    written()
      .split(/\r?AT/)
      .slice(1)
      .map((command) => command.trim()),
  ).toEqual([
    ...['E0', ...routed.map((protocol) => `+CTSP=1,3,${protocol}`), '+CTSP=2,2,20', ...probe],
    ...['E0', '+CTSP=1,3,130', ...probe],
    ...routed.map((protocol) => `+CTSP=0,3,${protocol}`),
  ])
})

it('sets a restarted radio up again by itself, and notes the routes that it refuses', async () => {
  const { radio, terminal, heard } = await overTcp({}, { probeSeconds: 0.1 })
  radio.unsupported.add('3,9')
  radio.restart()
  await expect.poll(() => terminal.setUp.refused).toEqual(['AT+CTSP=1,3,9'])
  radio.handsets.pressStatus(101, 0)
  await expect.poll(() => heard.map(({ sds }) => sds)).toEqual([{ kind: 'status', status: 0 }])
})

it('finishes a set-up that a silence cut short, or no emergency would be heard', async () => {
  const { radio, terminal, heard } = await overTcp({}, { commandSeconds: 1 })
  radio.restart()
  radio.recording.onChunk = (chunk) => (radio.frozen = chunk.includes('CTSP=1,3,9'))
  await expect(terminal.check()).rejects.toThrow(/does not answer/)
  radio.recording.onChunk = () => (radio.frozen = false)
  await terminal.check()
  radio.handsets.pressStatus(101, 0)
  await expect.poll(() => heard).toHaveLength(1)
})

it('counts a terminal as down after two silent periods, not one', async () => {
  const { radio, terminal, health } = await overTcp({}, { commandSeconds: 1 })
  radio.frozen = true
  await expect(terminal.check()).rejects.toThrow(/does not answer/)
  expect([health().state, terminal.isAnswering]).toEqual(['up', false])
  await expect(terminal.check()).rejects.toThrow(/does not answer/)
  expect(health()).toMatchObject({ state: 'down', cause: { code: 'radio.silent' } })
  radio.frozen = false
  await expect.poll(() => health().state).toBe('up')
})

it('does not make an alert wait for the probes of a frozen terminal', async () => {
  const { radio, send, health } = await overTcp({}, { commandSeconds: 1 })
  radio.frozen = true
  expect(await Promise.all([send(101, 'Hola'), send(102, 'Hola')])).toEqual(Array(2).fill(['radio.silent soon']))
  expect(health().state).toBe('down')
})

describe.each([
  ['TCP', true, tcpCable],
  ['a serial port', has('socat'), serialCable],
] as const)('over %s', (_name, isPossible, connect) => {
  it.runIf(isPossible).each(['motorola', 'sepura'] as const)(
    'works a %s both ways, and after its cable is pulled mid-message',
    async (make) => {
      const radio = new TetraTerminalSimulator({ make, lateLine: make === 'sepura' ? 'hex' : 'decimal' })
      let isPulling = false
      // Only the first half of one message reaches the radio.
      const cable = await connect({
        connect(stream) {
          const toRadio = new PassThrough()
          stream.on('data', (chunk: Buffer) => {
            const isCut = isPulling && chunk.includes('AT+CMGS')
            toRadio.write(isCut ? chunk.subarray(0, 30) : chunk)
            if (!isCut) return
            isPulling = false
            stream.write('\r\n+CTSDSR: 12,101,0,100,0,88\r\n8204E3', () => cable.unplug())
          })
          radio.connect(Duplex.from({ readable: toRadio, writable: stream }).on('error', () => undefined))
        },
      })
      const { send, health, heard } = await driverOn(cable.link)
      expect(await send(101, LONG)).toEqual(['sent', 'confirmed'])

      isPulling = true
      expect(await send(102, LONG)).toEqual([expect.stringMatching(/^(link\.\w+|radio\.silent) soon$/)])
      await expect
        .poll(health)
        .toMatchObject({ state: 'down', cause: { code: expect.stringMatching(/noSuchPort|refused/) as string } })
      await cable.plugIn()
      await expect.poll(() => health().state).toBe('up')
      expect(await send(102, 'De vuelta')).toEqual(['sent', 'confirmed'])
      expect(radio.texts.map(({ text }) => text)).toEqual([LONG, 'De vuelta'])

      radio.handsets.positions.set(101, [-80.7, -0.95])
      radio.handsets.reportPosition(101)
      radio.handsets.write(101, '¿Qué pasó?')
      await expect
        .poll(() => heard.filter(({ sds }) => sds.kind !== 'report'))
        .toMatchObject([
          {
            from: 101,
            to: 100,
            sds: { fix: { lon: expect.closeTo(-80.7, 4) as number, lat: expect.closeTo(-0.95, 4) as number } },
          },
          { from: 101, to: 100, sds: { text: '¿Qué pasó?' } },
        ])
    },
  )
})
