import { expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { KEY, radioStation } from '../../../../tests/support/radio.ts'
import { DAY, MINUTE } from '../../../shared/time.ts'
import type { Incoming } from './services.ts'

const hex = (text: string) => Buffer.from(text, 'latin1').toString('hex')

async function listening() {
  const station = await radioStation()
  const air = (digits: string, from = 101, to?: number) =>
    station.handsets.transmit({ from, to, service: 12, bytes: Buffer.from(digits, 'hex') })
  const heard: Incoming[] = []
  station.services().gateway.subscribe((incoming) => heard.push(incoming) < 0)
  return { ...station, air, heard }
}

it('reports a text received when asked, read when an operator has seen it, and never a report or a group message', async () => {
  const { admin, handsets, air, lines, heard, addList, addTerminal, settled } = await listening()
  await addTerminal()
  await addList({ kind: 'talk-group', ssi: 900 })
  air(`82000101${hex('sin acuse')}`)
  air('82100001')
  air(`0201${hex('simple')}`)
  air(`820C0201${hex('al grupo')}`, 101, 900)
  for (let times = 0; times < 2; times++) air(`820C0301${hex('con acuse')}`)
  await expect.poll(() => handsets.reports).toEqual(Array(2).fill({ to: 101, status: 0, reference: 3 }))
  await settled()
  const seen = await lines(101)
  expect(seen.map(({ text }) => text).sort()).toEqual(['al grupo', 'con acuse', 'simple', 'sin acuse'])
  expect([heard.length, (await admin.radio.overview.query()).unread]).toEqual([4, [{ ssi: 101, total: 4 }]])

  for (let times = 0; times < 2; times++) await admin.radio.markRead.mutate({ ids: seen.map(({ id }) => id) })
  await expect.poll(() => handsets.reports.slice(2)).toEqual([{ to: 101, status: 2, reference: 3 }])
  expect((await admin.radio.overview.query()).unread).toEqual([])
})

it('joins parts in any order and across a restart, and shows a gap that a late part still fills', async () => {
  const station = await listening()
  const { air, lines, last, restart, clock, services, settled, untilHealth, terminal } = station
  const part = (id: string, number: number, text: string) => air(`8A000${number}01050003${id}030${number}${hex(text)}`)
  part('01', 3, 'tres')
  part('01', 1, 'uno ')
  part('01', 1, 'uno ')
  await settled()
  await restart()
  await untilHealth(terminal.id, 'up')
  const heard: unknown[] = []
  services().gateway.subscribe(({ content }) => heard.push(content) < 0)
  part('01', 2, 'dos ')
  part('02', 1, 'No ')
  part('02', 3, 'pasar')
  await expect.poll(() => last(101)).toMatchObject({ kind: 'parts', text: 'No […]pasar' })
  clock.shift = 3 * MINUTE
  await expect
    .poll(() => heard)
    .toEqual([
      { kind: 'text', text: 'uno dos tres', isWhole: true },
      { kind: 'text', text: 'No […]pasar', isWhole: false },
    ])
  part('02', 2, 'se puede ')
  await expect
    .poll(async () => (await lines(101)).map(({ text }) => text))
    .toEqual(['uno dos tres', 'No se puede pasar'])
})

it('keeps a message whose service fails, undoes what that service wrote, and asks the next', async () => {
  const { handsets, services, lines, shown, air, terminal } = await listening()
  const { gateway } = services()
  gateway.subscribe((incoming) => {
    incoming.reply('a medias')
    throw new Error('A faulty service')
  })
  gateway.subscribe(({ content, ...incoming }) => {
    if (content.kind === 'text') incoming.reply(`Eco: ${content.text}`)
    return true
  })
  handsets.write(101, 'hola')
  air(`82000163${hex('???')}`)
  terminal.radio.say('+CTSDSR: 12,101,0,9001,0,120\r\n8200020141')
  await expect.poll(() => shown(101)).toEqual(['Eco: hola'])
  expect((await lines(101)).map(({ kind }) => kind)).toEqual(['text', 'text', 'unreadable', 'unreadable'])
})

it('names statuses by the editable table, and drops repeats and the answers of the network', async () => {
  const { admin, handsets, lines, settled } = await listening()
  const status = { status: 0x8010, name: 'Repostando', meaning: 'unavailable', enabled: true } as const
  await admin.fleet.saveStatus.mutate(status)
  for (const value of [0x8010, 0x8010, 0x8010, 0xfe00, 0x9999, KEY.available]) handsets.pressStatus(101, value)
  await settled()
  expect((await lines(101)).map(({ text }) => text)).toEqual(['Repostando', '9999', 'Disponible'])
  const refusals = [
    status,
    { ...status, status: 0x7e01 },
    { ...status, status: 0, seen: { id: 'emergency', revision: 0 } },
  ].map((each) => refusal(admin.fleet.saveStatus.mutate(each)))
  expect(await Promise.all(refusals)).toEqual(['fleet.statusTaken', 'fleet.reservedStatus', 'fleet.emergencyFixed'])
})

it('keeps the last position and its trail when the fix is lost, and forgets traffic in time', async () => {
  const { admin, handsets, settled, clock, services, lines, send, stateOf } = await listening()
  handsets.reportPosition(102)
  for (const lon of [-80.7, -80.71, -80.71]) {
    handsets.positions.set(101, [lon, -0.95])
    handsets.reportPosition(101)
  }
  handsets.positions.clear()
  handsets.reportPosition(101)
  await settled()
  const { radios } = await admin.radio.states.query()
  expect(
    radios
      .toSorted((a, b) => a.ssi - b.ssi)
      .map(({ fix, hasNoFix }) => [fix?.position.map((value) => value.toFixed(4)), hasNoFix]),
  ).toEqual([
    [['-80.7100', '-0.9500'], true],
    [undefined, true],
  ])
  const trail = () => admin.radio.trail.query({ ssi: 101, exercise: false })
  expect(await trail()).toHaveLength(2)

  const id = await send(101, 'viejo')
  await expect.poll(() => stateOf(id)).toBe('received')
  const { tracker, traffic } = services().gateway
  for (const store of [tracker, traffic]) store.forget(clock.now() - DAY)
  expect([(await trail()).length, (await lines(101)).length]).toEqual([2, 1])
  for (const store of [tracker, traffic]) store.forget(clock.now() + 1)
  expect([await trail(), await lines(101), traffic.sendings('')]).toEqual([[], [], []])
})

it('raises the top alarm for status 0000 or an emergency position, from any radio, until a person closes it', async () => {
  const { admin, handsets, services, restart, alarms, lines, settled, clock } = await listening()
  handsets.positions.set(777, [-80.7, -0.95])
  for (let times = 0; times < 5; times++) handsets.pressStatus(777, KEY.emergency)
  handsets.pressStatus(777, KEY.available)
  // It is asked where it is.
  await expect
    .poll(async () => (await admin.radio.states.query()).emergencies)
    .toMatchObject([{ name: 'SSI 777', fix: { errorMetres: 20 } }])
  services().alarms.reconcile('later', [
    { key: 'later', priority: 'high', message: { code: 'alarm.outputDown' }, page: '/' },
  ])
  expect(await alarms()).toEqual(['alarm.emergency unacknowledged', 'alarm.outputDown unacknowledged'])

  const [{ key } = { key: '' }] = await admin.alarms.list.query()
  await admin.alarms.acknowledge.mutate({ key })
  clock.shift = MINUTE
  handsets.reportPosition(777, 2)
  await settled()
  expect(await alarms()).toContain('alarm.emergency acknowledged')
  handsets.pressStatus(777, KEY.emergency)
  await expect.poll(alarms).toContain('alarm.emergency unacknowledged')

  handsets.reportPosition(101, 2)
  await settled()
  await restart()
  const { emergencies } = await admin.radio.states.query()
  expect(emergencies.map(({ ssi, fix }) => [ssi, fix === null])).toEqual([
    [101, true],
    [777, false],
  ])
  for (const { id } of emergencies) await admin.radio.closeEmergency.mutate({ id, reason: 'Está a salvo' })
  expect([await alarms(), (await lines(777)).map(({ kind }) => kind)]).toEqual([
    ['alarm.outputDown unacknowledged'],
    ['emergency', 'locate', 'status', 'emergency', 'locate', 'closed'],
  ])
})

it('collects the answers to a question, and takes no passing remark for one', async () => {
  const { admin, handsets, send, addList, radioIds, lines, shown, stateOf, settled } = await listening()
  const listId = await addList({ radioIds })
  const id = await send(listId, '¿A salvo?', { choices: ['Sí', 'No'] })
  await expect.poll(() => stateOf(id)).toBe('received,received,received')
  expect(shown(101)).toEqual(['¿A salvo? Responda 1=Sí, 2=No'])
  for (const [from, text] of [
    [101, 'SI'],
    [102, '1'],
    [102, '2, falta uno'],
    [103, '2 heridos en la vía'],
    [103, 'no hay paso'],
    [104, '1'],
  ] as const)
    handsets.write(from, text)
  await settled()
  expect(present((await lines(listId))[0]).answers).toEqual([1, 1])
  expect((await admin.radio.recipients.query({ id })).map(({ answer }) => answer?.text)).toEqual([
    'SI',
    '2, falta uno',
    '2 heridos en la vía',
  ])

  const open = await send(await addList({ kind: 'talk-group', name: 'Grupo', ssi: 900 }), '¿Cuántos?', { choices: [] })
  await expect.poll(() => stateOf(open)).toBe('transmitted')
  handsets.write(103, '1')
  for (const text of ['Doce', 'Gracias']) handsets.write(104, text)
  await expect
    .poll(async () => (await admin.radio.recipients.query({ id: open })).map(({ ssi, answer }) => [ssi, answer?.text]))
    .toEqual([
      [900, undefined],
      [104, 'Doce'],
    ])
})

it('imports radios with their posts and lists, once, and names each bad row', async () => {
  const { admin, filer } = await listening()
  const table = [
    'ISSI;Indicativo;Correo;Cargo;Listas',
    '101;Bomberos;;Jefe, Guardia;Costa',
    '1.234.567;Cruz Roja;CR@radio.example;Guardia;',
    '1234567;;;Logística;',
    '740000100000205;=1+1;;;costa',
    '16777215;Fuera;;;',
    'abc;Letras;;;',
    '300;Copia;cr@radio.example;;',
    '205;Otro;;;',
  ].join('\r\n')
  const { importFile } = filer()
  const { imported, rejected } = await importFile('radios', table)
  expect([imported, rejected.map(({ row, reason }) => `${row} ${reason.code}`)]).toEqual([
    4,
    ['6 row.badValue', '7 row.badValue', '8 fleet.mailboxTaken', '9 fleet.ssiRepeated'],
  ])
  const { radios, lists } = await admin.fleet.all.query()
  expect(radios.map(({ ssi, name }) => `${ssi} ${name}`)).toEqual([
    '101 Bomberos',
    '102 Radio 102',
    '103 Radio 103',
    '1234567 Cruz Roja',
    '205 =1+1',
  ])
  expect(Object.fromEntries(lists.map(({ kind, name, members }) => [`${kind} ${name}`, members]))).toEqual({
    'post Jefe': [101],
    'post Guardia': [101, 1_234_567],
    'post Logística': [1_234_567],
    'list Costa': [101, 205],
  })
  expect(await importFile('radios', table)).toMatchObject({ imported: 0, unchanged: 4 })
})
