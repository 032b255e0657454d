import { zipSync } from 'fflate'
import { expect, it } from 'vitest'
import writeExcelFile from 'write-excel-file/node'
import { refusal } from '../../../../../tests/support/client.ts'
import { present } from '../../../../../tests/support/files.ts'
import { assess, figuresIn, person, reportOf, rowsIn, textOf } from '../../../../../tests/support/relief.ts'
import { salvadoranStation } from '../../../../../tests/support/station.ts'
import type { ImportReport } from '../../../../shared/imports.ts'
import type { Filter, ReportName } from '../../../../shared/reports/request.ts'

async function importing() {
  const station = await salvadoranStation()
  const filer = station.filer()
  const report = (name: ReportName, filter?: Filter) => reportOf(station.services().platform.store, name, filter)
  return {
    ...station,
    report,
    preview: (content: string | Uint8Array, options = {}) => filer.preview('damage', content, options),
    load: (content: string | Uint8Array, options = {}) => filer.importFile('damage', content, options),
    toll: (filter?: Filter) => figuresIn(report('damage', { ...filter, level: 'executive' })),
  }
}

const remarks = ({ warnings, rejected }: ImportReport) =>
  [...warnings, ...rejected].map(({ row, reason }) => `${row} ${reason.code}`)
const DATED = { date: '2024-06-03' }

it('keeps a row at the nearest known level, and follows names over codes', async () => {
  const { load, report } = await importing()
  const result = await load(
    `Departamento,Municipio,Código,Muertos
     La Libertad,Nueva San Salvador,SLV0102,1
     La Libertad,Las Colinas,,2
     Auachapán,Apaneca,,4
     Petén,La Libertad,,8
     ,,SV0203,16
     ,,,32
     TOTAL,,,63
     ,,,63`,
    DATED,
  )
  expect([result.totals, remarks(result)]).toEqual([
    { dead: 63 },
    [
      '2 row.codeDisagrees',
      '3 row.areaKeptHigher',
      '4 row.areaNearSpelling',
      '5 row.unplaced',
      '6 row.unplaced',
      '7 row.noPlaceAtAll',
      '8 row.total',
      '9 row.unlabelledTotal',
    ],
  ])
  const rows = rowsIn(report('damage', { level: 'municipal' })).map((row) =>
    textOf([row.Departamento, row.Municipio, row.Distrito, row.Dead], '|'),
  )
  expect(rows.filter((row) => !row.includes('Total'))).toEqual([
    'Ahuachapán|Ahuachapán Centro|Apaneca|4',
    'La Libertad|La Libertad Sur|Santa Tecla|1',
    'La Libertad|No further detail||2',
    'Unplaced|||56',
  ])
})

it('never adds a second source, a subtotal or a later table to the same disaster, but adds another disaster', async () => {
  const { load, toll } = await importing()
  const first =
    'Departamento;Municipio;Fallecidos;Fuente\nLa Paz;Olocuilta;5;COE\nLa Paz;Zacatecoluca;7;COE\nLa Paz;;12;COE\nLa Paz;Olocuilta;9;Prensa'
  const result = await load(first, DATED)
  expect([result.totals.dead, toll().Dead, remarks(result)]).toEqual([
    12,
    12,
    ['4 row.areaTotal', '5 row.secondSource'],
  ])
  expect(await load(first, DATED)).toMatchObject({ imported: 0, unchanged: 4 })

  const later = await load('Departamento;Municipio;Fallecidos\nLa Paz;Olocuilta;8', DATED)
  expect([toll().Dead, remarks(later)]).toEqual([15, ['2 row.reassesses']])
  await load('Departamento;Municipio;Fallecidos\nLa Paz;Olocuilta;100', { date: '2024-07-01' })
  expect([toll().Dead, toll({ to: Date.UTC(2024, 5, 10) }).Dead]).toEqual([115, 15])
})

it("asks whether the next day's table updates the last, and can go back to an earlier version", async () => {
  const { load, preview, toll } = await importing()
  const table = (dead: number) => `Departamento,Municipio,Muertos\nLa Paz,Olocuilta,${dead}`
  await load(table(7), DATED)
  await load(table(9), DATED)
  await load(table(7), DATED)
  expect(toll().Dead).toBe(7)
  expect((await preview(table(8), { date: '2024-06-04' })).obstacle).toMatchObject({
    code: 'table.updateOrSeparate',
    params: { date: '2024-06-03' },
  })
  await load(table(8), { date: '2024-06-04', earlier: 'update' })
  expect(toll().Dead).toBe(8)
  await load(table(1), { date: '2024-06-05', earlier: 'separate' })
  expect(toll().Dead).toBe(9)
})

it('does not count a place twice when its spelling is mended', async () => {
  const { load, toll } = await importing()
  const table = (...places: string[]) => ['Departamento,Municipio,Muertos', ...places].join('\n')
  await load(
    table('La Libertad,Tecla,5', 'Libertad Dpto,Colón,2', 'La Paz,El Cerrito,1', 'La Paz,Sn. Luis Talpa,10'),
    DATED,
  )
  const mended = await load(table('La Libertad,Santa Tecla,5', 'La Libertad,Colón,2', 'La Paz,Olocuilta,3'), DATED)
  expect([toll().Dead, remarks(mended)]).toEqual([
    21,
    ['0 table.leftover', '0 table.leftover', '2 row.renamed', '3 row.renamed'],
  ])

  const card = (place: string) =>
    `Serial,Evento,Fecha,Departamento,Municipio,Heridos\n7,Sismo,2020-01-13,La Libertad,${place},4`
  await load(card('Tecla'))
  expect([remarks(await load(card('Santa Tecla'))), toll().Injured]).toEqual([['2 row.keptWhereItWas'], 4])
})

it('leaves out lines of sums, notes and a second table, and keeps the deaths of a row with one bad cell', async () => {
  const { preview } = await importing()
  const result = await preview(
    `Departamento,Municipio,Muertos,Heridos
     La Libertad,Santa Tecla,5,
     La Libertad,Colón,2,-2
     ,,7,
     La Paz,Olocuilta,4,varios
     ,,4,
     El Salvador,,11,
     Fuente: COE
     Departamento,Municipio,Viviendas destruidas
     La Paz,Olocuilta,70`,
    DATED,
  )
  expect([result.totals.dead, remarks(result)]).toEqual([
    11,
    [
      '3 row.cellLeftOut',
      '4 row.unlabelledTotal',
      '6 row.unlabelledTotal',
      '7 row.unlabelledTotal',
      '8 row.notRecord',
      '9 row.anotherTable',
      '10 row.anotherTable',
    ],
  ])
})

it('takes the latest cut-off of a table that has several', async () => {
  const { preview } = await importing()
  const { totals } = await preview(
    'Zona,Fecha de corte,Heridos\nTacuba,14/06/2024,9\nTacuba,13/06/2024,4\nApaneca,13/06/2024,1',
  )
  expect(totals).toEqual({ injured: 10 })
})

it('reports an impossible date and keeps its deaths, without inventing a day', async () => {
  const { load, report, toll, admin } = await importing()
  const result = await load(
    `Serial ,Evento ,Departamento ,Fecha ,Muertos
     1,FLOOD, SONSONATE,2009/06/31,1
     2,FLOOD, SONSONATE,30/02/1992,2
     3,LANDSLIDE, SONSONATE,ayer,4
     4,PLAGUE, SONSONATE,20/10/1915,8`,
  )
  expect(remarks(result)).toEqual([
    '0 table.undated',
    '2 row.impossibleDate',
    '3 row.impossibleDate',
    '4 row.unusableDate',
    '5 row.typeKeptAsOther',
  ])
  expect(rowsIn(report('incident-history')).map((row) => textOf([row['Date and time'], row.Type]))).toEqual([
    'ayer Landslide',
    '1915-10-20 00:00 Other',
    '30/02/1992 Flood',
    '2009/06/31 Flood',
  ])
  const untilJuly = { to: Date.UTC(2009, 6, 1) }
  expect([toll().Dead, toll(untilJuly).Dead, report('damage', untilJuly).notes]).toEqual([
    15,
    11,
    expect.arrayContaining([expect.stringMatching(/no date.*: 1/)]),
  ])

  // However old, it can still be corrected.
  const { id } = present((await admin.incidents.page.query({ exercise: false, typeId: 'other' })).rows[0])
  const { fields } = await admin.incidents.view.query({ id })
  await admin.incidents.correct.mutate({ ...fields, id, revision: 1, enabled: false, reason: 'Repetido' })
  expect(toll().Dead).toBe(7)
})

it("reads DesInventar's native export, where a zero is no figure and a flag says it occurred", async () => {
  const { load, toll, report, preview } = await importing()
  const card = (serial: number, month: number, more: string) =>
    `<TR><serial>${serial}</serial>\n<name0>Usulut&#225;n</name0><name1></name1><evento>FLOOD</evento><lugar>R&#xED;o &amp; playa</lugar>
     <fechano>1998</fechano><fechames>${month}</fechames><fechadia>0</fechadia>${more}</TR>`
  const xml = `<?xml version="1.0"?>\n<DESINVENTAR><eventos><TR><serial>9</serial></TR></eventos><fichas>
    ${card(1, 11, '<muertos>3</muertos><hay_muertos>-1</hay_muertos><heridos>0</heridos><nhectareas>1.125</nhectareas>')}
    ${card(2, 0, '<muertos>0</muertos><hay_muertos>-1</hay_muertos><desaparece>0</desaparece><hay_deasparece>-1</hay_deasparece>')}
    </fichas></DESINVENTAR>`
  expect(await load(zipSync({ 'DI_export.xml': Buffer.from(xml) }))).toMatchObject({ imported: 2, warnings: [] })
  expect(toll()).toEqual({ Dead: { atLeast: 3 }, Injured: null, Missing: { atLeast: null }, 'Crops (ha)': 1.125 })
  expect(rowsIn(report('incident-history'))).toMatchObject([
    { 'Date and time': '1998', 'Exact address': 'Río & playa' },
    { 'Date and time': '1998-11' },
  ])
  expect(await preview(xml)).toMatchObject({ unchanged: 2 })
  expect(await refusal(preview(xml.slice(0, 300)))).toBe('table.notDesInventar')
})

it('reads figures as people write them, and rejects those it cannot', async () => {
  const { preview } = await importing()
  const result = await preview(
    'Zona;Afectados;Cultivos;Notas de campo\nTacuba;1.234;1.234,5;a\nApaneca;119,0;12,500;b\nJujutla;Sí;-;c\nTurín;unos 20;;d\nGuaymango;-3;;e',
    DATED,
  )
  expect([result.totals, remarks(result)]).toEqual([
    { affected: 1353, crops: 1247 },
    ['0 table.unreadColumns', '5 row.badValue', '6 row.badValue'],
  ])
  expect((await preview('Zona;Notas\nTacuba;1')).obstacle?.code).toBe('table.noFigures')
  expect((await preview('Zona;Muertos\nTacuba;1', { date: '31/06/2024' })).obstacle?.code).toBe('row.badDate')
})

it("reads a workbook's numbers as numbers, from the sheet that is asked for", async () => {
  const { preview } = await importing()
  const sheet = (name: string, crops: number) => ({
    sheet: name,
    data: [
      ['Zona', 'Cultivos'],
      ['Tacuba', crops],
    ],
  })
  const workbook = await writeExcelFile([sheet('Lunes', 1.125), sheet('Martes', 2)]).toBuffer()
  expect(await preview(workbook)).toMatchObject({ totals: { crops: 1.125 }, sheets: ['Lunes', 'Martes'] })
  expect(await preview(workbook, { sheet: 'Martes' })).toMatchObject({ totals: { crops: 2 } })
  expect(await refusal(preview(workbook, { sheet: 'Jueves' }))).toBe('table.noSuchSheet')
})

it("carries people's records over to an imported figure, and keeps an import within its jurisdiction", async () => {
  const { load, admin, report, filer } = await importing()
  const table = (dead: number) => `Serial,Tipo,Fecha,Zona,Muertos\n7,Sismo,2024-06-03,Tacuba,${dead}`
  await load(table(1))
  const { id } = present((await admin.incidents.page.query({ exercise: false })).rows[0])
  await assess(admin, id, 'dead', 1, { people: [person({ name: 'Persona Uno' })], at: Date.UTC(2024, 5, 3, 6) })
  await load(table(2))
  expect(rowsIn(report('people-by-age'))[0]).toMatchObject({ 'Age not known': 1, 'No record': 1, Total: 2 })

  const local = await filer({ jurisdiction: 'SV-SO' }).preview('damage', 'Zona,Muertos\nTacuba,1\nEl Cerrito,2', DATED)
  expect([local.totals.dead, remarks(local)]).toEqual([2, ['3 row.areaKeptHigher', '2 area.outsideJurisdiction']])
})
