import { once } from 'node:events'
import { connect } from 'node:net'
import { expect, it, onTestFinished } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { addOutput, addPeer, onLoopback, verdicts, Wire } from '../../../../tests/support/coast.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { writeEvent } from '../../../protocols/dart/dart2.ts'
import { writeEventFrame } from '../../../protocols/dart/event-frame.ts'
import { framed, GREETING } from '../../../protocols/dart/framing.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'
import { welcoming } from '../../platform/links/server.ts'
import { SatelliteModemSimulator } from '../../simulators/satellite-modem.ts'

const SIREN_ORDER = '\0\x03\n$\n'

async function classicRouter() {
  const station = await runningStation({ wired: false })
  const [buoy, centre, sirens] = [new Wire(), new Wire(), new Wire()]
  const centreEnd = await onLoopback(centre)
  const from = await addPeer(station, 'Boya', buoy)
  const toCentre = await addOutput(station, 'peer', 'Centro', { link: centreEnd.link, framing: 'java' })
  const toSirens = await addPeer(station, 'Sirenas', sirens, { framing: 'java' })
  await station.admin.routing.save.mutate({
    routes: [
      { from, to: toCentre, cargo: 'events' },
      { from, to: toSirens, cargo: 'alarm' },
    ],
  })
  await station.admin.routing.switchOn.mutate()
  /** Returns once the lines are judged and nothing is waiting to leave by a link that is up. */
  const say = async (...lines: string[]) => {
    const before = verdicts(station).length
    await buoy.write(lines.map((line) => (line.startsWith('\0') ? line : `${line}\n`)).join(''))
    await expect.poll(() => verdicts(station).length).toBe(before + lines.length)
    return verdicts(station).slice(before)
  }
  const frame = (ago = 0) => writeEventFrame('MA', station.clock.now() - ago, 3_000_000)
  /** A typed line leaves after all that went before it. */
  const heardBy = async (wire: Wire, peerId: string) => {
    await station.admin.routing.type.mutate({ peerId, text: 'fin' })
    await expect.poll(() => wire.heard.endsWith('fin\n')).toBe(true)
    const heard = wire.heard.slice(0, -7)
    wire.heard = ''
    return heard
  }
  return {
    station,
    centre,
    centreEnd,
    from,
    toCentre,
    say,
    frame,
    atCentre: () => heardBy(centre, toCentre),
    atSirens: () => heardBy(sirens, toSirens),
  }
}

it('sends an event frame whole to the centre and "$" to the sirens, once for one event, while the switch is on', async () => {
  const { station, say, frame, atCentre, atSirens } = await classicRouter()
  const [first, second] = [frame(MINUTE), frame()]
  expect(await say(framed(first, 'java'), second)).toEqual(['event', 'event'])
  expect([await atCentre(), await atSirens()]).toEqual([`\0\x23\n${first}\n\0\x23\n${second}\n`, SIREN_ORDER])

  station.clock.shift = HOUR
  expect(await say('$')).toEqual(['alarm'])
  expect(await atSirens()).toBe(SIREN_ORDER)

  station.clock.shift = 2 * HOUR
  await station.writer.routing.switchOff.mutate()
  await say(frame())
  expect([await atCentre(), await atSirens()]).toEqual(['', ''])
})

it('shows, and never sounds for, a greeting or a damaged, old, future, repeated or manual frame', async () => {
  const { station, say, frame, atCentre, atSirens } = await classicRouter()
  await station.admin.routing.switchOff.mutate()
  const repeated = frame()
  await say(repeated)
  await station.restart()
  await station.admin.routing.switchOn.mutate()

  const now = station.clock.now()
  const quick = (heights: number[]) =>
    heights.map((mm, index) => ({ at: now - 45_000 + index * 15_000, cadence: 15 as const, mm }))
  const damaged = frame(5000).replace('002D', '002E')
  expect(
    await say(
      framed(GREETING, 'java'),
      damaged,
      '$MA,20,12',
      frame(16 * MINUTE),
      frame(-HOUR),
      repeated,
      writeEvent(0, now - 1000, quick([5000, 5001, 5001, 5000]), true),
      writeEvent(0, now, quick([5000, 5000, 5100, 5100])),
      writeEvent(1, now, quick([5000, 5001, 5002, 5003])),
    ),
  ).toEqual(['greeting', 'check', 'shape', 'old', 'future', 'repeated', 'manual', 'manual', 'manual'])
  expect(await atSirens()).toBe('')
  expect(await atCentre()).not.toMatch(/002E|Conexi/)
  expect(await station.writer.routing.frames.query({ search: '002e' })).toMatchObject([
    { verdict: 'check', text: damaged },
  ])
})

it('sends one "$" for an hour of classic frames', async () => {
  const { station, say, frame, atSirens } = await classicRouter()
  await say(frame())
  expect(await atSirens()).toBe(SIREN_ORDER)
  for (let minutes = 6; minutes <= 60; minutes += 6) {
    station.clock.shift = minutes * MINUTE
    await say(frame())
  }
  expect(await atSirens()).toBe('')
})

it('raises an alarm when frame after frame holds a depth that no sea has', async () => {
  const { station, say } = await classicRouter()
  const misread = [3, 2, 1].map((ago) => writeEventFrame('MA', Date.now() - ago * MINUTE, 0x3000000))
  expect(await say(...misread)).toEqual(['height', 'height', 'height'])
  await expect.poll(() => station.alarms()).toEqual(['alarm.framesDamaged unacknowledged'])
})

it('keeps frames, in order and through a restart, for a peer that is away', async () => {
  const { station, centre, centreEnd, toCentre, say, frame } = await classicRouter()
  await centreEnd.close()
  await expect
    .poll(async () => (await station.admin.equipment.list.query()).find(({ id }) => id === toCentre)?.health.state)
    .toBe('down')
  const frames = [frame(2000), frame(1000), frame()]
  await say(...frames)
  expect((await station.admin.routing.waiting.query())[toCentre]).toBe(3)
  await station.restart()
  await onLoopback(centre, centreEnd.link.port)
  await expect.poll(() => centre.heard).toBe(frames.map((each) => framed(each, 'java')).join(''))
})

it('refuses a typed "$", and a route from rehearsal to live', async () => {
  const { station, from, toCentre } = await classicRouter()
  expect(await refusal(station.admin.routing.type.mutate({ peerId: toCentre, text: 'cuesta $5' }))).toBe(
    'peer.typedAlarm',
  )
  const rehearsal = await addPeer(station, 'Ensayo', new Wire(), {}, 'rehearsal')
  const save = (route: { from: string; to: string }) =>
    refusal(station.admin.routing.save.mutate({ routes: [{ ...route, cargo: 'alarm' }] }))
  expect([await save({ from: rehearsal, to: toCentre }), await save({ from, to: from })]).toEqual([
    'route.mixesModes',
    'route.toItself',
  ])
})

it('serves several clients on one port, greets each, and keeps their lines apart', async () => {
  const station = await runningStation({ wired: false })
  const taken = await onLoopback(new Wire())
  const link = { ...taken.link, kind: 'listen', clients: [] }
  const peerId = await addOutput(station, 'peer', 'Servidor', { link, framing: 'java', greets: true })
  const health = async () => (await station.output('peer')).health
  await expect.poll(health).toMatchObject({ cause: { code: 'link.cannotListen' } })
  await taken.close()
  await expect.poll(health).toMatchObject({ cause: { code: 'link.awaiting' } })

  const clients = [new Wire(), new Wire()]
  for (const client of clients) {
    const socket = connect(link.port, link.host)
    onTestFinished(() => void socket.destroy())
    await once(
      socket.on('error', () => undefined),
      'connect',
    )
    client.connect(socket)
  }
  const frames = ['MA', 'ES'].map((code) => writeEventFrame(code, station.clock.now(), 1))
  for (const half of [0, 1])
    for (const [index, client] of clients.entries())
      await client.write(`${frames[index] ?? ''}\n`.slice(17 * half, 17 * half + 17))
  await expect.poll(() => verdicts(station)).toEqual(['event', 'event'])
  await station.admin.routing.type.mutate({ peerId, text: 'año' })
  await expect
    .poll(() => clients.map(({ heard }) => heard))
    .toEqual(Array(2).fill(`${framed(GREETING, 'java')}\0\x06\na\xC3\xB1o\n`))
  expect(['192.0.2.7', '::ffff:192.0.2.7', '192.0.3.7'].map(welcoming(['192.0.2.0/24']))).toEqual([true, true, false])
})

it.each([false, true])('takes frames from a satellite modem and writes through it, with CRC %s', async (crc) => {
  const station = await runningStation({ wired: false })
  const modem = new SatelliteModemSimulator()
  const peerId = await addPeer(station, 'Módem', modem, { device: 'satellite', satellite: { pollSeconds: 0.05, crc } })
  // The modem keeps its mode while the station does not.
  await station.restart()
  modem.deliver(Buffer.from(writeEventFrame('MA', station.clock.now(), 1)))
  await station.admin.routing.type.mutate({ peerId, text: 'hola, "boya"' })
  await expect.poll(() => [verdicts(station), modem.transmitted.map(String)]).toEqual([['event'], ['hola, "boya"']])
  modem.hasSignal = false
  await expect
    .poll(async () => (await station.output('peer')).health)
    .toMatchObject({ cause: { code: 'satellite.noSignal' } })
  expect(verdicts(station)).toEqual(['event'])
})
