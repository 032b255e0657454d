import { expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { move, register } from '../../../../tests/support/incidents.ts'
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
