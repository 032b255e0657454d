import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { SerialPort } from 'serialport'
import { describe, expect, it, onTestFinished } from 'vitest'
import { scratchFolder } from '../../../../tests/support/files.ts'
import { has } from '../../../../tests/support/needs.ts'
import { testPlatform } from '../../../../tests/support/platform.ts'
import { splitText } from '../../../protocols/tetra/sds.ts'
import type { Health, LinkSettings } from '../../../shared/outputs.ts'
import type { DeviceFailure } from '../../platform/outbox/channel.ts'
import { listenOnLoopback } from '../../simulators/loopback.ts'
import { TetraTerminalSimulator, type Habits } from '../../simulators/tetra-terminal.ts'
import { Terminal } from './terminal.ts'

const LONG = '¡Evacúe Rumiñahui! '.repeat(10).trim()

async function driverOn(link: LinkSettings) {
  let health: Health = { state: 'starting' }
  const terminal = new Terminal(testPlatform(), 'terminal', link, (reported) => (health = reported))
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
    await terminal
      .sendText(to, splitText(text), reportMs, progress)
      .catch((error: unknown) =>
        steps.push(`${(error as DeviceFailure).evidence.code} ${(error as DeviceFailure).retry}`),
      )
    return steps
  }
  return { terminal, send, health: () => health }
}

async function overTcp(habits: Partial<Habits> = {}) {
  const radio = new TetraTerminalSimulator(habits)
  const bridge = await listenOnLoopback(radio)
  onTestFinished(() => bridge.close())
  return { radio, ...(await driverOn(bridge.link)) }
}

it.each<Partial<Habits>>([
  {},
  { reports: 'short' },
  { reports: 'full-with-ack' },
  { lateLine: 'hex' },
  { lateLine: 'none' },
])('delivers whole texts, in order, to a terminal with habits %o', async (habits) => {
  const { radio, send } = await overTcp(habits)
  expect(await Promise.all([send(101, LONG), send(102, 'Hola\r\nAT+CMGS=1\x1a')])).toEqual([
    ['sent', 'confirmed'],
    ['sent', 'confirmed'],
  ])
  expect(radio.texts).toEqual([
    { to: 101, text: LONG },
    { to: 102, text: 'Hola AT+CMGS=1' },
  ])
})

it('acknowledges a report that asks for it', async () => {
  const { radio, send } = await overTcp({ reports: 'full-with-ack' })
  await send(101, 'Hola')
  await expect.poll(() => radio.recording.bytes().toString()).toMatch(/AT\+CMGS=101,32\r\n822001/)
})

it('does not take "transmitted" for received, and asks a group for no report', async () => {
  const { radio, send } = await overTcp()
  radio.switchedOff.add(101)
  expect(await send(101, 'Hola', 300)).toEqual(['sent', 'radio.noReport later'])
  expect(await send(900, 'Hola', null)).toEqual(['sent'])
  expect(radio.recording.bytes().toString()).toMatch(/AT\+CMGS=900,64\r\n8200/)
})

it('fails during a voice call and succeeds after it', async () => {
  const { radio, send } = await overTcp()
  radio.inVoiceCall = true
  expect(await send(101, 'Hola')).toEqual(['radio.notTransmitted soon'])
  radio.inVoiceCall = false
  expect(await send(101, 'Hola')).toEqual(['sent', 'confirmed'])
})

it('sets a restarted radio up again, reports lost coverage, and gives the texts back on closing', async () => {
  const { radio, terminal, send, health } = await overTcp()
  radio.restart()
  await terminal.check()
  expect(await send(101, 'Hola')).toEqual(['sent', 'confirmed'])
  radio.registered = false
  await expect(terminal.check()).rejects.toThrow(/not registered/)
  expect(health().state).toBe('down')
  await terminal.close()
  expect(radio.recording.bytes().toString()).toMatch(/AT\+CTSP=0,3,130\rAT\+CTSP=0,3,138\r$/)
})

it('finds a terminal that has frozen behind a live connection, and takes it back', async () => {
  const { radio, send, health } = await overTcp()
  radio.frozen = true
  expect(await Promise.all([send(101, 'Hola'), send(102, 'Hola')])).toEqual([
    ['radio.silent soon'],
    ['radio.silent soon'],
  ])
  radio.frozen = false
  await expect.poll(() => health().state).toBe('up')
})

describe.runIf(has('socat'))('on a serial port', () => {
  it('delivers, notices the cable pulled while data flows, and recovers when it is back', async () => {
    const folder = scratchFolder()
    const [near, far] = [join(folder, 'near'), join(folder, 'far')]
    const radio = new TetraTerminalSimulator()
    async function plugIn() {
      const socat = spawn('socat', [`pty,raw,echo=0,link=${near}`, `pty,raw,echo=0,link=${far}`])
      onTestFinished(() => void socat.kill())
      await expect.poll(() => existsSync(near) && existsSync(far)).toBe(true)
      const port = new SerialPort({ path: far, baudRate: 38_400 }).on('error', () => undefined)
      const unplug = () => {
        socat.kill()
        if (port.isOpen) port.close()
      }
      onTestFinished(unplug)
      radio.connect(port)
      return { port, unplug }
    }

    const { port, unplug } = await plugIn()
    const { send, health } = await driverOn({ kind: 'serial', path: near, baudRate: 38_400, rtscts: false })
    expect(await send(101, LONG)).toEqual(['sent', 'confirmed'])
    await new Promise((resolve) => port.write('\r\n+ENCR: 15\r\n'.repeat(300), resolve))
    unplug()
    await expect.poll(health).toMatchObject({ state: 'down', cause: { code: 'link.noSuchPort' } })
    await plugIn()
    await expect.poll(() => health().state).toBe('up')
    expect(await send(102, 'De vuelta')).toEqual(['sent', 'confirmed'])
  })
})
