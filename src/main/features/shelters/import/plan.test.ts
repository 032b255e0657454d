import { expect, it } from 'vitest'
import { present } from '../../../../../tests/support/files.ts'
import { APANECA } from '../../../../../tests/support/incidents.ts'
import { openShelter, reportOf } from '../../../../../tests/support/relief.ts'
import { salvadoranStation } from '../../../../../tests/support/station.ts'
import { toCsv, toXlsx } from '../../reports/formats/sheets.ts'

const codesOf = (remarks: { row: number; reason: { code: string } }[]) =>
  remarks.map(({ row, reason }) => `${row} ${reason.code}`)

it('reads a survey, follows no link, and updates what a later list fills in', async () => {
  const station = await salvadoranStation()
  const { importFile, client } = station.filer()
  const result = await importFile(
    'shelters',
    `CLV;Nombre;Municipio;Capacidad de personas;Ubicación;Sanitarios;Cocina;Estado del techo
     A-1;"Esc. Prim.\nEl Mirador";Apaneca;1.200;https://mapas.example/abc;6;Sí;muy malo
     A-2;Templo Central;Tacuba;;https://mapas.example/@13.9,-89.93,15z;;;
     A-3;Gimnasio;Tacuba;muchos;;;;`,
  )
  expect([result.totals, codesOf([...result.warnings, ...result.rejected])]).toEqual([
    { capacity: 1200 },
    ['2 row.linkNotPosition', '4 row.badValue'],
  ])
  expect(
    await importFile('shelters', 'Clave,Nombre,Municipio,Capacidad,Duchas\nA-1,Escuela El Mirador,Apaneca,,2'),
  ).toMatchObject({ imported: 1 })
  const { rows } = await client.shelters.list.query({})
  expect(rows).toMatchObject([
    { type: 'school', open: false, isExact: false },
    { type: 'church', capacity: null, point: [-89.93, 13.9] },
  ])
  expect((await client.shelters.view.query(present(rows[0]))).fields).toMatchObject({
    name: 'Escuela El Mirador',
    areaId: APANECA,
    capacity: 1200,
    survey: { toilets: 6, showers: 2, kitchen: 'yes', roofState: 'poor' },
  })
})

it('reads GeoJSON points with their openings and censuses, in their own age bands', async () => {
  const station = await salvadoranStation()
  const { importFile, client } = station.filer()
  const usual = {
    DEPTO: 'La Libertad',
    MUNICIPIO: 'Santa Tecla',
    APERTURA: '2020-11-05',
    ACTUALIZAC: '2020-11-07',
    PERS_ALB: 10,
  }
  const properties = [
    { ALBERGUE: 'A', FAM_ALB: 2, N_3_7_H: 1, N_3_7_M: 2, A_MAYOR_M: 3 },
    { ALBERGUE: 'B', N_3_7_H: 11 },
    { ALBERGUE: 'C', APERTURA: '2020-06-11' },
    { ALBERGUE: 'D', CIERRE: '2020-11-01' },
    { ALBERGUE: 'E', APERTURA: '2020-11-31' },
    { ALBERGUE: null, COMUNIDAD: 'El Pino' },
    { ALBERGUE: 'A' },
  ]
  const features = properties.map((own) => ({
    type: 'Feature',
    properties: { ...usual, ...own },
    geometry: { type: 'Point', coordinates: [-89.28, 13.67] },
  }))
  const file = JSON.stringify({ type: 'FeatureCollection', features })
  const result = await importFile('shelters', file)
  expect([result.totals, codesOf(result.warnings)]).toEqual([
    { people: 70, families: 2 },
    [
      '2 row.breakdownTooLarge',
      '3 row.swappedDate',
      '4 row.closedBeforeOpened',
      '5 row.impossibleDate',
      '6 row.unnamed',
      '7 row.namesake',
    ],
  ])
  const open = await client.shelters.inUse.query()
  const views = await Promise.all(
    open.filter(({ name }) => name === 'A').map(({ id }) => client.shelters.view.query({ id })),
  )
  expect([open.length, views.map(({ stays }) => stays[0]?.censuses[0]?.fields)]).toEqual([
    6,
    expect.arrayContaining([
      {
        at: Date.UTC(2020, 10, 7, 6),
        families: 2,
        unsorted: 4,
        groups: [
          { from: 3, to: 7, female: 2, male: 1 },
          { from: 8, to: null, female: 3, male: 0 },
        ],
      },
    ]),
  ])
  expect(await importFile('shelters', file)).toMatchObject({ imported: 0, unchanged: 7 })
})

it('imports its own report again: unchanged here, and whole at another station', async () => {
  const [here, there] = [await salvadoranStation(), await salvadoranStation()]
  await openShelter(here.admin, { name: '=Escuela, "La Única"', address: '+ 2 km', phone: '2521-0000' }, 140)
  const { id, stayId } = await openShelter(here.admin, { name: 'Iglesia', type: 'church', capacity: null })
  await here.admin.shelters.close.mutate({ id, stayId, closedAt: Date.now() })
  const report = reportOf(here.services().platform.store, 'shelter-detail')
  expect(await here.filer().importFile('shelters', toCsv(report))).toMatchObject({
    imported: 0,
    unchanged: 2,
    rejected: [],
  })
  await there.filer().importFile('shelters', await toXlsx(report))
  const listed = async ({ admin }: typeof here) =>
    (await admin.shelters.list.query({})).rows.map((row) => ({ ...row, id: '' }))
  expect(await listed(there)).toEqual(await listed(here))
})
