import { expect, it } from 'vitest'
import { refusal, submit, type Writing } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { geocodeOf } from '../../../shared/areas.ts'
import { wakePolicyOf } from '../../../shared/channels/wake-policy.ts'
import { areasNamedIn } from '../../../shared/place-names.ts'

const TABLE = [
  { code: 0x100, areaId: 'EC-P' },
  { code: 0x101, areaId: 'EC-1701' },
  { code: 0x105, areaId: 'EC-1705' },
  { code: 0x208, areaId: 'EC-1308' },
  { code: 0x300, areaId: null, geocode: 'ZONA=7' },
]

async function planning(settings: object = {}) {
  const station = await runningStation()
  await station.reconfigure('television', { areaCodes: TABLE, ...settings })
  const told = async (area: Writing['area'], info?: Writing['info']) => {
    const id = await submit(station.writer, {
      area: { areaIds: [], description: 'Zona', ...area },
      ...(info && { info }),
    })
    const { facts = [], warnings = [] } = (await station.approver.alerts.preview.query({ id })).outputs[0] ?? {}
    return Object.fromEntries(
      [...facts, ...warnings].map(({ code, params }) => [code, params?.codes ?? params?.names ?? true]),
    )
  }
  return { station, told, areas: station.services().areas }
}

it('matches by picked area, by geocode and by shape', async () => {
  const { told, areas } = await planning()
  expect(await told({ areaIds: ['EC-P'] })).toMatchObject({ 'tv.wakes': '0x100, 0x101, 0x105' })
  expect(await told({ geocodes: [geocodeOf(areas.get('EC-1705'))] })).toMatchObject({ 'tv.wakes': '0x100, 0x105' })
  expect(await told({ geocodes: [{ name: 'ZONA', value: '7' }] })).toMatchObject({ 'tv.wakes': '0x300' })
  expect(await told({ circles: [{ centre: [-80.76, -0.97], radiusKm: 1 }] })).toMatchObject({
    'tv.wakes': '0x208',
    'tv.roughAreas': true,
  })
  const manabi = String((await told({ areaIds: ['EC-M'] }))['tv.areaWithoutCode'])
  expect([manabi.includes('Portoviejo'), manabi.includes('Manta')]).toEqual([true, false])
})

it('wakes nobody for a mere name, and finds the places for the operator to confirm', async () => {
  const { station, told, areas } = await planning({ sendsParents: false })
  const description = 'Cantones Quito y Rumiñahui'
  expect(await told({ description })).toMatchObject({ 'tv.noAreaCode': true, 'tv.onlyNamed': description })
  const named = (text: string) => areasNamedIn(text, areas.all()).map((alike) => alike.map(({ id }) => id))
  expect(named(description).sort((a, b) => String(a).localeCompare(String(b)))).toEqual([['EC-1701'], ['EC-1705']])
  expect([named('provincia de BOLIVAR'), named('cantón Bolívar')[0]?.length]).toEqual([[['EC-B']], 2])
  const geocodes = areasNamedIn(description, areas.all()).flat().map(geocodeOf)
  expect(await told({ description, geocodes })).toMatchObject({ 'tv.wakes': '0x101, 0x105' })
  const stale = await station.issue({ area: { description: 'Manta', geocodes } })
  expect(station.services().messages.get(stale).summary.place).toMatch(/Quito.*Rumiñahui|Rumiñahui.*Quito/)
})

it('follows the policy: by default a minor or past event wakes nobody', async () => {
  const { station, told } = await planning()
  const area = { areaIds: ['EC-P'] }
  for (const info of [{ severity: 'Minor' }, { urgency: 'Past' }] as const)
    expect(await told(area, info)).toHaveProperty(['tv.belowThreshold'])
  const wakePolicy = wakePolicyOf({ wakePolicy: null, wakeThreshold: 'severe' })
  wakePolicy.Minor.Immediate = 'normal'
  await station.reconfigure('television', { wakePolicy })
  await station.issue({ area, info: { severity: 'Minor', urgency: 'Immediate' } })
  await expect.poll(() => station.ends.television.receiver.emergencies).toMatchObject([{ level: 1 }])
})

it('tells of more than 125 codes before approval, and sends the widest first', async () => {
  const cantons = Array.from({ length: 126 }, (_, code) => ({ code, areaId: 'EC-1308' }))
  const { station, told } = await planning({ areaCodes: [...cantons, { code: 0xf00, areaId: 'EC-M' }] })
  expect(await told({ areaIds: ['EC-M'] })).toMatchObject({ 'tv.tooManyCodes': '0x07C, 0x07D' })
  await station.issue()
  await expect.poll(() => station.ends.television.receiver.emergencies[0]?.areas).toEqual([0xf00, ...Array(124).keys()])
})

it('refuses on a live output invented codes, a layer that overflows, and a PID used twice', async () => {
  const { reconfigure, output } = await runningStation()
  const { pids, oneSeg } = (await output('television')).settings as Record<string, object>
  const invented = { areaCodes: [{ code: 1, areaId: null, invented: true }] }
  expect(await refusal(reconfigure('television', invented))).toBe('tv.inventedCode')
  expect(await refusal(reconfigure('television', { pids: { ...pids, audio: 256 } }))).toBe('tv.pidTaken')
  await expect(
    reconfigure('television', {
      profile: 'one-seg',
      programme: { kind: 'card' },
      oneSeg: { ...oneSeg, videoKbps: 300 },
    }),
  ).rejects.toMatchObject({
    data: {
      problems: [
        {
          code: 'tv.overBudget',
          params: { video: 324, audio: 44, carousel: 100, tables: 83, needed: 551, capacity: 440 },
        },
      ],
    },
  })
  expect(await refusal(reconfigure('television', invented, { mode: 'rehearsal' }))).toBe('accepted')
})

it("imports a regulator's table, and lists the rows that it cannot place", async () => {
  const { client, upload } = (await runningStation({ wired: false })).filer()
  const read = async (text: string) =>
    client.television.readCodes.mutate({ uploadId: await upload('codes', Buffer.from(text, 'latin1')) })
  const { codes, skipped } = await read(
    'Códigos EWBS\r\nCódigo;Nombre;Provincia;Geocódigo\r\n0x34D;Nacional;;\r\n100;BOLIVAR;;\r\n1a5;Bolívar;Manabí;\r\n102;Cuenca;;101\r\n103;Zona 7;;Z7\r\n104;Atlántida;;\r\n1000;Manta;;\r\n',
  )
  expect(codes.map(({ code, areaId, geocode }) => [code, areaId, geocode])).toEqual([
    [0x34d, null, undefined],
    [0x100, 'EC-B', undefined],
    [0x1a5, 'EC-1302', undefined],
    [0x102, 'EC-0101', '101'],
    [0x103, null, 'Z7'],
  ])
  expect(skipped.map(({ row, reason }) => [row, reason.code])).toEqual([
    [8, 'tv.unknownPlace'],
    [9, 'tv.badCode'],
  ])
  const codeOf = async (text: string) => present((await read(text)).codes[0]).code
  expect([await codeOf('code (decimal),name\n100,Manta'), await codeOf('code,name\n0011 0100 1101,Manta')]).toEqual([
    100, 0x34d,
  ])
  expect((await read('código,provincia,DPA\n1,Pichincha,1701')).codes).toMatchObject([{ areaId: 'EC-1701' }])
  expect(await refusal(read('a,b\n1,2'))).toBe('tv.codeColumns')
})
