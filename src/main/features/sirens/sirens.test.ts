import { expect, it } from 'vitest'
import { approve, distinctStates, refusal, submit } from '../../../../tests/support/client.ts'
import { addSirens, beachOf, SIREN_KEY } from '../../../../tests/support/coast.ts'
import { runningStation, type RunningStation } from '../../../../tests/support/station.ts'
import { DAY, MINUTE } from '../../../shared/time.ts'
import { SatelliteModemSimulator } from '../../simulators/satellite-modem.ts'
import { BareSirenSimulator, SirenSimulator } from '../../simulators/sirens.ts'
import { radioAddress, XbeeSimulator } from '../../simulators/xbee.ts'

const GUAYAS = { area: { areaIds: ['EC-G'] } }
const board = async (station: RunningStation) => (await station.writer.sirens.board.query()).map(({ state }) => state)
const five = (value: string) => Array<string>(5).fill(value)

it.each([1, 2] as const)(
  'addresses each siren through an XBee in API mode %i, and reads its delivery status',
  async (mode) => {
    const station = await runningStation({ wired: false })
    const { xbee, obeyed } = beachOf(station, mode)
    xbee.unreachable.add(radioAddress(3))
    await addSirens(station, xbee, { path: `xbee-api${mode}` })
    const id = await station.issue(GUAYAS)
    await expect.poll(() => board(station)).toEqual(['sounding', 'sounding', 'failed', 'sounding', 'sounding'])
    expect((await station.writer.alerts.view.query({ id })).deliveries[2]?.evidence).toContainEqual(
      expect.objectContaining({ code: 'xbee.undelivered', params: { status: '21' } }),
    )
    xbee.unreachable.clear()
    await expect.poll(() => board(station)).toEqual(five('sounding'))
    station.clock.shift = 4 * MINUTE
    expect(await board(station)).toEqual(five('sounded'))
    await station.close(id, 'all-clear')
    await expect.poll(obeyed).toEqual([1, 2, 3, 4, 5].flatMap((siren) => [`${siren} warning`, `${siren} all-clear`]))
  },
)

it('never shows "handed to the satellite" as sounding, and pays for 32 bytes an order', async () => {
  const station = await runningStation({ wired: false })
  const modem = new SatelliteModemSimulator()
  await addSirens(station, modem, { path: 'satellite', satellite: { pollSeconds: 0.05 }, replySeconds: 120 })
  const id = await station.issue(GUAYAS)
  await expect.poll(() => board(station)).toEqual(five('satellite'))
  expect(await distinctStates(station.writer, id)).toEqual(['sent'])
  expect(modem.transmitted.map(({ length }) => length + 1)).toEqual([32, 32, 32, 32, 32])

  modem.reach(new SirenSimulator(SIREN_KEY, station.clock))
  for (const order of modem.transmitted) modem.onTransmit?.(order)
  await expect.poll(() => board(station)).toEqual(five('sounding'))
})

it("takes a warning back out of the modem's queue when the alert is stopped", async () => {
  const station = await runningStation({ wired: false })
  const [modem, sirens] = [new SatelliteModemSimulator(), new SirenSimulator(SIREN_KEY, station.clock)]
  modem.reach(sirens)
  await addSirens(station, modem, { path: 'satellite', satellite: { pollSeconds: 0.05 }, replySeconds: 120 })
  modem.hasSignal = false
  const id = await station.issue(GUAYAS)
  await expect.poll(() => modem.waiting).toBe(5)
  expect(await board(station)).toEqual(five('queued'))
  const stop = await station.close(id, 'false-alarm')
  await expect.poll(() => distinctStates(station.writer, stop)).toEqual(['sent'])
  modem.hasSignal = true
  await expect.poll(() => sirens.obeyed.map(({ action }) => action)).toEqual(five('stop'))
})

it('sends one bare "$" for all the sirens of a transparent link, and nothing for a test or an ending', async () => {
  const station = await runningStation({ wired: false })
  const sirens = new BareSirenSimulator()
  const outputId = await addSirens(station, sirens, {
    path: 'xbee-transparent',
    orders: 'dollar',
    key: '',
    testHours: 1,
  })
  expect((await station.admin.equipment.test.mutate({ id: outputId }))[0]?.evidence.code).toBe('siren.untestable')
  const id = await station.issue(GUAYAS)
  await expect.poll(() => board(station)).toEqual(five('unconfirmed'))
  const ending = await station.close(id, 'all-clear')
  expect((await station.writer.alerts.view.query({ id: ending })).carried).toMatchObject([
    { targets: [], warnings: [{ code: 'siren.onlySounds' }] },
  ])
  await expect.poll(() => sirens.recording.bytes().toString()).toBe('$')
})

it('addresses a bare "$" in API mode, and tests the radios without sounding', async () => {
  const station = await runningStation({ wired: false })
  const sirens = [1, 2, 3, 4].map(() => new BareSirenSimulator())
  const xbee = new XbeeSimulator(2, Object.fromEntries(sirens.map((siren, index) => [radioAddress(index + 1), siren])))
  const id = await addSirens(station, xbee, { path: 'xbee-api2', orders: 'dollar', key: '' })
  expect((await station.admin.equipment.test.mutate({ id })).map(({ ok }) => ok)).toEqual([
    true,
    true,
    true,
    true,
    false,
  ])
  await station.issue(GUAYAS)
  await expect
    .poll(() => board(station))
    .toEqual(['unconfirmed', 'unconfirmed', 'unconfirmed', 'unconfirmed', 'failed'])
  expect(sirens.map(({ soundings }) => soundings)).toEqual([1, 1, 1, 1])
})

it('finds a dead siren by its scheduled silent test, and remembers it through a restart', async () => {
  const station = await runningStation({ wired: false })
  const { xbee, obeyed } = beachOf(station, 2)
  await addSirens(station, xbee, { path: 'xbee-api2', testHours: 12 })
  const checks = async () => (await station.writer.sirens.board.query()).map(({ check }) => check?.ok)
  await expect.poll(checks).toEqual([true, true, true, true, true])
  xbee.unreachable.add(radioAddress(2))
  station.clock.shift = DAY / 2
  await expect
    .poll(() => station.services().alarms.list())
    .toMatchObject([{ message: { code: 'alarm.sirenDead', params: { name: 'Playas 2' } } }])
  await station.restart()
  expect(station.services().sirenBoard.rows()[1]?.check?.ok).toBe(false)
  xbee.unreachable.clear()
  station.clock.shift = DAY
  await expect.poll(() => station.services().alarms.list()).toMatchObject([{ state: 'returned' }])
  expect(obeyed()).toEqual([])
})

it('sounds by hand only the chosen sirens, and only once a second person approves', async () => {
  const station = await runningStation()
  const { key = '' } = (await station.writer.sirens.board.query())[1] ?? {}
  const { id } = await station.approver.sirens.draftSounding.mutate({ keys: [key], templateId: 'tsunami' })
  await station.approver.alerts.submit.mutate({ id, revision: 1 })
  expect(await refusal(approve(station.approver, id))).toBe('alert.ownApproval')
  await approve(station.admin, id)
  await expect.poll(() => station.ends.sirens.obeyed).toEqual([{ siren: 2, action: 'warning' }])
  expect((await station.writer.alerts.view.query({ id })).deliveries).toHaveLength(1)
})

it('refuses an XBee address that is missing or is the broadcast one, and leaves sirens outside the area alone', async () => {
  const station = await runningStation({ wired: false })
  const { xbee } = beachOf(station, 1)
  const withRadio = (radio: string) =>
    refusal(
      addSirens(station, xbee, {
        path: 'xbee-api1',
        sirens: [{ address: 1, name: 'A', position: [-80.39, -2.63], radio }],
      }),
    )
  expect([await withRadio(''), await withRadio('000000000000FFFF'), await withRadio('0013a200 407e0001')]).toEqual([
    'siren.badRadio',
    'siren.badRadio',
    'accepted',
  ])
  expect(await refusal(submit(station.writer, { area: { areaIds: ['EC-E'] } }))).toBe('draft.noDelivery')
})
