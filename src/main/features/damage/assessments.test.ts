import { v7 as uuid } from 'uuid'
import { expect, it } from 'vitest'
import { PASSWORD, refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { APANECA, call, move, register, SANTA_TECLA } from '../../../../tests/support/incidents.ts'
import { assess, damage, figuresIn, person, reportOf, rowsIn, textOf } from '../../../../tests/support/relief.ts'
import { salvadoranStation } from '../../../../tests/support/station.ts'
import { HOUR } from '../../../shared/time.ts'

async function anIncident() {
  const station = await salvadoranStation()
  const typed = call({ occurredAt: Date.now() - 5 * HOUR })
  const { id: incidentId } = await register(station.admin, typed)
  const report = (...request: Parameters<typeof reportOf> extends [unknown, ...infer Rest] ? Rest : never) =>
    reportOf(station.services().platform.store, ...request)
  const list = (client = station.admin) => client.damage.ofIncident.query({ incidentId })
  const current = async (type: string) =>
    present((await list()).find(({ state, fields }) => state === 'current' && fields.damageTypeId === type))
  return {
    ...station,
    typed,
    incidentId,
    report,
    list,
    current,
    toll: () => figuresIn(report('damage', { level: 'executive' })),
  }
}

it('reports the newest assessment, in each of the three states of a figure, and keeps the older', async () => {
  const { admin, incidentId, toll, list } = await anIncident()
  await assess(admin, incidentId, 'injured', 3)
  await assess(admin, incidentId, 'injured', 5, { material: 'Un muro', loss: 1200.5 })
  await assess(admin, incidentId, 'injured', 1, { at: Date.now() - HOUR })
  await assess(admin, incidentId, 'evacuated', 'uncounted')
  await assess(admin, incidentId, 'evacuated', 12, { site: 'Caserío Alto' })
  await assess(admin, incidentId, 'dead', 0)
  await assess(admin, incidentId, 'missing', null)
  expect(toll()).toEqual({ Dead: 0, Injured: 5, Missing: null, Evacuated: { atLeast: 12 }, 'Losses (USD)': 1200.5 })
  expect((await list()).slice(0, 3).map(({ state }) => state)).toEqual(['superseded', 'current', 'superseded'])
})

it("follows its incident's place, type and reality, unless it has a place of its own", async () => {
  const { admin, incidentId, typed, report } = await anIncident()
  await assess(admin, incidentId, 'dead', 2)
  await assess(admin, incidentId, 'dead', 1, { areaId: 'SV-SO' })
  const dead = (filter = {}) => rowsIn(report('damage', filter)).map((row) => textOf([row.Departamento, row.Dead]))
  expect(dead()).toEqual(['Ahuachapán 2', 'Sonsonate 1', 'Total 3'])

  const moved = { ...typed, id: incidentId, areaId: SANTA_TECLA, typeId: 'flood', reason: 'Era otro sitio' }
  await admin.incidents.correct.mutate({ ...moved, revision: 1, enabled: true })
  expect([dead({ typeId: 'water' }), dead({ typeId: 'landslide' })]).toEqual([
    ['La Libertad 2', 'Sonsonate 1', 'Total 3'],
    ['Total '],
  ])
  await admin.incidents.correct.mutate({ ...moved, revision: 2, enabled: false })
  expect([dead(), report('damage').notes[0]]).toEqual([['Total '], expect.stringContaining('false, 0; disabled, 1')])
  await admin.incidents.correct.mutate({ ...moved, revision: 3, enabled: true })
  expect(dead().at(-1)).toBe('Total 3')
  await move(admin, incidentId, 'false')
  expect([dead(), report('damage').notes[0]]).toEqual([['Total '], expect.stringContaining('false, 1; disabled, 0')])
  expect(await refusal(assess(admin, incidentId, 'dead', 9))).toBe('damage.falseIncident')
})

it("never supersedes a colleague's figure unseen, and saves a repeated request once", async () => {
  const { admin, writer, incidentId, list } = await anIncident()
  const mine = { ...damage('dead', 2), incidentId, id: uuid(), seenId: null }
  await admin.damage.assess.mutate(mine)
  await admin.damage.assess.mutate(mine)
  expect([
    await refusal(writer.damage.assess.mutate({ ...mine, id: uuid(), quantity: 1 })),
    await refusal(admin.damage.assess.mutate({ ...mine, quantity: 3 })),
    (await list()).length,
  ]).toEqual(['damage.reassessed', 'damage.alreadySaved', 1])
})

it('refuses what cannot be, and says why', async () => {
  const { admin, incidentId } = await anIncident()
  const attempts: [Parameters<typeof damage>, string][] = [
    [['dead', 1.5], 'damage.wholeNumber'],
    [['dead', -1], 'input.tooLow'],
    [['dead', 1, { people: [person(), person()] }], 'damage.tooManyPeople'],
    [['dead', null, { people: [person()] }], 'damage.tooManyPeople'],
    [['bridges', 1, { people: [person()] }], 'damage.notPeople'],
    [['dead', 1, { at: Date.now() + HOUR }], 'time.future'],
    [['dead', 1, { at: Date.now() - 6 * HOUR }], 'time.beforeIncident'],
    [['crops', 1.5], 'accepted'],
  ]
  for (const [figure, outcome] of attempts)
    expect([figure, await refusal(assess(admin, incidentId, ...figure))]).toEqual([figure, outcome])
})

it('counts a found person once, also under a total for the whole area', async () => {
  const { admin, incidentId, toll, current, report } = await anIncident()
  const lost = person({ name: 'Persona Uno', age: 41, sex: 'male' })
  await assess(admin, incidentId, 'missing', 10)
  await assess(admin, incidentId, 'injured', 2)
  const damageId = await assess(admin, incidentId, 'missing', 4, { site: 'El río', people: [lost] })
  const finding = { incidentId, damageId, who: { personId: lost.id }, outcome: 'injured', centre: 'Hospital', note: '' }
  await admin.damage.find.mutate(finding)
  expect(toll()).toMatchObject({ Missing: 9, Injured: 3 })
  expect(rowsIn(report('people'))).toMatchObject([
    { Name: 'Persona Uno', Damage: 'Injured', 'Treating centre': 'Hospital' },
  ])
  expect(await refusal(admin.damage.find.mutate(finding))).toBe('damage.reassessed')

  const unnamed = async (count: number) =>
    refusal(
      admin.damage.find.mutate({
        ...finding,
        damageId: (await current('missing')).id,
        who: { count },
        outcome: 'found',
        centre: '',
      }),
    )
  expect([await unnamed(4), await unnamed(3)]).toEqual(['damage.fewerMissing', 'accepted'])
  expect(toll()).toMatchObject({ Missing: 6, Injured: 3, 'Found unharmed': 3 })
})

it('puts a found person beside the figures of other places, which can still be corrected', async () => {
  const { admin, incidentId, toll } = await anIncident()
  const damageId = await assess(admin, incidentId, 'missing', 3)
  await assess(admin, incidentId, 'dead', 2, { site: 'Muelle' })
  await admin.damage.find.mutate({ incidentId, damageId, who: { count: 1 }, outcome: 'dead', centre: '', note: '' })
  expect(toll()).toMatchObject({ Missing: 2, Dead: 3 })
  await assess(admin, incidentId, 'dead', 0, { site: 'Muelle' })
  expect(toll()).toMatchObject({ Missing: 2, Dead: 1 })
})

it('refuses to undo half of a finding', async () => {
  const { admin, incidentId, toll, current } = await anIncident()
  const lost = person()
  const damageId = await assess(admin, incidentId, 'missing', 1, { people: [lost] })
  await admin.damage.find.mutate({
    incidentId,
    damageId,
    who: { personId: lost.id },
    outcome: 'dead',
    centre: '',
    note: '',
  })
  const disable = async (type: string) => {
    const { id, fields, revision } = await current(type)
    return refusal(
      admin.damage.correct.mutate({ ...fields, id, incidentId, revision, enabled: false, reason: 'Era otra persona' }),
    )
  }
  expect([await disable('missing'), await disable('dead'), await disable('missing')]).toEqual([
    'damage.personTwice',
    'accepted',
    'accepted',
  ])
  expect(toll()).toMatchObject({ Missing: 1, Dead: null })
})

it('shows names only to the roles that need them, and keeps them out of the audit and every other report', async () => {
  const station = await anIncident()
  const { admin, incidentId, list, current, report, clock } = station
  const people = [person({ name: 'Nombre Reservado' })]
  await assess(admin, incidentId, 'dead', 1, { people })
  const namesFor = async (role: 'registry' | 'validation' | 'follow-up') =>
    (await list(station.person({ role }))).flatMap(({ fields }) => [
      fields.quantity,
      ...fields.people.map(({ name }) => name),
    ])
  expect([await namesFor('registry'), await namesFor('validation'), await namesFor('follow-up')]).toEqual([
    [1],
    [1],
    [1, 'Nombre Reservado'],
  ])

  clock.shift = HOUR
  const { id, fields, revision } = await current('dead')
  const correction = {
    ...fields,
    id,
    incidentId,
    revision,
    enabled: true,
    reason: 'Mal digitado',
    quantity: 2,
    people: [...people, person({ name: 'Otro Reservado' })],
  }
  const clerk = station.person({ role: 'follow-up' })
  expect(await refusal(clerk.damage.correct.mutate(correction))).toBe('correction.needsAuthoriser')
  await clerk.damage.correct.mutate({ ...correction, authoriser: { userName: 'jefatura', password: PASSWORD } })
  expect(await refusal(admin.damage.correct.mutate({ ...correction, quantity: 3 }))).toBe('record.changed')
  expect(rowsIn(report('audit'))).toMatchObject([
    {
      'What changed': "Quantity: 1 → 2; People's records changed: 0 → 1",
      'Authorised by': 'Jefatura de turno',
      Reason: 'Mal digitado',
    },
  ])
  const others = (['incident', 'damage-detail', 'audit', 'situation'] as const).map((name) =>
    report(name, { recordId: incidentId }),
  )
  expect(JSON.stringify([others, await admin.audit.list.query({ kind: 'corrections' })])).not.toContain('Reservado')
})

it("takes the catalogue's own types, whose unit cannot change under saved figures", async () => {
  const { admin, incidentId, toll, filer } = await anIncident()
  const type = {
    category: 'productive',
    name: 'Camaroneras',
    nameInEnglish: 'Shrimp ponds',
    unit: 'ha',
    enabled: true,
  } as const
  const { id } = await admin.damage.saveType.mutate(type)
  await assess(admin, incidentId, id, 0.1)
  await filer().importFile('damage', `Zona;Camaroneras (ha)\nTacuba;0,2`)
  expect(toll()).toMatchObject({ 'Shrimp ponds (ha)': 0.3 })
  const seen = { id, revision: 1 }
  expect(await refusal(admin.damage.saveType.mutate({ ...type, seen, unit: 'm' }))).toBe('damage.typeFixed')
  await admin.damage.saveType.mutate({ ...type, seen, enabled: false })
  expect(await refusal(assess(admin, incidentId, id, 1, { areaId: APANECA, site: 'Otra' }))).toBe('record.disabled')
})
