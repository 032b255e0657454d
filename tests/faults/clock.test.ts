import { expect, it } from 'vitest'
import { writeStandard } from '../../src/protocols/dart/dart2.ts'
import { DAY, HOUR, MINUTE, SECOND } from '../../src/shared/time.ts'
import { distinctStates, refusal, states } from '../support/client.ts'
import { arm, mooredBuoy, waveMessages } from '../support/coast.ts'
import { IS_FULL_RUN } from '../support/fault-run.ts'
import { present } from '../support/files.ts'
import { MAIL_IN, mailTo } from '../support/mail.ts'
import { radioStation } from '../support/radio.ts'
import { setClockBy } from '../support/set-clock.ts'
import { runningStation, type RunningStation } from '../support/station.ts'
import { freePort } from '../support/ports.ts'

const YEAR = 365 * DAY

/** Not through a console, whose session is another test's subject. */
const standing = ({ services }: RunningStation) =>
  services()
    .alarms.list()
    .filter(({ state }) => state === 'unacknowledged')
    .map(({ message }) => message.code)
const areasWoken = ({ ends }: RunningStation) => ends.television.receiver.emergencies.length

it('keeps open consoles signed in when the clock is set ahead, and lets no session outlast a day when it is set back', async () => {
  const station = await runningStation({ wired: false })
  setClockBy(station, YEAR)
  expect(await refusal(station.writer.alerts.list.query())).toBe('accepted')
  setClockBy(station, -2 * YEAR)
  expect(await refusal(station.writer.alerts.list.query())).toBe('accepted')
  station.clock.shift = DAY + HOUR
  expect(await refusal(station.writer.alerts.list.query())).toBe('access.signedOut')
})

it('takes an alert back on air when a clock that had expired it is put right, unless it has been ended', async () => {
  const station = await runningStation()
  const { writer, ends } = station
  const ended = await station.issue({ area: { areaIds: ['EC-E'] } })
  await expect.poll(() => distinctStates(writer, ended)).toEqual(['confirmed'])
  ends.sirens.dead.add(2)
  const id = await station.issue()
  await expect.poll(() => states(writer, id)).toMatchObject({ 'television stream': 'confirmed', 'sirens 2': 'failed' })

  setClockBy(station, YEAR)
  await expect.poll(() => areasWoken(station)).toBe(0)
  expect(await states(writer, id)).toMatchObject({ 'sirens 2': 'expired' })
  station.services().outbox.replace(ended, [])
  ends.sirens.dead.clear()
  setClockBy(station, -YEAR)
  await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
  await expect.poll(() => ends.television.receiver.emergencies).toMatchObject([{ areas: [0xa01] }])
  expect(ends.sirens.obeyed.map(({ siren }) => siren).sort((a, b) => a - b)).toEqual([1, 2, 3, 4])
})

it.runIf(IS_FULL_RUN)(
  'takes an alert off the air on time when the clock is set back, also after a restart',
  async () => {
    const station = await runningStation()
    for (const isRestarted of [false, true]) {
      const id = await station.issue({ validMinutes: 60 })
      await expect.poll(() => states(station.writer, id)).toMatchObject({ 'television stream': 'confirmed' })
      const isOnAir = () => {
        const { outbox } = station.services()
        outbox.dispatch()
        return outbox.deliveries.ofMessage(id).some(({ releasedAt }) => releasedAt === null)
      }
      setClockBy(station, -YEAR)
      if (isRestarted) await station.restart()
      expect(isOnAir()).toBe(true)
      station.clock.shift += 50 * MINUTE
      expect(isOnAir()).toBe(true)
      station.clock.shift += 11 * MINUTE
      expect(isOnAir()).toBe(false)
      await expect.poll(() => areasWoken(station)).toBe(0)
    }
  },
)

it('tells of a jump and of each alert that it expired, of a clock that starts behind, and never of time passing', async () => {
  const station = await runningStation()
  await station.issue({ validMinutes: 60 })
  station.clock.shift = 55 * MINUTE
  await expect.poll(() => standing(station)).toEqual(['alarm.expiring'])
  setClockBy(station, HOUR)
  await expect.poll(() => standing(station).sort()).toEqual(['alarm.clockAhead', 'alarm.expiredByClock'])
  setClockBy(station, -HOUR)
  await expect.poll(() => standing(station)).toEqual(['alarm.expiring'])

  await station.restart(() => Promise.resolve().then(() => setClockBy(station, -YEAR)))
  await expect.poll(() => standing(station)).toEqual(['alarm.clockBehind'])
  station.clock.shift += HOUR
  await expect.poll(() => standing(station)).toEqual([])
})

it.runIf(IS_FULL_RUN)(
  'still raises the alarms of a silent siren and of a dead output after the clock is set back',
  async () => {
    const station = await runningStation()
    const { ends, admin } = station
    await admin.equipment.saveSettings.mutate({ ...station.services().equipment.settings.get(), alarmDelaySeconds: 60 })
    await ends.radioBridge.close()
    await expect.poll(async () => (await station.output('tetra')).health.state).toBe('down')
    setClockBy(station, -YEAR)
    await station.output('tetra')
    station.clock.shift += MINUTE
    await expect.poll(() => standing(station)).toContain('alarm.outputDown')
    ends.sirens.dead.add(2)
    await station.issue()
    await expect.poll(() => standing(station)).toContain('alarm.undelivered')
  },
)

it.runIf(IS_FULL_RUN)('gives a countdown its own length, whichever way the clock is set', async () => {
  const station = await runningStation()
  const { services, clock, ends } = station
  const buoy = await mooredBuoy(station)
  await arm(station, buoy.id, { policy: 'countdown', countdownSeconds: 300 })
  await buoy.say(...waveMessages(clock.now()))
  const counting = () =>
    services()
      .detections.latched()
      .find(({ outcome }) => outcome === 'counting')
  const minutesLeft = () => Math.ceil(((counting()?.dueAt ?? NaN) - clock.now()) / MINUTE)
  for (const jump of [6 * MINUTE, YEAR, -2 * YEAR]) {
    setClockBy(station, jump)
    await expect.poll(minutesLeft).toSatisfy((minutes: number) => minutes >= 3 && minutes <= 5)
  }
  expect(services().messages.issuedCount()).toBe(0)
  clock.shift = 301 * SECOND
  await expect.poll(() => ends.sirens.obeyed).toHaveLength(3)
})

it.runIf(IS_FULL_RUN)('neither floods nor stops the backups when the newest is dated in the future', async () => {
  const station = await runningStation({ wired: false })
  const { backups } = station.services()
  const afterSchedule = async () => {
    await backups.keepSchedule()
    return (await backups.list()).length
  }
  setClockBy(station, YEAR)
  await expect.poll(afterSchedule).toBe(1)
  setClockBy(station, -YEAR)
  await expect.poll(afterSchedule).toBe(2)
  expect(await afterSchedule()).toBe(2)
  station.clock.shift = DAY
  expect(await afterSchedule()).toBe(3)
})

it.runIf(IS_FULL_RUN)(
  "keeps a radio message's time to be sent, and gives up after it, whichever way the clock is set",
  async () => {
    const station = await radioStation()
    const { terminal, send, clock, services } = station
    await terminal.unplug()
    const id = await send(101, 'Abran el albergue')
    const { traffic, settings } = services().gateway
    const sending = () => present(traffic.sendings('WHERE message_id = ?', id)[0])
    const retryMs = settings.get().retryMinutes * MINUTE
    for (const jump of [3 * retryMs, -YEAR]) {
      setClockBy(station, jump)
      await expect.poll(() => Math.round(((sending().deadline ?? NaN) - clock.now()) / retryMs)).toBe(1)
    }
    clock.shift = retryMs
    await expect.poll(sending).toMatchObject({ state: 'failed', evidence: { code: 'radio.gaveUp' } })
  },
)

it.runIf(IS_FULL_RUN)('deletes no history for a clock set ahead, until it has stayed so for a day', async () => {
  const station = await radioStation()
  const { services, send, clock } = station
  const count = (table: string) => services().platform.store.number(`SELECT count(*) FROM ${table}`)
  await (await mooredBuoy(station)).say(writeStandard(clock.now() - 2 * HOUR, [4000, 4001, 4002, 4003], 14))
  await send(101, 'Abran el albergue')
  // Every periodic task runs at once, however seldom it is due.
  const tasks: (() => void)[] = []
  const every = clock.every.bind(clock)
  clock.every = (milliseconds, task) => (tasks.push(task), every(milliseconds, task))
  await station.restart()
  const afterTasks = () => {
    for (const task of [...tasks]) task()
    return ['radio_messages', 'frames', 'sea_samples'].map(count)
  }
  setClockBy(station, 5 * YEAR)
  expect(afterTasks()).toEqual([1, 1, 4])
  clock.shift = DAY + HOUR
  expect(afterTasks()).toEqual([0, 0, 0])
})

it.runIf(IS_FULL_RUN)(
  'lets no shelf and no public drill last for ever, nor a buoy go unmissed, when the clock is set back',
  async () => {
    const station = await runningStation()
    const { admin, ends, services, clock } = station
    await (await mooredBuoy(station)).say(writeStandard(clock.now() - 2 * HOUR, [4000, 4001, 4002, 4003], 14))
    const { id } = await station.output('sirens')
    await admin.profile.startExercise.mutate()
    await admin.equipment.openToPublicDrill.mutate({ id, hours: 1 })
    await ends.radioBridge.close()
    await expect.poll(() => ((clock.shift += SECOND), standing(station))).toEqual(['alarm.outputDown'])
    const { key } = present(services().alarms.list()[0])
    await admin.alarms.shelve.mutate({ key, reason: 'Cambio de antena', minutes: 30 })

    setClockBy(station, -YEAR)
    await expect.poll(() => standing(station)).toEqual(expect.arrayContaining(['alarm.outputDown', 'alarm.buoySilent']))
    expect(await refusal(station.issue())).toBe('draft.noDelivery')
  },
)

it.runIf(IS_FULL_RUN)(
  "takes neither a radio's text for a repeat, nor a letter for one too many, after the clock is set back",
  async () => {
    const station = await radioStation()
    const { handsets, addDevice, lines, settled } = station
    const port = await freePort()
    await addDevice('mail-in', {
      ...MAIL_IN,
      perHour: 1,
      source: { kind: 'smtp', host: '127.0.0.1', port, clients: [] },
    })
    for (const total of [1, 2]) {
      handsets.transmit({ from: 102, service: 12, bytes: Buffer.from('\x02\x01Recibido') })
      await settled()
      expect([(await lines(102)).length, await mailTo(port, { text: `Carta ${total}` })]).toEqual([total, 250])
      setClockBy(station, -YEAR)
    }
  },
)
