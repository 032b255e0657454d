import { v7 as uuid } from 'uuid'
import { expect, it } from 'vitest'
import { readOpenStore } from '../../src/main/platform/store/store.ts'
import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'
import { HOUR, MINUTE } from '../../src/shared/time.ts'
import { distinctStates, refusal } from '../support/client.ts'
import { radioStation } from '../support/radio.ts'
import { runningStation, type RunningStation } from '../support/station.ts'

/** For what needs the station's clock moved: every write fails, as on a full disk. */
const refuseWrites = ({ services }: RunningStation, isRefused = true) =>
  services().platform.store.run(`PRAGMA query_only = ${Number(isRefused)}`)

it('keeps consoles signed in while nothing can be written', async () => {
  const station = await runningStation({ wired: false })
  refuseWrites(station)
  station.clock.shift = 2 * HOUR
  expect(await refusal(station.writer.alerts.list.query())).toBe('accepted')
})

it('goes on retrying, confirming and expiring deliveries while nothing can be written, and stores it all afterwards', async () => {
  const station = await runningStation()
  const { ends, writer, clock, folder } = station
  await ends.sirenBridge.close()
  const id = await station.issue({ validMinutes: 30 })
  await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed', 'failed'])
  refuseWrites(station)
  ends.sirenBridge = await listenOnLoopback(ends.sirens, ends.sirenBridge.link.port)
  await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
  expect([ends.sirens.obeyed.length, ends.television.receiver.emergencies.length]).toEqual([3, 1])
  clock.shift = 31 * MINUTE
  await expect.poll(() => ends.television.receiver.emergencies).toEqual([])

  const open = "SELECT count(*) FROM deliveries WHERE state != 'confirmed' OR released_at IS NULL"
  const stored = () => readOpenStore(folder, (store) => store.number(open))
  expect(stored()).toBeGreaterThan(0)
  refuseWrites(station, false)
  await expect.poll(stored).toBe(0)
})

it('takes a radio message that left while nothing could be written to its end, and sends it once', async () => {
  const station = await radioStation()
  const { handsets, admin, stateOf, shown } = station
  handsets.onText = () => refuseWrites(station)
  const { id } = await admin.radio.send.mutate({ to: { ssi: 101 }, text: 'Salgan', exercise: false, key: uuid() })
  await expect.poll(() => shown(101)).toEqual(['Salgan'])
  await station.settled()
  expect(await stateOf(id)).toBe('queued')
  refuseWrites(station, false)
  await expect.poll(() => stateOf(id)).toMatch(/transmitted|received/)
  expect(shown(101)).toEqual(['Salgan'])
})
