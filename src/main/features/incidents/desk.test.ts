import { expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { addresses, call, move, PNG, register, SANTA_TECLA, stepTo } from '../../../../tests/support/incidents.ts'
import { salvadoranStation } from '../../../../tests/support/station.ts'
import { ROLES } from '../../../shared/accounts.ts'
import { INCIDENT_STATES } from '../../../shared/incidents/lifecycle.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'

const EMERGENCY = {
  type: 'emergency',
  name: 'Tormenta',
  startsAt: Date.now(),
  description: '',
  institution: '',
  areaId: null,
  open: true,
} as const

it('saves a landslide in Apaneca with no coordinates as entered, and refuses it with no area', async () => {
  const { person } = await salvadoranStation()
  const clerk = person({ role: 'registry', userName: 'c_lopez88' })
  expect(await register(clerk)).toMatchObject({
    state: 'entered',
    code: expect.stringMatching(/^EV0-\w+-000001$/) as string,
  })
  expect(await refusal(register(clerk, { areaId: '' }))).toBe('incident.needsArea')
  expect(await addresses(clerk)).toEqual(['Senda 3, Casa #14.'])
})

it('names what is wrong with a call', async () => {
  const { admin } = await salvadoranStation()
  const wrong = [
    { occurredAt: Date.UTC(1999, 11, 31) },
    { occurredAt: Date.now() + HOUR },
    { phone: '' },
    { phone: 'no dio' },
    { address: '' },
    { typeId: 'ground' },
    { position: [13.86, -89.8] as [number, number] },
  ]
  expect(await Promise.all(wrong.map((fields) => refusal(register(admin, fields))))).toEqual([
    'time.tooOld',
    'time.future',
    'input.phone',
    'input.phone',
    'incident.needsAddress',
    'incident.needsType',
    'position.abroad',
  ])
})

it('refuses coordinates far from the area, when typed and when corrected', async () => {
  const { admin } = await salvadoranStation()
  const far = call({ position: [-89.2, 13.7] })
  const { id } = await register(admin)
  expect(await refusal(register(admin, far))).toBe('position.outsideArea')
  expect(
    await refusal(admin.incidents.correct.mutate({ ...far, id, revision: 1, enabled: true, reason: 'Llegó el GPS' })),
  ).toBe('position.outsideArea')
})

it('raises the priority of an incident when an urgent call is attached, and says so in its timeline', async () => {
  const { admin } = await salvadoranStation()
  const { id } = await register(admin, { priority: 'low' })
  await admin.incidents.addItem.mutate({
    kind: 'call',
    at: Date.now(),
    phone: '911',
    informantName: '',
    note: 'Hay heridos',
    incidentId: id,
    seenState: 'entered',
    isUrgent: true,
  })
  expect(await admin.incidents.view.query({ id })).toMatchObject({
    fields: { priority: 'high' },
    corrections: [{ reason: '911 Hay heridos', changes: [{ before: 'low' }] }],
  })
})

it('registers once a call that is saved twice', async () => {
  const { admin } = await salvadoranStation()
  const typed = call()
  expect(await admin.incidents.register.mutate(typed)).toEqual(await admin.incidents.register.mutate(typed))
  expect(await refusal(admin.incidents.register.mutate({ ...typed, address: 'Otra' }))).toBe('incident.alreadySaved')
  expect(await addresses(admin)).toHaveLength(1)
})

it('numbers incidents within their event, and a closed event takes no more', async () => {
  const { admin } = await salvadoranStation()
  const { id: eventId } = await admin.incidents.saveEvent.mutate(EMERGENCY)
  const codes = []
  for (const id of [eventId, 'daily', eventId])
    codes.push((await register(admin, { eventId: id })).code.replace(/-\w+-/, ' '))
  expect(codes).toEqual(['EV1 000001', 'EV0 000001', 'EV1 000002'])
  await admin.incidents.saveEvent.mutate({ ...EMERGENCY, open: false, seen: { id: eventId, revision: 1 } })
  expect(await refusal(register(admin, { eventId }))).toBe('incident.eventClosed')
})

it('takes a type added to the catalogue, and not one withdrawn from it', async () => {
  const { admin } = await salvadoranStation()
  const type = { categoryId: 'ground', name: 'Cárcava', nameInEnglish: 'Gully', enabled: true }
  const { id: typeId } = await admin.incidents.saveCatalogueEntry.mutate(type)
  await register(admin, { typeId })
  await admin.incidents.saveCatalogueEntry.mutate({ ...type, enabled: false, seen: { id: typeId, revision: 1 } })
  expect(await refusal(register(admin, { typeId }))).toBe('record.disabled')
  expect(await addresses(admin, { search: 'carcava' })).toHaveLength(1)
})

it('allows from each state only the steps of the lifecycle', async () => {
  const { admin } = await salvadoranStation()
  const [, ...targets] = INCIDENT_STATES
  const routes = {
    entered: [],
    unanswered: ['unanswered'],
    false: ['false'],
    mobilising: ['unanswered', 'mobilising'],
    working: ['unanswered', 'working'],
    concluded: ['unanswered', 'concluded'],
    closed: ['unanswered', 'concluded', 'closed'],
    observed: ['unanswered', 'concluded', 'observed'],
  } as const
  const allowed: Record<string, string> = {}
  for (const [from, route] of Object.entries(routes)) {
    const reached = []
    for (const to of targets) {
      const { id } = await register(admin)
      await move(admin, id, ...route)
      if ((await refusal(move(admin, id, to))) === 'accepted')
        reached.push((await admin.incidents.view.query({ id })).state)
    }
    allowed[from] = reached.join(' ')
  }
  const followUps = 'mobilising working concluded'
  expect(allowed).toEqual({
    entered: 'unanswered false',
    unanswered: followUps,
    false: '',
    mobilising: followUps,
    working: followUps,
    concluded: `${followUps} closed observed`,
    closed: '',
    observed: followUps,
  })
})

it('gives each step to its own roles', async () => {
  const { admin, person } = await salvadoranStation()
  const steps: Record<string, string> = {}
  for (const role of ROLES) {
    const [client, { id }] = [person({ role }), await register(admin)]
    const taken = []
    for (const state of ['unanswered', 'concluded', 'closed'] as const) {
      if ((await refusal(move(client, id, state))) === 'access.denied') await move(admin, id, state)
      else taken.push(stepTo(state).kind)
    }
    steps[role] = taken.join(' ')
  }
  const all = 'validation follow-up review'
  expect(steps).toEqual({
    registry: '',
    validation: 'validation',
    'follow-up': 'follow-up',
    closure: 'follow-up review',
    'daily-records': all,
    'operations-chief': all,
    administrator: all,
  })
})

it('refuses a step taken on a state that someone else has changed', async () => {
  const { admin } = await salvadoranStation()
  const { id } = await register(admin)
  await move(admin, id, 'unanswered', 'concluded')
  expect(
    await refusal(admin.incidents.addItem.mutate({ ...stepTo('mobilising'), incidentId: id, seenState: 'unanswered' })),
  ).toBe('incident.stateChanged')
})

it('offers as duplicates what is near in place, time, type and words, likeliest first', async () => {
  const { admin } = await salvadoranStation()
  const description = 'La tierra tapó la entrada de la escuela'
  await register(admin, { address: 'Caserío El Rosario' })
  await register(admin, { address: 'Senda 3', description })
  await register(admin, { address: 'Senda 3, otra ciudad', description, areaId: SANTA_TECLA })
  await register(admin, { address: 'Senda 3, hace una semana', description, occurredAt: Date.now() - 170 * HOUR })
  await register(admin, { address: 'Mercado', typeId: 'structure-fire' })
  const likely = await admin.incidents.duplicates.mutate(
    call({ address: 'senda tres', description: 'cayo tierra frente a la ESCUELA' }),
  )
  expect(likely.map(({ address }) => address)).toEqual(['Senda 3', 'Caserío El Rosario'])
})

it('goes by distance, not by area, when both reports have a position', async () => {
  const { admin } = await salvadoranStation()
  await register(admin, { address: 'Al otro lado del límite', areaId: 'SV-D0104', position: [-89.82, 13.86] })
  await register(admin, { address: 'Lejos', position: [-89.76, 13.86] })
  expect(await admin.incidents.duplicates.mutate(call({ position: [-89.818, 13.86] }))).toMatchObject([
    { address: 'Al otro lado del límite' },
  ])
})

it("counts a telephone's earlier calls however it is written, false and attached ones included", async () => {
  const { admin } = await salvadoranStation()
  await move(admin, (await register(admin)).id, 'false')
  const { id } = await register(admin, { phone: '7000 1111' })
  await admin.incidents.addItem.mutate({
    kind: 'call',
    at: Date.now(),
    phone: '+503 2521 0000',
    informantName: '',
    note: '',
    incidentId: id,
    seenState: 'entered',
  })
  await register(admin, { phone: '7000 2222' })
  expect(await admin.incidents.earlierCalls.query({ phone: '25210000' })).toMatchObject({ total: 2, falseTotal: 1 })
})

it('searches without accents, takes query syntax as words, and filters and sorts', async () => {
  const { admin } = await salvadoranStation()
  await register(admin, { address: 'Cañada', priority: 'low', description: 'Río crecido' })
  const { id, code } = await register(admin, {
    address: 'Mercado',
    priority: 'high',
    areaId: SANTA_TECLA,
    typeId: 'flood',
  })
  await move(admin, id, 'unanswered')
  for (const search of ['CANADA rio', 'apaneca', '"cañada* (crec:'])
    expect(await addresses(admin, { search }), search).toEqual(['Cañada'])
  for (const filter of [
    { search: code },
    { search: 'inundacion' },
    { search: '2521', states: ['unanswered' as const] },
    { areaId: 'SV-LI' },
    { typeId: 'flood' },
    { priority: 'high' as const },
    { states: ['unanswered' as const] },
  ])
    expect(await addresses(admin, filter)).toEqual(['Mercado'])
  expect(await addresses(admin, { sort: 'priority', reversed: true })).toEqual(['Cañada', 'Mercado'])
})

it('alarms while a high-priority incident has no team, and only where it is', async () => {
  const { admin, alarms, clock, person } = await salvadoranStation()
  const { id } = await register(admin, { priority: 'high' })
  await register(admin)
  await move(admin, id, 'unanswered')
  const raised = async () => (await alarms()).filter((alarm) => alarm.startsWith('alarm.unanswered'))
  expect(await raised()).toEqual([])
  clock.shift = 15 * MINUTE
  await expect.poll(raised).toEqual(['alarm.unanswered unacknowledged'])
  expect(JSON.stringify(await person({ jurisdiction: 'SV-LI' }).alarms.list.query())).not.toContain('alarm.unanswered')
  await move(admin, id, 'mobilising')
  await expect.poll(raised).not.toContain('alarm.unanswered unacknowledged')
})

it('keeps a photo, and refuses a page that is named like one', async () => {
  const { admin, filer } = await salvadoranStation()
  const { client, upload, request } = filer({ role: 'follow-up' })
  const { id } = await register(admin)
  const attach = async (content: string | Buffer) =>
    client.incidents.addPhoto.mutate({ incidentId: id, uploadId: await upload('photo', content, 'daño "1".png') })
  expect(await refusal(attach('<svg onload="alert(1)"/>'))).toBe('photo.notImage')
  await attach(PNG)
  const response = await request(`/photos/${present((await admin.incidents.view.query({ id })).items[0]).id}`)
  expect([response.headers.get('content-type'), Buffer.from(await response.arrayBuffer())]).toEqual(['image/png', PNG])
})

it("starts an alert draft with the place and none of the caller's words", async () => {
  const { admin, writer } = await salvadoranStation()
  const { id } = await register(admin, { description: 'palabras del informante', position: [-89.8, 13.86] })
  const { content } = await writer.alerts.content.query(await writer.incidents.startAlert.mutate({ id }))
  expect(content.infos[0]?.areas[0]).toMatchObject({ circles: [{ centre: [-89.8, 13.86] }] })
  expect(JSON.stringify(content)).toMatch(/Apaneca/)
  expect(JSON.stringify(content)).not.toMatch(/informante|Senda|2521/)
})

it("keeps an exercise's incidents apart from real ones", async () => {
  const { admin } = await salvadoranStation()
  await register(admin, { address: 'Real' })
  await admin.profile.startExercise.mutate()
  expect((await register(admin, { address: 'Ensayo' })).code).toMatch(/^SIM-.*000001$/)
  expect([await addresses(admin), await addresses(admin, { exercise: true })]).toEqual([['Real'], ['Ensayo']])
  expect(await admin.incidents.duplicates.mutate(call())).toMatchObject([{ address: 'Ensayo' }])
})
