import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { gzipSync } from 'node:zlib'
import { expect, it, onTestFinished } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { changeBuoy, mooredBuoy, waveMessages } from '../../../../tests/support/coast.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { writePosition, writeStandard } from '../../../protocols/dart/dart2.ts'
import { readNdbc, writeNdbc } from '../../../protocols/dart/ndbc.ts'
import { blankSource } from '../../../shared/sources.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'
import { inventedTsunami } from '../../demo/coast.ts'

it("watches a buoy's battery, drift, clock and silence, and misses no example that was never wired", async () => {
  const station = await runningStation({ wired: false })
  const { say } = await mooredBuoy(station)
  const standing = () =>
    station
      .services()
      .alarms.list()
      .filter(({ state }) => state !== 'returned')
      .map(({ message }) => message.code)
      .sort()
  const now = station.clock.now()
  const hourly = (at: number, volts: number) => writeStandard(at, [4000, 4001, 4002, 4003], volts)
  await say(hourly(now - 2 * HOUR, 11.2), writePosition(now, [-81.75, -1.3]), hourly(now + 5 * HOUR, 11.2))
  await expect.poll(standing).toEqual(['alarm.buoyAdrift', 'alarm.buoyBattery', 'alarm.buoyClock'])
  await say(hourly(now - HOUR, 14), writePosition(now + MINUTE, [-81.75, -1.18]))
  await expect.poll(standing).toEqual([])
  expect((await station.writer.buoys.list.query({ exercise: false }))[1]).toMatchObject({
    volts: 14,
    driftKm: expect.closeTo(1.1, 1) as number,
  })
  station.clock.shift = 7.1 * HOUR
  await expect.poll(standing).toEqual(['alarm.buoySilent'])
})

it('makes the same of samples that arrive late, and exports them as NDBC does', async () => {
  const station = await runningStation({ wired: false })
  const [inOrder, late] = [await mooredBuoy(station), await mooredBuoy(station, 'EC-esmeraldas')]
  const messages = waveMessages(station.clock.now(), { minutesAgo: 20 })
  await inOrder.say(...messages)
  await late.say(...messages.slice(6), ...messages.slice(0, 6))
  const [first, second] = await Promise.all(
    [inOrder, late].map(({ id }) => station.writer.buoys.series.query({ id, exercise: false })),
  )
  expect(first?.events).toMatchObject([{ kind: 'tsunami', crestMm: expect.closeTo(300, -1.6) as number }])
  expect(second).toEqual(first)
  const exported = readNdbc(Buffer.from(await station.writer.buoys.exportNdbc.query({ id: late.id, exercise: false })))
  expect(exported.samples.map(({ at, mm }) => [at, mm])).toEqual(first?.points.map(([at, mm]) => [at, mm]))
})

it("polls NDBC's live file, which runs newest first, into the buoy that uses it", async () => {
  const station = await runningStation({ wired: false })
  const samples = inventedTsunami(Math.floor(Date.now() / MINUTE - 40) * MINUTE).filter(({ at }) => at < Date.now())
  const server = createServer((_request, response) => response.end(writeNdbc(samples.toReversed())))
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/32068.dart`
  const { id } = await station.admin.sources.save.mutate({ ...blankSource('ndbc'), name: 'NDBC', address })
  expect((await station.admin.sources.visit.mutate({ id })).problem?.code).toBe('buoy.noneForSource')
  await changeBuoy(station, 'EC-manta', { inputId: id })
  expect((await station.admin.sources.visit.mutate({ id })).problem).toBeNull()
  expect(await station.writer.tsunami.detections.query()).toMatchObject([
    { kind: 'wave', name: 'Manta', outcome: 'proposed' },
  ])
})

it('imports a gzipped record without raising anything, and says what is wrong with a bad one', async () => {
  const station = await runningStation({ wired: false })
  const filer = station.filer()
  const importing = async (bytes: Buffer) =>
    filer.client.buoys.importRecord.mutate({
      name: 'Registro',
      position: [0, 0],
      uploadId: await filer.upload('sea', bytes),
      quakeUploadId: null,
    })
  const packed = gzipSync(`${writeNdbc(inventedTsunami(Date.now() - 9 * HOUR))}2026 13 01 00 00 00 1 3000.000\n`)
  const { id, notes } = await importing(packed)
  expect(notes).toMatchObject([{ code: 'record.skipped', params: { total: 1 } }])
  expect((await filer.client.tsunami.record.query({ id })).events.map(({ kind }) => kind)).toContain('tsunami')
  expect(await station.alarms()).toEqual([])
  expect([
    await refusal(importing(packed.subarray(0, 200))),
    await refusal(importing(Buffer.from('<html>404</html>'))),
  ]).toEqual(['record.badGzip', 'record.notNdbc'])
})

it('refuses buoys that could not be told apart or reached', async () => {
  const { admin } = await runningStation({ wired: false })
  const adding = (code: string) => refusal(admin.buoys.save.mutate({ name: 'Otra', code, position: [-82, 0] }))
  expect([await adding('ma'), await adding(''), await adding('ABC'), await adding('P1')]).toEqual([
    'buoy.taken',
    'buoy.unreachable',
    'buoy.badCode',
    'accepted',
  ])
})
