import { expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { arm } from '../../../../tests/support/coast.ts'
import { present } from '../../../../tests/support/files.ts'
import { runningStation, salvadoranStation } from '../../../../tests/support/station.ts'
import { writeNdbc } from '../../../protocols/dart/ndbc.ts'
import { blankSource } from '../../../shared/sources.ts'
import { DAY, HOUR, MINUTE } from '../../../shared/time.ts'
import { rate } from '../../../shared/tsunami/quakes.ts'
import { inventedTsunami } from '../../demo/coast.ts'
import { coastOf } from '../buoys/index.ts'

it.each([
  [7.0, 10, 50, 'information'],
  [6.5, 104, 50, 'information'],
  [7.1, 10, 300, 'near'],
  [7.5, 10, 301, 'information'],
  [7.6, null, 900, 'near'],
  [8.0, 100, 50, 'information'],
  [7.9, 30, 14_000, 'distant'],
  [6.4, 10, 10, 'none'],
])('rates magnitude %f at a depth of %s km, %i km away, as %s', (magnitude, depthKm, km, rating) => {
  expect(rate({ magnitude, depthKm }, km, coastOf('EC').ratings)).toBe(rating)
})

it('follows an earthquake from a feed through its revision, with arrivals, isochrones, an alarm and a draft', async () => {
  const station = await runningStation({ wired: false })
  const { sources, layers } = station.services()
  const source = sources.get(
    sources.save(undefined, { ...blankSource('earthquakes'), name: 'Sismos' }, { actor: 'folder-owner' }),
  )
  const at = Math.floor(Date.now() / MINUTE) * MINUTE
  const publish = (magnitude: number) =>
    layers.load(
      source,
      Buffer.from(
        `#EventID|Time|Latitude|Longitude|Depth/km|Magnitude\na|${new Date(at).toISOString()}|-36.1|-72.9|23|${magnitude}\nb|${new Date(at - 3 * DAY).toISOString()}|0|-81|10|8`,
      ),
    )
  const quakes = () => station.writer.tsunami.quakes.query()
  await publish(7.4)
  await expect.poll(quakes).toMatchObject([{ rating: 'information', source: 'Sismos' }])
  await publish(8.8)
  await expect.poll(() => station.alarms()).toEqual(['alarm.quakeDistant unacknowledged'])

  const [{ id, arrivals } = present<never>(undefined)] = await quakes()
  const hoursTo = (town: string) =>
    (present(arrivals.find(({ name, areaId }) => name === town && areaId)).at - at) / HOUR
  expect([hoursTo('Salinas'), hoursTo('Esmeraldas')]).toEqual([expect.closeTo(5.2, 0), expect.closeTo(6, 0)])
  expect(
    (await station.writer.tsunami.isochrones.query({ id, isRecord: false })).map(({ minutes }) => minutes),
  ).toContain(300)
  const draft = await station.writer.tsunami.draftForQuake.mutate({ id })
  expect((await station.writer.alerts.view.query(draft)).summary.areaIds).toHaveLength(6)
  await station.writer.tsunami.dismissQuake.mutate({ id, reason: 'Sin amenaza' })
  await expect.poll(() => station.alarms()).toEqual(['alarm.quakeDistant returned'])
})

it('rates a typed earthquake by the edited table, and one in the other ocean as no threat', async () => {
  const station = await salvadoranStation()
  const quake = { at: Date.now(), position: [-89.5, 12.8] as [number, number], magnitude: 6.8, depthKm: 15, place: '' }
  expect(await refusal(station.writer.tsunami.typeQuake.mutate({ ...quake, at: Date.now() + HOUR }))).toBe(
    'quake.badTime',
  )
  await station.writer.tsunami.typeQuake.mutate(quake)
  await station.writer.tsunami.typeQuake.mutate({ ...quake, position: [-84, 17], magnitude: 7.7 })
  const settings = await station.admin.tsunami.settings.query()
  await station.admin.tsunami.saveSettings.mutate({
    ...settings,
    ratings: [...settings.ratings, { fromMagnitude: 6.7, shallowerThanKm: 50, withinKm: 150, rating: 'near' }],
  })
  await expect
    .poll(async () =>
      (await station.writer.tsunami.quakes.query()).map(({ rating, forecast }) => `${rating} ${forecast}`).sort(),
    )
    .toEqual(['information unreached', 'near ready'])
  await expect.poll(() => station.alarms()).toEqual(['alarm.quakeNear unacknowledged'])
})

it('replays a record only in exercise mode, shows nothing ahead of its clock, and never sends', async () => {
  const station = await runningStation()
  await arm(station, 'EC-manta', { policy: 'frame' })
  const originAt = Date.UTC(2025, 0, 5)
  const from = Buffer.from(writeNdbc(inventedTsunami(originAt)))
  const { id } = await station
    .services()
    .seaRecords.add('Ensayo', { from, site: { position: [-81.75, -1.17], quake: null } })
  await station.restart()
  const { tsunami } = station.writer
  expect(await refusal(tsunami.startReplay.mutate({ id, speed: 60 }))).toBe('replay.needsExercise')
  await station.admin.profile.startExercise.mutate()
  await tsunami.startReplay.mutate({ id, speed: 0, from: originAt + 20 * MINUTE })
  const { events, span } = await tsunami.record.query({ id })
  expect([events.map(({ kind }) => kind).includes('tsunami'), span?.[1]]).toEqual([false, originAt + 20 * MINUTE])

  await tsunami.setReplaySpeed.mutate({ speed: 1800 })
  await expect.poll(() => tsunami.detections.query()).toMatchObject([{ exercise: true, outcome: 'replayed' }])
  expect(await station.writer.alerts.list.query()).toMatchObject([{ state: 'draft', exercise: true }])
  await station.admin.profile.endExercise.mutate()
  await expect.poll(() => tsunami.replay.query()).toBeNull()
})
