import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { states } from '../../../../tests/support/client.ts'
import { cut, hex, present } from '../../../../tests/support/files.ts'
import { has } from '../../../../tests/support/needs.ts'
import { setClockBy } from '../../../../tests/support/set-clock.ts'
import { runningStation, type RunningStation } from '../../../../tests/support/station.ts'
import { makeVideo, multiplexer, tunedTo } from '../../../../tests/support/streams.ts'
import { writeRequest } from '../../../protocols/isdb/inserter.ts'
import { reportOf } from '../../../protocols/isdb/report.ts'
import { InserterSimulator } from '../../simulators/inserter.ts'
import { listenOnLoopback } from '../../simulators/loopback.ts'

async function reaches(station: RunningStation, state: string, id: string) {
  await expect.poll(() => states(station.writer, id)).toMatchObject({ 'television stream': state })
  return id
}
const airs = async (station: RunningStation) => reaches(station, 'confirmed', await station.issue())
const watched = async ({ writer, output }: RunningStation) =>
  present(await writer.television.watch.query({ id: (await output('television')).id }))

it('sends RTP with seven packets a datagram, numbered in order', async () => {
  const station = await runningStation()
  const { television } = station.ends
  await station.reconfigure('television', {
    destination: { ...television.destination, kind: 'rtp' },
    format: 'constant',
    profile: 'one-seg',
  })
  await airs(station)
  const datagrams: Buffer[] = []
  television.onDatagram = (datagram) => datagrams.push(datagram)
  await expect.poll(() => datagrams.length).toBeGreaterThan(20)
  const first = present(datagrams[0]).readUInt16BE(2)
  const headers = datagrams.map((each, index) =>
    [each.length, each.readUInt16BE(0), (each.readUInt16BE(2) - index) & 0xffff].join(),
  )
  expect(new Set(headers)).toEqual(new Set([[12 + 7 * 188, 0x8021, first].join()]))
  expect((await watched(station)).report).toMatchObject({ kbps: 440.6, ewbs: [{ serviceId: 0x38 }] })
})

it('writes a 204-byte file whose information packets raise the flag, and lower it when the output is switched off', async () => {
  const station = await runningStation()
  await station.reconfigure('television', {
    destination: { kind: 'file', path: 'bts.ts' },
    format: 'broadcast',
    profile: 'both',
  })
  await airs(station)
  await station.reconfigure('television', {}, { enabled: false })
  expect(reportOf(tunedTo(readFileSync(join(station.folder, 'television', 'bts.ts'))))).toMatchObject({
    ...{
      packetSize: 204,
      transmission: { hasSeenFlag: true, flag: false },
      screen: [],
      errors: { continuity: 0, crc: 0 },
    },
    ewbs: [{ isOnAir: false }, { isOnAir: false }],
  })
})

it("inserts into a broadcaster's stream, carries the alert alone while that is lost, and goes back", async () => {
  const station = await runningStation()
  const [probe, sender] = [createSocket('udp4'), createSocket('udp4')]
  await once(probe.bind(0, '127.0.0.1'), 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  const theirs = multiplexer({ profile: 'one-seg', networkId: 9, networkName: 'Emisora' })
  let isSending = true
  const timer = setInterval(() => {
    for (const datagram of isSending ? cut(theirs.until(theirs.now + 25), 7 * 188) : [])
      sender.send(datagram, port, '127.0.0.1')
  }, 25)
  onTestFinished(() => {
    clearInterval(timer)
    sender.close()
  })
  await station.reconfigure('television', { programme: { kind: 'relay-udp', host: '127.0.0.1', port } })
  await airs(station)
  const onAir = async () => {
    const { report } = await watched(station)
    return [
      report?.network?.name,
      report?.ewbs[0]?.areas,
      report?.texts.length !== 0,
      (await station.alarms()).length > 0,
    ]
  }
  await expect.poll(onAir).toEqual(['Emisora', [0xa01], true, false])
  isSending = false
  await expect.poll(onAir).toEqual(['Atalaya', [0xa01], true, true])
  isSending = true
  await expect.poll(async () => (await onAir()).slice(0, 3)).toEqual(['Emisora', [0xa01], true])
})

it("loops a broadcaster's file", async () => {
  const station = await runningStation()
  const path = join(station.folder, 'emisora.ts')
  writeFileSync(path, multiplexer({ profile: 'one-seg', networkName: 'Emisora' }).until(500))
  await station.reconfigure('television', { programme: { kind: 'relay-file', path } })
  await airs(station)
  await expect
    .poll(async () => (await watched(station)).report)
    .toMatchObject({
      network: { name: 'Emisora' },
      errors: { continuity: 0, pcrJumps: 0 },
      seconds: expect.toSatisfy((seconds: number) => seconds > 1) as unknown,
    })
})

it('sends the alert with no ffmpeg, and says that the picture is missing', async () => {
  vi.stubEnv('ATALAYA_FFMPEG', '/no/such/ffmpeg')
  onTestFinished(() => void vi.unstubAllEnvs())
  const station = await runningStation()
  await station.reconfigure('television', { programme: { kind: 'card' } })
  await airs(station)
  await expect
    .poll(() => station.admin.alarms.list.query())
    .toMatchObject([{ message: { code: 'alarm.programme' }, cause: { code: 'tv.noFfmpeg' } }])
})

it.runIf(has('ffmpeg')).each(['card', 'video'])('plays a %s, and says which sound it has', async (kind) => {
  const station = await runningStation()
  const { client, upload } = station.filer()
  const video = readFileSync(await makeVideo(join(station.folder, 'v.mp4'), 1))
  const { path } = await client.television.keepProgramme.mutate({ uploadId: await upload('programme', video) })
  await station.reconfigure('television', { profile: 'one-seg', format: 'constant', programme: { kind, path } })
  await airs(station)
  await expect
    .poll(async () => (await watched(station)).programme)
    .toEqual({ progress: null, audio: [expect.stringContaining('AAC')], trouble: null })
  await expect
    .poll(async () => (await watched(station)).report?.pids.map(({ use }) => use))
    .toEqual(expect.arrayContaining(['video', 'audio']))
})

describe('an inserter', () => {
  async function inserting() {
    const station = await runningStation()
    const inserter = new InserterSimulator()
    const bridge = { current: await listenOnLoopback(inserter) }
    onTestFinished(() => bridge.current.close())
    await station.reconfigure('television', { destination: { ...bridge.current.link, kind: 'inserter' } })
    const orders = () => inserter.requests.flatMap(({ kind }) => (kind === 'status' ? [] : kind))
    return { station, inserter, bridge, orders }
  }

  it("is sent its client's bytes", () => {
    expect(writeRequest({ kind: 'start', areas: [0x64], level: 1, text: 'Hola' })).toEqual(
      hex('000D 0000 01 01 0064 01 486F6C61'),
    )
    expect(writeRequest({ kind: 'stop' })).toEqual(hex('0005 0000 02'))
  })

  it('gives two alerts turns, each with a stop and a start, is stopped at the end, and never confirms', async () => {
    const { station, inserter, orders } = await inserting()
    const id = await reaches(station, 'sent', await station.issue())
    expect(inserter.onAir).toMatchObject({
      areas: [0xa01],
      level: 0,
      text: expect.stringMatching(/^Alerta de tsunami.{0,243}\.$/) as unknown,
    })
    const other = await reaches(station, 'sent', await station.issue({ area: { areaIds: ['EC-E'] } }))
    expect(inserter.onAir).toMatchObject({ areas: [0xa02] })
    setClockBy(station, -86_400_000)
    station.clock.shift = 20_000
    await expect.poll(() => inserter.onAir).toMatchObject({ areas: [0xa01] })
    await station.close(id, 'cancel')
    await expect.poll(() => inserter.onAir).toMatchObject({ areas: [0xa02] })
    await reaches(station, 'sent', await station.close(other, 'all-clear'))
    expect([orders().join(' '), inserter.onAir]).toEqual([expect.stringMatching(/^(start stop ?){4}$/), undefined])
  })

  it('is stopped even if it was away when its output went, and the station has restarted since', async () => {
    const { station, inserter, bridge } = await inserting()
    await reaches(station, 'sent', await station.issue())
    await bridge.current.close()
    await station.reconfigure('television', {}, { enabled: false })
    await station.restart()
    await expect.poll(station.alarms).toEqual(['alarm.inserterOnAir unacknowledged'])
    expect(inserter.onAir).toBeDefined()
    bridge.current = await listenOnLoopback(inserter, bridge.current.link.port)
    await expect.poll(() => inserter.onAir).toBeUndefined()
  })
})
