import { expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { move, register } from '../../../../tests/support/incidents.ts'
import { KEY, radioStation } from '../../../../tests/support/radio.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'

async function atWork() {
  const station = await radioStation()
  const { admin, handsets, settled, shown } = station
  const incident = async () => {
    const { id } = await register(admin, { areaId: 'EC-1308', position: [-80.72, -0.95], typeId: 'flood' })
    await move(admin, id, 'unanswered')
    return id
  }
  const view = (id: string) => admin.incidents.view.query({ id })
  return {
    ...station,
    incident,
    view,
    dispatch: async (incidentId: string, ssis: number[], reassign = false) => {
      const text = `Acuda a ${incidentId}`
      await admin.dispatch.send.mutate({ incidentId, ssis, text, reassign })
      await expect.poll(() => ssis.every((ssi) => shown(ssi).includes(text))).toBe(true)
    },
    /** The incident's state after a key. */
    press: async (ssi: number, key: number, id: string) => {
      handsets.pressStatus(ssi, key)
      await settled()
      return (await view(id)).state
    },
  }
}

it('offers available radios first, nearest first, and says why the others are not', async () => {
  const { admin, handsets, incident, dispatch, addRadio, settled, clock } = await atWork()
  for (const ssi of [104, 105, 106]) await addRadio(ssi, { areaId: ssi === 106 ? 'EC-1308' : null })
  await addRadio(107, { enabled: false })
  const place = (ssi: number, lon: number) => {
    handsets.positions.set(ssi, [lon, -0.95])
    handsets.reportPosition(ssi)
  }
  place(105, -80.72)
  await settled()
  clock.shift = HOUR
  for (const [ssi, lon] of [
    [101, -80.6],
    [102, -80.7],
    [103, -80.72],
    [104, -80.721],
  ] as const)
    place(ssi, lon)
  handsets.pressStatus(103, KEY.unavailable)
  await dispatch(await incident(), [104])
  const { text, candidates } = await admin.dispatch.proposal.query({ incidentId: await incident() })
  expect(candidates.map(({ ssi, hindrance }) => `${ssi} ${hindrance ?? 'free'}`)).toEqual([
    '102 free',
    '101 free',
    '105 free',
    '106 free',
    '103 status',
    '104 assigned',
  ])
  expect(candidates[0]?.km).toBeCloseTo(2.2, 1)
  expect(text).toMatch(/^Inundación \| Senda 3, Casa #14\., Manta \| -0\.95000,-80\.72000 \| EV0-\w+-000002$/)
})

it('follows the most advanced unit, concludes with the last, and keeps their words in the timeline', async () => {
  const { admin, handsets, incident, dispatch, press, view, settled, shown } = await atWork()
  const id = await incident()
  await dispatch(id, [101, 102, 103])
  const states = []
  for (const [ssi, key] of [
    [101, KEY.finished],
    [101, KEY.enRoute],
    [101, KEY.onScene],
    [102, KEY.enRoute],
    [101, KEY.finished],
    [102, KEY.finished],
  ] as const)
    states.push(await press(ssi, key, id))
  expect(states).toEqual(['unanswered', 'mobilising', 'working', 'working', 'working', 'concluded'])
  handsets.write(102, 'Sin heridos')
  await settled()
  const { items } = await view(id)
  expect([items.at(1), items.at(3), items.at(-1)]).toMatchObject([
    { by: 'Administración', fields: { kind: 'radio', direction: 'out', radio: 'Radio 101, Radio 102, Radio 103' } },
    { by: 'SSI 101', fields: { kind: 'follow-up', coordinator: 'Radio 101', action: 'En camino' } },
    { by: 'SSI 102', fields: { kind: 'radio', direction: 'in', text: 'Sin heridos' } },
  ])
  // The one that never answered is told, and its next job's keys leave this incident alone.
  await expect.poll(() => shown(103).at(-1)).toMatch(/^Ya no se le necesita/)
  expect(await press(103, KEY.enRoute, id)).toBe('concluded')
  expect((await admin.dispatch.units.query({ incidentId: id })).map(({ stage }) => stage)).toEqual([
    'finished',
    'finished',
    'released',
  ])
})

it('takes a busy radio only when told, only notes keys pressed before the order left, and alarms when nobody answers', async () => {
  const { admin, terminal, incident, dispatch, press, view, alarms, clock, person } = await atWork()
  const [first, second] = [await incident(), await incident()]
  const { id: unvalidated } = await register(admin, { areaId: 'EC-1308' })
  await dispatch(first, [101])
  const elsewhere = person({ role: 'follow-up', grants: ['radio.use'], jurisdiction: 'EC-G' })
  expect([
    await refusal(dispatch(second, [102, 101])),
    await refusal(dispatch(unvalidated, [102])),
    await refusal(elsewhere.dispatch.send.mutate({ incidentId: second, ssis: [102], text: 'a' })),
    (await elsewhere.radio.conversation.query({ peer: { ssi: 101 } })).lines,
    await admin.dispatch.units.query({ incidentId: second }),
  ]).toEqual(['dispatch.busy', 'dispatch.validateFirst', 'record.missing', [], []])
  await dispatch(second, [101], true)
  expect([await press(101, KEY.enRoute, second), (await view(first)).state]).toEqual(['mobilising', 'unanswered'])

  terminal.radio.inVoiceCall = true
  await admin.dispatch.send.mutate({ incidentId: first, ssis: [102], text: 'Acuda' })
  await expect
    .poll(async () => (await admin.dispatch.units.query({ incidentId: first })).at(-1)?.delivery?.evidence?.code)
    .toBe('radio.notTransmitted')
  expect(await press(102, KEY.onScene, first)).toBe('unanswered')
  clock.shift = 4 * MINUTE
  await expect.poll(alarms).toEqual(['alarm.notEnRoute unacknowledged'])
  await admin.dispatch.standDown.mutate({ incidentId: first, ssi: 102 })
  await expect.poll(alarms).toEqual(['alarm.notEnRoute returned'])
})

it('takes the same key again as an answer, follows a unit sent by voice, and sends no withdrawn order again', async () => {
  const { admin, handsets, incident, dispatch, press, clock, last } = await atWork()
  const [first, second] = [await incident(), await incident()]
  await press(101, KEY.enRoute, first)
  clock.shift = 10_000
  await dispatch(first, [101])
  await expect.poll(async () => (await last(101)).states).toEqual({ received: 1 })
  expect(await press(101, KEY.enRoute, first)).toBe('mobilising')

  handsets.refusing.set(102, 0x4a)
  await admin.dispatch.send.mutate({ incidentId: second, ssis: [102], text: 'Acuda' })
  await expect.poll(async () => (await last(102)).states).toEqual({ failed: 1 })
  const { id } = await last(102)
  expect(await press(102, KEY.enRoute, second)).toBe('mobilising')
  await admin.dispatch.standDown.mutate({ incidentId: second, ssi: 102 })
  expect(await refusal(admin.radio.resend.mutate({ id }))).toBe('dispatch.withdrawn')
})

it("opens an incident at a radio's position by a text command, and tells it what happened", async () => {
  const { admin, handsets, shown, alarms, view, clock } = await atWork()
  handsets.positions.set(101, [-80.72, -0.95])
  handsets.reportPosition(101)
  handsets.write(101, 'Incendio controlado')
  handsets.write(101, 'inc; hay un árbol caído en la calle 13')
  handsets.write(102, 'INC derrumbe')
  handsets.write(103, 'INC')
  handsets.write(777, 'INC derrumbe')
  await expect
    .poll(() => [101, 102, 103, 777].flatMap(shown))
    .toEqual(
      [
        /^Incidente EV0-\w+-000001 abierto en su posición/,
        /^Incidente NO abierto/,
        /^Escriba INC y qué ocurre/,
        /no está registrado/,
      ].map((text) => expect.stringMatching(text) as string),
    )
  const all = async () =>
    Promise.all((await admin.incidents.page.query({ exercise: false })).rows.map(({ id }) => view(id)))
  const [opened] = await all()
  expect(opened).toMatchObject({
    state: 'entered',
    by: 'SSI 101',
    fields: { typeId: 'fallen-tree', areaId: 'EC-1308', description: 'hay un árbol caído en la calle 13' },
  })
  expect(opened?.fields.position?.map((value) => value.toFixed(4))).toEqual(['-80.7200', '-0.9500'])
  await expect.poll(alarms).toEqual(['alarm.fieldReport unacknowledged'])
  await move(admin, present(opened).id, 'unanswered')
  await expect.poll(alarms).toEqual(['alarm.fieldReport returned'])

  clock.shift = HOUR
  handsets.write(101, 'INC algo raro')
  await expect.poll(() => shown(101).at(-1)).toMatch(/sin posición reciente/)
  expect((await all())[0]?.fields).toMatchObject({
    typeId: 'other',
    position: null,
    landmark: expect.stringContaining('60 min') as string,
  })
})
