import { expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { register, SANTA_TECLA } from '../../../../tests/support/incidents.ts'
import { census, figuresIn, openShelter, reportOf, rowsIn, shelter } from '../../../../tests/support/relief.ts'
import { runningStation, salvadoranStation } from '../../../../tests/support/station.ts'
import { DAY, HOUR } from '../../../shared/time.ts'

it('gives a code of type, place and running number, which an edit never changes', async () => {
  const { admin, services } = await salvadoranStation()
  const { prefix } = services().profile.get()
  const survey = { totalArea: 300.5, roofedArea: 120, toilets: 4, road: 'dirt', roofState: 'worn' }
  const { id } = await admin.shelters.save.mutate(shelter({ survey }))
  await admin.shelters.save.mutate(shelter())
  await admin.shelters.save.mutate(shelter({ type: 'church', areaId: SANTA_TECLA }))
  const edit = { ...shelter({ type: 'hall', survey: { ...survey, toilets: undefined } }), seen: { id, revision: 1 } }
  await admin.shelters.save.mutate(edit)
  expect((await admin.shelters.list.query({})).rows.map(({ code }) => code).sort()).toEqual(
    ['ESC-SLV0102-?-001', 'ESC-SLV0102-?-002', 'IGL-SLV0511-?-001'].map((code) => code.replace('?', prefix)),
  )
  expect([
    await refusal(admin.shelters.save.mutate(edit)),
    await refusal(admin.shelters.save.mutate(shelter({ survey: { totalArea: 10, roofedArea: 11 } }))),
    await refusal(admin.shelters.save.mutate(shelter({ survey: { roofState: 'yes' } }))),
    await refusal(admin.shelters.save.mutate(shelter({ position: [13.86, -89.8] }))),
  ]).toEqual(['record.changed', 'shelter.roofTooLarge', 'input.invalid', 'position.abroad'])

  const { store } = services().platform
  const answers = reportOf(store, 'shelter', { recordId: id }).sections.flatMap((section) =>
    section.kind === 'facts' ? section.facts : [],
  )
  expect(Object.fromEntries(answers)).toMatchObject({
    'Total area (m²)': 300.5,
    'Road type': 'Dirt',
    'Condition of the roof': 'Worn',
    Toilets: 'Not known',
  })
  expect(rowsIn(reportOf(store, 'audit'), 'Accounts')[0]?.['What changed']).toBe(
    'Type: School → Community hall; Toilets: 4 → (empty)',
  )
})

it('opens, counts and closes, and reports a period as it stood then', async () => {
  const { admin, services } = await salvadoranStation()
  const ids = await openShelter(admin)
  const ago = (hours: number) => Date.now() - hours * HOUR
  const groups = [{ from: 0, to: 4, female: 6, male: 4 }]
  await admin.shelters.count.mutate({ ...census(30, { at: ago(2), groups, families: 9 }), ...ids })
  await admin.shelters.count.mutate({ ...census(120, { at: ago(20) }), ...ids })
  expect(await admin.shelters.inUse.query()).toMatchObject([{ people: 40, capacity: 100 }])
  expect([
    await refusal(admin.shelters.open.mutate({ ...ids, eventId: 'daily', openedAt: ago(0) })),
    await refusal(admin.shelters.count.mutate({ ...census(1, { at: ago(30) }), ...ids })),
    await refusal(admin.shelters.count.mutate({ ...census(1, { families: 2 }), ...ids })),
    await refusal(admin.shelters.close.mutate({ ...ids, closedAt: ago(3) })),
    await refusal(admin.shelters.save.mutate({ ...shelter({ enabled: false }), seen: { id: ids.id, revision: 1 } })),
    await refusal(admin.shelters.close.mutate({ ...ids, closedAt: ago(1) })),
    await refusal(admin.shelters.close.mutate({ ...ids, closedAt: ago(1) })),
    await refusal(admin.shelters.open.mutate({ ...ids, eventId: 'daily', openedAt: ago(5) })),
  ]).toEqual([
    'shelter.alreadyOpen',
    'shelter.outsideStay',
    'shelter.tooManyFamilies',
    'shelter.censusOutside',
    'shelter.closeFirst',
    'accepted',
    'shelter.notOpen',
    'shelter.overlaps',
  ])

  const used = (filter = {}) => reportOf(services().platform.store, 'shelters-used', filter)
  expect(figuresIn(used())).toMatchObject({
    'Shelters used': 1,
    'Open shelters': 0,
    'People at the last census': 40,
    'People sheltered': null,
  })
  expect(figuresIn(used({ to: ago(10) }))).toMatchObject({
    'Open shelters': 1,
    'People sheltered': 120,
    'Over capacity': 1,
  })
  expect(figuresIn(used({ from: ago(0.5) }))['Shelters used']).toBe(0)
  expect(rowsIn(used(), 'People at').map(Object.values)).toEqual([
    ['0 to 4 years', 6, 4, 10],
    ['Not broken down', 0, 0, 30],
    ['Total', 6, 4, 40],
  ])
})

it('corrects a census or an opening with a reason, for the audit', async () => {
  const { admin } = await salvadoranStation()
  const ids = await openShelter(admin, {}, 800)
  const stay = present((await admin.shelters.view.query(ids)).stays[0])
  const { id: censusId, fields } = present(stay.censuses[0])
  const correction = { ...ids, revision: 1, enabled: true, reason: 'Sobraba un cero' }
  await admin.shelters.correctCensus.mutate({ ...fields, ...correction, censusId, unsorted: 80 })
  expect(await admin.shelters.inUse.query()).toMatchObject([{ people: 80 }])
  await admin.shelters.correctStay.mutate({ ...stay.fields, ...correction, enabled: false })
  expect(await admin.shelters.inUse.query()).toEqual([])
  expect(await admin.audit.list.query({ kind: 'corrections' })).toMatchObject([
    { part: 'stay', changes: [{ field: 'enabled', after: false }] },
    { part: 'census', changes: [{ field: 'unsorted' }, { field: 'people', before: 800, after: 80 }] },
  ])
})

it("keeps an exercise's openings apart from real ones", async () => {
  const { admin, services } = await salvadoranStation()
  const { id } = await openShelter(admin, {}, 10)
  await admin.profile.startExercise.mutate()
  await admin.shelters.open.mutate({ id, eventId: 'daily', openedAt: Date.now() })
  const stayId = present((await admin.shelters.view.query({ id })).stays[1]).id
  await admin.shelters.count.mutate({ ...census(70), id, stayId })
  const sheltered = (exercise: boolean) =>
    figuresIn(reportOf(services().platform.store, 'shelters', {}, null, exercise))['People sheltered']
  await admin.profile.endExercise.mutate()
  expect([sheltered(false), sheltered(true), await admin.shelters.inUse.query()]).toMatchObject([
    10,
    70,
    [{ people: 10 }],
  ])
})

it('offers the nearest shelters that have room', async () => {
  const { admin } = await salvadoranStation()
  const at = (km: number): [number, number] => [-89.8, 13.86 + km / 111.2]
  await openShelter(admin, { name: 'Lleno', position: at(1) }, 100)
  await admin.shelters.save.mutate(shelter({ name: 'Anulado', position: at(1), enabled: false }))
  await admin.shelters.save.mutate(shelter({ name: 'Sin capacidad', position: at(1), capacity: null }))
  await admin.shelters.save.mutate(shelter({ name: 'Sin coordenadas', areaId: SANTA_TECLA }))
  await admin.shelters.save.mutate(shelter({ name: 'Cerrado', position: at(-3) }))
  await openShelter(admin, { name: 'Con cupo', position: at(2) }, 99)
  const { id } = await register(admin, { position: at(0) })
  const near = await admin.shelters.nearest.query({ incidentId: id })
  expect(near.map(({ name, km, isExact }) => [name, Math.round(km), isExact])).toEqual([
    ['Con cupo', 2, true],
    ['Cerrado', 3, true],
    ['Sin coordenadas', 60, false],
  ])
})

it("warns while one is over capacity or inside a live alert's area, with one alarm for the alert", async () => {
  const station = await runningStation()
  const { admin, clock } = station
  const shown = async () =>
    (await admin.alarms.list.query()).filter(({ state }) => state === 'unacknowledged').map(({ message }) => message)
  const coast = await openShelter(admin, { name: 'Costa', areaId: 'EC-1308', position: [-80.72, -0.96] }, 101)
  await openShelter(admin, { name: 'Vecino', areaId: 'EC-1308', position: [-80.73, -0.97] }, 100)
  await openShelter(admin, { name: 'Interior', areaId: 'EC-1303', position: [-80.09, -0.69] })
  await station.issue({
    area: { areaIds: [], description: 'Manta', circles: [{ centre: [-80.72, -0.95], radiusKm: 10 }] },
  })
  await expect.poll(shown).toHaveLength(2)
  expect(await shown()).toEqual(
    expect.arrayContaining([
      { code: 'alarm.shelterFull', params: { name: 'Costa', people: 101, capacity: 100 } },
      { code: 'alarm.sheltersInAlert', params: { name: 'Manabí', event: 'Tsunami', total: 2 } },
    ]),
  )
  const exposed = async () => (await admin.shelters.inUse.query()).filter(({ alerts }) => alerts.length > 0).length
  expect(
    rowsIn(reportOf(station.services().platform.store, 'situation'), 'Shelters that').map((row) => row.Reason),
  ).toEqual(['Over capacity. Inside an alert: Tsunami', 'Inside an alert: Tsunami'])
  await station.issue({ area: { areaIds: ['EC-M'] } })
  expect(await exposed()).toBe(3)

  await admin.shelters.count.mutate({ ...census(60), ...coast })
  clock.shift = DAY / 2
  await expect.poll(shown).toEqual([])
  expect(await exposed()).toBe(0)
})
