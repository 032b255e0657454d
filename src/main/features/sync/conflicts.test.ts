import { expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { APANECA, move, register } from '../../../../tests/support/incidents.ts'
import { enrolledStations, meet } from '../../../../tests/support/network.ts'
import { assess, census, figuresIn, reportOf, shelter } from '../../../../tests/support/relief.ts'
import { liveOutputs } from '../../../../tests/support/set-up.ts'
import type { RunningStation } from '../../../../tests/support/station.ts'

const conflictsAt = ({ admin }: RunningStation) => admin.sync.conflicts.query({})
const summaryAt = (station: RunningStation) => figuresIn(reportOf(station.services().platform.store, 'situation'))

async function settle(station: RunningStation, kind: string, value: string | number) {
  const { incident, key, sides } = present((await conflictsAt(station)).find((each) => each.kind === kind))
  const choice = {
    incidentId: incident.id,
    key,
    seen: sides.map(({ partId }) => partId),
    reason: 'Confirmado en el lugar',
  }
  await station.admin.sync.settle.mutate({ ...choice, chosen: sides.findIndex((side) => side.value === value) })
  return { ...choice, chosen: 0 }
}

it('keeps both of two states and two casualty figures until a person settles them, and joins the rest unasked', async () => {
  const [centre, kit] = await enrolledStations('SV', { name: 'Kit' })
  const { id } = await register(centre.admin)
  await move(centre.admin, id, 'unanswered')
  await assess(centre.admin, id, 'dead', 10)
  await meet(centre, kit)
  const { fields } = await kit.admin.incidents.view.query({ id })
  const correction = { ...fields, id, revision: 1, enabled: true, reason: 'Dato nuevo' }
  for (const [{ admin }, state, dead, injured, change] of [
    [kit, 'working', 15, 4, { landmark: 'Junto al puente', description: 'Primera' }],
    [centre, 'concluded', 13, 4, { informantName: 'Vecina', description: 'Segunda' }],
  ] as const) {
    await move(admin, id, state)
    await assess(admin, id, 'dead', dead)
    await assess(admin, id, 'injured', injured)
    await admin.incidents.correct.mutate({ ...correction, ...change })
  }
  await meet(centre, kit)

  for (const station of [centre, kit]) {
    expect(
      (await conflictsAt(station)).map(({ kind, sides }) => [
        kind,
        ...sides.map((side) => `${side.station} ${side.value}`),
      ]),
    ).toEqual([
      ['figure', 'Kit 15', 'COE de prueba 13'],
      ['state', 'Kit working', 'COE de prueba concluded'],
    ])
    const view = await station.admin.incidents.view.query({ id })
    expect([view.fields, view.items.length]).toEqual([
      { ...fields, landmark: 'Junto al puente', informantName: 'Vecina', description: 'Segunda' },
      3,
    ])
  }
  await expect.poll(kit.alarms).toContain('alarm.conflict unacknowledged')
  expect(await centre.person({ jurisdiction: 'SV-LI' }).sync.conflicts.query({})).toEqual([])

  const choice = await settle(centre, 'figure', 15)
  expect(await refusal(centre.admin.sync.settle.mutate(choice))).toBe('conflict.changed')
  await settle(kit, 'state', 'working')
  await meet(centre, kit)
  for (const station of [centre, kit])
    expect([await conflictsAt(station), summaryAt(station), station.services().incidents.get(id).state]).toMatchObject([
      [],
      { Dead: 15, Injured: 4 },
      'working',
    ])
})

it('counts once an incident that two stations registered, though both merge it, and loses nothing added meanwhile', async () => {
  const [centre, kit, third] = await enrolledStations('SV', { name: 'Kit' }, { name: 'Tercera' })
  const [first, second] = [await register(centre.admin), await register(kit.admin, { informantName: 'Vecino' })]
  await assess(centre.admin, first.id, 'dead', 2)
  await move(kit.admin, second.id, 'unanswered', 'working')
  await assess(kit.admin, second.id, 'dead', 3)
  await meet(centre, kit, third)
  expect(summaryAt(centre)).toMatchObject({ Incidents: 2, Dead: 5 })
  expect((await kit.admin.incidents.alike.query(second)).map(({ code }) => code)).toEqual([first.code])

  const reason = 'Es el mismo derrumbe'
  expect(
    await centre.admin.incidents.merge.mutate({ id: first.id, otherCode: second.code.toLowerCase(), reason }),
  ).toEqual({ id: first.id })
  expect(await kit.admin.incidents.merge.mutate({ id: second.id, otherCode: first.code, reason })).toEqual({
    id: first.id,
  })
  await assess(third.admin, second.id, 'injured', 7)
  await meet(centre, kit, third)
  const { state, items, merged } = await third.admin.incidents.view.query(first)
  expect([state, merged, items.map(({ fields }) => fields.kind).filter((kind) => kind !== 'settlement')]).toEqual([
    'working',
    [{ id: second.id, code: second.code }],
    ['call', 'validation', 'follow-up'],
  ])
  await settle(kit, 'merge', first.id)
  await meet(centre, kit, third)
  for (const station of [centre, kit, third])
    expect([await conflictsAt(station), summaryAt(station)]).toMatchObject([[], { Incidents: 1, Dead: 3, Injured: 7 }])
})

it('opens once a shelter that two stations opened, and keeps the change that each made to it', async () => {
  const [centre, kit] = await enrolledStations('SV', { name: 'Kit' })
  const { id } = await centre.admin.shelters.save.mutate(shelter())
  await meet(centre, kit)
  for (const [{ admin }, change, people] of [
    [centre, { capacity: 80 }, 30],
    [kit, { phone: '2222' }, 45],
  ] as const) {
    await admin.shelters.save.mutate({ ...shelter(change), seen: { id, revision: 1 } })
    await admin.shelters.open.mutate({ id, eventId: 'daily', openedAt: Date.now() })
    await admin.shelters.count.mutate({
      id,
      stayId: present((await admin.shelters.view.query({ id })).stays[0]).id,
      ...census(people),
    })
  }
  await meet(centre, kit)
  for (const { admin } of [centre, kit]) {
    expect(await admin.shelters.inUse.query()).toMatchObject([{ capacity: 80, people: 45 }])
    expect((await admin.shelters.view.query({ id })).fields.phone).toBe('2222')
  }
})

it('stands no radio down because another station ended its incident, and tells a person', async () => {
  const [centre, town] = await enrolledStations('SV', { name: 'Municipio' })
  await town.admin.equipment.save.mutate(present(liveOutputs(town.ends).find(({ channel }) => channel === 'tetra')))
  await town.admin.fleet.saveRadio.mutate({
    ssi: 7,
    name: 'Móvil 7',
    mailbox: '',
    areaId: null,
    enabled: true,
    listIds: [],
  })
  const { id } = await register(town.admin)
  await move(town.admin, id, 'unanswered')
  await town.admin.dispatch.send.mutate({ incidentId: id, ssis: [7], text: 'Acuda' })
  await meet(centre, town)
  await move(centre.admin, id, 'concluded')
  await meet(centre, town)
  await expect.poll(town.alarms).toContain('alarm.endedElsewhere unacknowledged')
  expect([
    town.services().dispatcher.assignments.open().length,
    (await town.admin.radio.conversation.query({ peer: { ssi: 7 } })).lines.length,
  ]).toEqual([1, 1])
})

it('asks a person when two stations each find a missing person, though their figures agree', async () => {
  const [centre, kit] = await enrolledStations('SV', { name: 'Kit' })
  const { id: incidentId } = await register(centre.admin)
  const damageId = await assess(centre.admin, incidentId, 'missing', 5)
  await meet(centre, kit)
  for (const [{ admin }, outcome] of [
    [kit, 'dead'],
    [centre, 'injured'],
  ] as const)
    await admin.damage.find.mutate({ incidentId, damageId, who: { count: 1 }, outcome, centre: '', note: '' })
  await meet(centre, kit)
  expect(await conflictsAt(kit)).toMatchObject([
    { isFinding: true, thing: { damageTypeId: 'missing' }, sides: [{ value: 4 }, { value: 4 }] },
  ])
  await assess(kit.admin, incidentId, 'missing', 3)
  await meet(centre, kit)
  expect([await conflictsAt(centre), summaryAt(centre)]).toMatchObject([[], { Missing: 3, Dead: 1, Injured: 1 }])
})

it("keeps a merged incident's damage in the smaller area that it was placed in, and counts it once", async () => {
  const [centre] = await enrolledStations('SV')
  const [wide, exact] = [
    await register(centre.admin, { areaId: 'SV-AH' }),
    await register(centre.admin, { areaId: APANECA }),
  ]
  for (const { id } of [wide, exact]) await assess(centre.admin, id, 'dead', 4)
  await centre.admin.incidents.merge.mutate({ id: wide.id, otherCode: exact.code, reason: 'Es el mismo' })
  const deadIn = (areaId: string) =>
    figuresIn(reportOf(centre.services().platform.store, 'damage', { level: 'executive', areaId })).Dead
  expect([deadIn('SV-AH'), deadIn(APANECA)]).toEqual([4, 4])
})

it("rejects only the rows of a table that lie outside the station's territory", async () => {
  const [, town] = await enrolledStations('SV', { name: 'Municipio', jurisdiction: 'SV-AH' })
  const table = 'Tipo,Fecha,Zona\nSismo,2024-06-03,Apaneca\nSismo,2024-06-03,Santa Tecla'
  expect(await town.filer().importFile('incidents', table)).toMatchObject({ imported: 1, rejected: [{ row: 3 }] })
})
