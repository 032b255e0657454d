import { once } from 'node:events'
import { request } from 'node:http'
import { connect as dial } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { v7 as uuid } from 'uuid'
import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'
import { Handsets } from '../../src/main/simulators/tetra-handsets.ts'
import { TetraTerminalSimulator } from '../../src/main/simulators/tetra-terminal.ts'
import { childOf, startServing } from '../support/processes.ts'
import { setUpStation, signInCookie } from '../support/set-up.ts'
import { print } from './report.ts'

const MESSAGES = 10_000
const TERMINALS = 4
const RADIOS = 50
const AIR_MS = 100
const UNPLUGGED_MS = 1000
/** By the share of the messages that has arrived. */
const FAULTS = ['unplug', 'unplug', 'kill', 'unplug', 'unplug', 'kill', 'unplug', 'unplug'] as const

/** The built station runs under its supervisor, in its own process. */
export async function benchRadio(folder: string) {
  await using cleanUp = new AsyncDisposableStack()
  const handsets = new Handsets()
  const terminals = await Promise.all(
    Array.from({ length: TERMINALS }, async (_, index) => {
      const radio = new TetraTerminalSimulator(
        { ssi: 9001 + index, latencyMs: AIR_MS, make: index % 2 ? 'sepura' : 'motorola' },
        handsets,
      )
      const terminal = { radio, bridge: await listenOnLoopback(radio) }
      cleanUp.defer(() => terminal.bridge.close())
      return terminal
    }),
  )
  const station = cleanUp.adopt(
    await startServing(['serve', '--supervise', '--port', '0', '--data', folder]),
    (started) => started.kill(),
  )
  const { approver: admin } = await setUpStation(() => station.url, [])
  for (const [index, { bridge }] of terminals.entries()) {
    const settings = { link: bridge.link, recipients: [], reportSeconds: 10 }
    await admin.equipment.test.mutate(
      await admin.equipment.save.mutate({ channel: 'tetra', name: `T${index}`, mode: 'live', enabled: true, settings }),
    )
  }

  const cookie = await signInCookie(station.url, 'admin')
  const firstSeen = new Map<number, number[]>()
  const seen = new Set<number>()
  let repeated = 0
  handsets.onText = ({ to, text }) => {
    const number = parseInt(text)
    if (seen.has(number)) repeated++
    else firstSeen.set(to, [...(firstSeen.get(to) ?? []), number])
    seen.add(number)
  }
  const start = performance.now()
  // They arrive half as fast again as they can leave, through the faults: a call that fails is made again with its key.
  const queueing = (async () => {
    for (let number = 0; number < MESSAGES; number++) {
      await sleep(Math.max(0, start + (number * AIR_MS) / TERMINALS / 1.5 - performance.now()))
      const message = {
        to: { ssi: 101 + (number % RADIOS) },
        text: `${number} ${'mensaje '.repeat(10)}`,
        exercise: false,
        key: uuid(),
      }
      while (!(await post(`${station.url}/trpc/radio.send`, cookie, message))) await sleep(100)
    }
  })()
  const deadline = start + 3 * (MESSAGES / TERMINALS) * AIR_MS
  const untilSeen = async (total: number) => {
    while (seen.size < total && performance.now() < deadline) await sleep(7)
  }
  for (const [index, fault] of FAULTS.entries()) {
    await untilSeen(((index + 1) * MESSAGES) / (FAULTS.length + 1))
    const terminal = terminals[index % TERMINALS]
    if (fault === 'kill') process.kill(childOf(station.pid), 'SIGKILL')
    else if (terminal) {
      await terminal.bridge.close()
      await sleep(UNPLUGGED_MS)
      terminal.bridge = await listenOnLoopback(terminal.radio, terminal.bridge.link.port)
    }
  }
  await untilSeen(MESSAGES)
  const seconds = (performance.now() - start) / 1000
  await queueing
  await sleep(12_000)

  const lines = []
  for (let ssi = 101; ssi < 101 + RADIOS; ssi++)
    lines.push(...(await admin.radio.conversation.query({ peer: { ssi }, pages: 10 })).lines)
  const counted = lines.reduce((all, { repeats }) => all + repeats, 0)
  const unconfirmed = lines.filter(({ states }) => !states.received).length
  const outOfOrder = [...firstSeen.values()].flatMap((numbers) =>
    numbers.filter((number, index) => number < (numbers[index - 1] ?? 0)),
  )
  const capacity = (TERMINALS * 1000) / AIR_MS
  print({
    what: `Lost, of ${MESSAGES}`,
    value: MESSAGES - seen.size,
    unit: '',
    target: 0,
    beside: `${unconfirmed} left unconfirmed`,
  })
  print({ what: 'Out of order at their radio', value: outOfOrder.length, unit: '', target: 0 })
  print({
    what: 'Repeats that the station did not count',
    value: Math.max(0, repeated - counted),
    unit: '',
    target: 0,
    beside: `${repeated} arrived twice, ${counted} counted`,
  })
  print({
    what: `Share of ${capacity} a second, faults included`,
    value: (100 * seen.size) / seconds / capacity,
    unit: '%',
    atLeast: 95,
    beside: `${seconds.toFixed(1)} s; a bare loop on one terminal: ${(await bareShare()).toFixed(1)} %`,
  })
}

/** Not by `fetch`, whose own work would make the simulators in this process late. */
function post(url: string, cookie: string, body: object) {
  return new Promise<boolean>((resolve) => {
    request(url, { method: 'POST', headers: { cookie, 'content-type': 'application/json' } }, (response) =>
      resolve(response.resume().statusCode === 200),
    )
      .on('error', () => resolve(false))
      .end(JSON.stringify(body))
  })
}

/** What a client that does nothing else gets out of the simulator. */
async function bareShare() {
  const bridge = await listenOnLoopback(new TetraTerminalSimulator({ latencyMs: AIR_MS }))
  const socket = dial({ ...bridge.link, noDelay: true })
  socket.write('ATE0\rAT+CTSDS=12,0\r')
  const rounds = 100
  const start = performance.now()
  for (let round = 0; round < rounds; round++) {
    socket.write('AT+CMGS=101,40\r\n8200010141\x1a')
    for (let said = ''; !said.includes('0,4,1'); said += String((await once(socket, 'data'))[0]));
  }
  const share = (100 * rounds * AIR_MS) / (performance.now() - start)
  await bridge.close()
  return share
}
