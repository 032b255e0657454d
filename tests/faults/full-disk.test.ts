import { v7 as uuid } from 'uuid'
import { expect, it, onTestFinished } from 'vitest'
import { systemClock } from '../../src/main/platform/clock.ts'
import { verifyJournal } from '../../src/main/platform/journal/verify.ts'
import { readOpenStore } from '../../src/main/platform/store/store.ts'
import { startFarEnds } from '../../src/main/simulators/far-ends.ts'
import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'
import { HOUR, MINUTE } from '../../src/shared/time.ts'
import { approve, distinctStates, refusal, states, submit } from '../support/client.ts'
import { IS_FULL_RUN } from '../support/fault-run.ts'
import { register } from '../support/incidents.ts'
import { radioStation } from '../support/radio.ts'
import { servedStation } from '../support/served-station.ts'
import { liveOutputs, setUpStation } from '../support/set-up.ts'
import { smallDisk } from '../support/small-disk.ts'
import { runningStation, type RunningStation } from '../support/station.ts'

/** For what needs the station's clock moved: every write fails, as on a full disk. */
const refuseWrites = ({ services }: RunningStation, isRefused = true) =>
  services().platform.store.run(`PRAGMA query_only = ${Number(isRefused)}`)

it.runIf(IS_FULL_RUN)('keeps consoles signed in while nothing can be written', async () => {
  const station = await runningStation({ wired: false })
  refuseWrites(station)
  station.clock.shift = 2 * HOUR
  expect(await refusal(station.writer.alerts.list.query())).toBe('accepted')
})

it.runIf(IS_FULL_RUN)(
  'goes on retrying, confirming and expiring deliveries while nothing can be written, and stores it all afterwards',
  async () => {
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
  },
)

it.runIf(IS_FULL_RUN)(
  'takes a radio message that left while nothing could be written to its end, and sends it once',
  async () => {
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
  },
)

it.runIf(process.platform === 'linux')(
  'on a full disk it says so, raises other alarms, takes nothing that it cannot keep, and recovers',
  async ({ annotate }) => {
    const disk = smallDisk()
    const ends = await startFarEnds(systemClock, 2)
    onTestFinished(() => ends.close())
    const station = await servedStation(disk.folder)
    const { writer, approver } = await setUpStation(station.url, liveOutputs(ends))
    await approver.equipment.saveSettings.mutate({ alarmDelaySeconds: 1 })
    const live = await approve(approver, await submit(writer))
    await expect.poll(() => distinctStates(writer, live)).toEqual(['confirmed'])
    const waiting = await submit(writer, { area: { areaIds: ['EC-E'] } })
    const alarms = async () =>
      (await approver.alarms.list.query()).map(({ message, state }) => `${message.code} ${state}`)

    disk.fill(station.pid())
    const cause = disk.isMounted ? 'station.diskFull' : 'station.unexpected'
    // The database's log may have some room left inside it.
    let [taken, answer] = [-1, 'accepted']
    for (; answer === 'accepted' && taken < 500; taken++) answer = await refusal(register(approver, { areaId: 'EC-M' }))
    for (let turn = 0; turn < 50; turn++)
      await refusal(approver.equipment.saveSettings.mutate({ alarmDelaySeconds: 1 }))
    expect([answer, await refusal(approve(approver, waiting))]).toEqual([cause, cause])
    await ends.radioBridge.close()
    const expected = ['cannotStore', 'outputDown', ...(disk.isMounted ? ['disk'] : [])]
    await expect.poll(alarms).toEqual(expect.arrayContaining(expected.map((code) => `alarm.${code} unacknowledged`)))
    await approver.alarms.silence.mutate()
    expect((await approver.alarms.list.query()).filter(({ silenced }) => !silenced)).toEqual([])
    expect([await states(writer, waiting), ends.sirens.obeyed.length]).toEqual([{}, 3])

    // A limit on the process would end with it.
    if (disk.isMounted) {
      await station.kill()
      ends.television.receiver.text = []
      await station.start()
      await expect.poll(() => ends.television.receiver.text[0]).toMatch(/^Alerta de tsunami/)
      await expect.poll(alarms).toContain('alarm.cannotStore unacknowledged')
    }

    disk.free(station.pid())
    ends.radioBridge = await listenOnLoopback(ends.radio, ends.radioBridge.link.port)
    await approve(approver, waiting)
    await expect.poll(() => distinctStates(writer, waiting)).toEqual(['confirmed'])
    await expect.poll(async () => (await alarms()).filter((alarm) => !alarm.endsWith('returned'))).toEqual([])
    expect(
      readOpenStore(disk.folder, (store) => [
        store.number('SELECT count(*) FROM incidents'),
        verifyJournal(store).intact,
        store.all('PRAGMA integrity_check'),
      ]),
    ).toEqual([taken, true, [{ integrity_check: 'ok' }]])
    expect(station.stderr()).toBe('')
    await annotate(disk.isMounted ? 'on a tmpfs' : 'under a limit on file size')
  },
)
