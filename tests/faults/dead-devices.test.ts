import { expect, it } from 'vitest'
import { simulatedSettings } from '../../src/main/demo/outputs.ts'
import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'
import { startTelevisionSet } from '../../src/main/simulators/television-set.ts'
import { HOUR } from '../../src/shared/time.ts'
import { distinctStates, states } from '../support/client.ts'
import { runningStation, type RunningStation } from '../support/station.ts'

async function unconfirmed({ writer }: RunningStation, id: string) {
  return Object.entries(await states(writer, id))
    .filter(([, state]) => state !== 'confirmed')
    .map((entry) => entry.join(' '))
}

it('a dead bridge fails only its own deliveries, raises one alarm, and is served when it returns', async () => {
  const station = await runningStation()
  const { ends, alarms } = station
  await ends.sirenBridge.close()
  const id = await station.issue()
  await expect.poll(() => unconfirmed(station, id)).toEqual(['sirens 1 failed', 'sirens 2 failed', 'sirens 3 failed'])
  await expect
    .poll(alarms)
    .toEqual(['alarm.outputDown unacknowledged', ...Array<string>(3).fill('alarm.undelivered suppressed')])
  expect((await station.admin.alarms.list.query())[0]?.priority).toBe('high')

  ends.sirenBridge = await listenOnLoopback(ends.sirens, ends.sirenBridge.link.port)
  await expect.poll(() => unconfirmed(station, id)).toEqual([])
  await expect.poll(alarms).toEqual(['alarm.outputDown returned'])
})

it('an open link on which no siren answers counts as down, until one does', async () => {
  const station = await runningStation()
  const { ends, alarms } = station
  await station.reconfigure('sirens', { sirens: [simulatedSettings(ends).sirens.sirens[0]] })
  ends.sirens.dead.add(1)
  const id = await station.issue()
  await expect.poll(alarms).toContain('alarm.outputDown unacknowledged')
  ends.sirens.dead.clear()
  await expect.poll(() => unconfirmed(station, id)).toEqual([])
  await expect.poll(alarms).not.toContain('alarm.outputDown unacknowledged')
})

it('one silent siren and one radio switched off each raise their own alarm, and are retried', async () => {
  const station = await runningStation()
  const { ends, alarms, clock } = station
  ends.sirens.dead.add(2)
  ends.radio.switchedOff.add(101)
  const id = await station.issue()
  await expect.poll(alarms).toEqual(Array(2).fill('alarm.undelivered unacknowledged'))
  expect((await unconfirmed(station, id)).map((line) => line.replace(/ \w+$/, ''))).toEqual(['tetra 101', 'sirens 2'])
  ends.sirens.dead.clear()
  ends.radio.switchedOff.clear()
  clock.shift = HOUR
  await expect.poll(() => unconfirmed(station, id)).toEqual([])
  expect([ends.sirens.obeyed.length, ends.radio.texts.length]).toEqual([3, 2])
})

it('a device that returns after the expiry gets nothing', async () => {
  const station = await runningStation()
  const { ends, clock, output } = station
  await ends.sirenBridge.close()
  const id = await station.issue({ validMinutes: 60 })
  await expect.poll(() => distinctStates(station.writer, id)).toEqual(['confirmed', 'failed'])
  clock.shift = HOUR
  ends.sirenBridge = await listenOnLoopback(ends.sirens, ends.sirenBridge.link.port)
  await expect.poll(async () => (await output('sirens')).health.state).toBe('up')
  await expect.poll(() => distinctStates(station.writer, id)).toEqual(['confirmed', 'expired'])
  expect(ends.sirens.recording.bytes()).toHaveLength(0)
})

it('a modulator that goes away takes the confirmation back, and gets the alert again when it returns', async () => {
  const station = await runningStation()
  const { ends } = station
  const id = await station.issue()
  await expect.poll(() => unconfirmed(station, id)).toEqual([])
  await ends.television.close()
  await expect.poll(() => unconfirmed(station, id)).toEqual(['television stream failed'])
  await expect.poll(station.alarms).toContain('alarm.outputDown unacknowledged')
  ends.television = await startTelevisionSet(ends.television.destination.port)
  await expect.poll(() => unconfirmed(station, id)).toEqual([])
  expect(ends.television.receiver.emergencies).toHaveLength(1)
})

it('a correction replaces a warning that never got through, so the warning cannot sound late', async () => {
  const station = await runningStation()
  const { ends, writer } = station
  await ends.sirenBridge.close()
  const id = await station.issue()
  const correction = await station.close(id, 'false-alarm')
  ends.sirenBridge = await listenOnLoopback(ends.sirens, ends.sirenBridge.link.port)
  await expect.poll(() => distinctStates(writer, correction)).toEqual(['confirmed'])
  expect(ends.sirens.obeyed.map(({ action }) => action)).toEqual(['stop', 'stop', 'stop'])
})
