import { v7 as uuid } from 'uuid'
import { expect, it } from 'vitest'
import { distinctStates, refusal } from '../../../../tests/support/client.ts'
import { radioStation } from '../../../../tests/support/radio.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'
import { Handsets } from '../../simulators/tetra-handsets.ts'

const LONGEST = 'Señal número nueve. '.repeat(50).slice(0, 999)

it('keeps the six states apart', async () => {
  const { admin, handsets, terminal, send, stateOf, last, clock } = await radioStation()
  handsets.switchedOff.add(102)
  handsets.refusing.set(103, 0x4b)
  const [heard, unheard, refused] = [await send(101, LONGEST), await send(102, 'Hola'), await send(103, 'Hola')]
  await expect
    .poll(() => Promise.all([heard, unheard, refused].map(stateOf)))
    .toEqual(['received', 'transmitted', 'failed'])
  expect([handsets.texts, (await last(103)).evidence?.code]).toEqual([
    [{ to: 101, text: LONGEST }],
    'radio.unreachable',
  ])
  handsets.read(101)
  clock.shift = 2 * MINUTE
  await expect.poll(() => Promise.all([heard, unheard].map(stateOf))).toEqual(['read', 'unconfirmed'])

  // The network delivers it after all.
  const reference = /AT\+CMGS=102,64\r\n820C(..)/.exec(terminal.written())?.[1] ?? ''
  terminal.radio.say(
    `+CTSDSR: 12,101,0,${terminal.ssi},0,32\r\n82104A${reference}\r\n+CTSDSR: 12,102,0,${terminal.ssi},0,32\r\n821000${reference}`,
  )
  await expect.poll(() => Promise.all([heard, unheard].map(stateOf))).toEqual(['read', 'received'])

  handsets.refusing.clear()
  await admin.radio.resend.mutate({ id: refused })
  await expect.poll(() => stateOf(refused)).toBe('received')
  expect([await refusal(send(101, `${LONGEST}.`)), await refusal(send(101, ' \n'))]).toEqual([
    'input.tooLong',
    'input.required',
  ])
})

it('holds the queue in order through a long voice call, and gives up only at the set time', async () => {
  const { admin, handsets, terminal, send, stateOf, last, clock } = await radioStation()
  const attempts = () => terminal.written().split('AT+CMGS').length - 1
  terminal.radio.inVoiceCall = true
  const key = uuid()
  const ids = [
    await send(101, 'uno', { key }),
    await send(102, 'dos'),
    await send(101, 'tres'),
    await send(103, 'nunca'),
  ]
  expect(await send(101, 'uno', { key })).toBe(ids[0])
  await admin.radio.cancel.mutate({ id: ids[3] ?? 0 })
  for (let minutes = 1; minutes <= 6; minutes++) {
    clock.shift = minutes * MINUTE
    await expect.poll(attempts).toBeGreaterThan(minutes)
  }
  terminal.radio.inVoiceCall = false
  clock.shift += MINUTE
  await expect.poll(() => Promise.all(ids.map(stateOf))).toEqual(['received', 'received', 'received', 'failed'])
  expect([handsets.texts.map(({ text }) => text), (await last(102)).repeats]).toEqual([['uno', 'dos', 'tres'], 0])

  await terminal.unplug()
  const stale = await send(101, 'tarde')
  clock.shift += HOUR
  await terminal.plugIn()
  await expect.poll(() => stateOf(stale)).toBe('failed')
  expect([(await last(101)).evidence?.code, handsets.texts.length]).toEqual(['radio.gaveUp', 3])
})

it('tries a busy radio again later, and the others meanwhile', async () => {
  const { handsets, send, stateOf, last, clock } = await radioStation()
  handsets.refusing.set(101, 0x5e)
  const first = await send(101, 'uno')
  await expect.poll(async () => (await last(101)).evidence?.code).toBe('radio.busy')
  const [second, other] = [await send(101, 'dos'), await send(102, 'otro')]
  await expect.poll(() => Promise.all([first, second, other].map(stateOf))).toEqual(['queued', 'queued', 'received'])
  handsets.refusing.clear()
  clock.shift = MINUTE
  await expect.poll(() => handsets.texts.map(({ text }) => text)).toEqual(['otro', 'uno', 'dos'])
})

it('lets an alert overtake the queue, even between the parts of a long text', async () => {
  const recipients = [{ ssi: 103, name: 'Guardia', isGroup: false }]
  const { handsets, terminal, send, issue, services } = await radioStation({ latencyMs: 400 }, { recipients })
  await send(101, LONGEST)
  await send(102, 'rutina')
  const id = await issue()
  await expect.poll(() => services().outbox.deliveries.ofMessage(id)[0]?.state).toBe('confirmed')
  expect([handsets.texts.map(({ to }) => to), terminal.written().includes('AT+CMGS=101')]).toEqual([[103], true])
})

it("shares the queue between terminals, and moves a dead one's messages and alerts to another", async () => {
  const station = await radioStation({ latencyMs: 20 }, {})
  const { admin, handsets, terminal: spare, send, shown, addTerminal, addList, radioIds, issue, close, lines } = station
  const listId = await addList({ radioIds })
  const main = await addTerminal({ listIds: [listId] })
  const texts = Array.from({ length: 12 }, (_, index) => `${index} ${'x'.repeat(130)}`)
  for (const text of texts) await send(listId, text)
  await expect.poll(() => [main, spare].map((each) => each.written().includes('AT+CMGS'))).toEqual([true, true])
  await main.unplug()
  await expect.poll(() => [101, 102, 103].map((ssi) => [...new Set(shown(ssi))])).toEqual([texts, texts, texts])
  const counted = (await lines(listId)).reduce((all, { repeats }) => all + repeats, 0)
  expect(counted).toBeGreaterThanOrEqual(handsets.texts.length - 36)

  const id = await issue()
  await expect.poll(() => distinctStates(admin, id)).toEqual(['confirmed'])
  // One that has left the list must still hear that it is over.
  const list = (await admin.fleet.all.query()).lists[0]
  if (list) await admin.fleet.saveList.mutate({ ...list, radioIds: [], seen: list })
  await close(id, 'false-alarm')
  await expect.poll(() => shown(103).at(-1)).toMatch(/falsa alarma/i)
})

it('sends what was queued before a restart', async () => {
  const { terminal, send, shown, restart } = await radioStation()
  await terminal.unplug()
  for (const text of ['uno', 'dos']) await send(101, text)
  await restart(terminal.plugIn)
  await expect.poll(() => shown(101)).toEqual(['uno', 'dos'])
})

it('reaches a post through a list once each, a talk group with one message and no report, and numbers parts where told', async () => {
  const { admin, handsets, terminal, send, stateOf, addList, radioIds, shown } = await radioStation(
    {},
    { numbersParts: true },
  )
  const [first = '', second = ''] = radioIds
  const post = await addList({ kind: 'post', name: 'Jefatura', radioIds: [first, second] })
  const listed = await send(await addList({ radioIds: [first], postIds: [post] }), 'a todos', { immediate: true })
  const grouped = await send(await addList({ kind: 'talk-group', name: 'Grupo', ssi: 900, radioIds }), 'al grupo')
  await send(103, 'y'.repeat(130))
  await expect.poll(() => shown(103)).toEqual([`1/2 ${'y'.repeat(120)}`, `2/2 ${'y'.repeat(10)}`])
  await expect.poll(() => Promise.all([listed, grouped].map(stateOf))).toEqual(['received,received', 'transmitted'])
  expect(handsets.texts.slice(0, 3).map(({ to }) => to)).toEqual([101, 102, 900])
  expect(terminal.written()).toMatch(/CMGS=101,\d+\r\n890C[^]*CMGS=900,\d+\r\n8200/)
  expect(
    await refusal(
      admin.radio.send.mutate({
        to: { listId: await addList({ name: 'Vacía' }) },
        text: 'a',
        exercise: false,
        key: uuid(),
      }),
    ),
  ).toBe('radio.nobody')
})

it('keeps exercises off live terminals, and real traffic off rehearsal ones', async () => {
  const { admin, handsets, send, addTerminal, alarms, settled } = await radioStation()
  expect(await refusal(send(101, 'prueba', { exercise: true }))).toBe('radio.exerciseOver')
  await admin.profile.startExercise.mutate()
  expect(await refusal(send(101, 'prueba', { exercise: true }))).toBe('radio.noRehearsalTerminal')
  const rehearsal = new Handsets()
  await addTerminal({}, { mode: 'rehearsal' }, rehearsal)
  await send(101, 'prueba', { exercise: true })
  await send(101, 'de verdad')
  await expect
    .poll(() => [handsets, rehearsal].map(({ texts }) => texts.map(({ text }) => text)))
    .toEqual([['de verdad'], ['SIMULACRO: prueba SIMULACRO']])

  rehearsal.positions.set(101, [-80, -1])
  rehearsal.reportPosition(101, 2)
  await expect.poll(alarms).toEqual(['alarm.exerciseEmergency unacknowledged'])
  await admin.profile.endExercise.mutate()
  await settled()
  expect((await admin.radio.states.query()).radios.map(({ fix }) => fix)).toEqual([undefined])
})
