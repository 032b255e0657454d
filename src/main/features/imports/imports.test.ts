import { zipSync } from 'fflate'
import { randomBytes } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import writeXlsxFile from 'write-excel-file/node'
import { refusal, type Client } from '../../../../tests/support/client.ts'
import { addresses, move, register } from '../../../../tests/support/incidents.ts'
import { runningStation, salvadoranStation } from '../../../../tests/support/station.ts'

const HEADER = ['Tipo', 'Fecha', 'Zona', 'Dirección', 'Latitud', 'Longitud', 'Teléfono']
const ROWS = [
  ['Deslizamiento', '2024-06-03 14:30', 'Apaneca', 'Cañada "El Ñandú", casa 2', '13.86', '-89.8', '02521000'],
  ['Inundación', '2024-06-25 08:05', 'Santa Tecla', 'Línea uno\nlínea dos; €5', '', '', ''],
]
const EXPECTED = [
  {
    typeId: 'landslide',
    occurredAt: Date.UTC(2024, 5, 3, 20, 30),
    areaId: 'SV-D0102',
    address: ROWS[0]?.[3],
    position: [-89.8, 13.86],
    phone: '02521000',
  },
  {
    typeId: 'flood',
    occurredAt: Date.UTC(2024, 5, 25, 14, 5),
    areaId: 'SV-D0511',
    address: ROWS[1]?.[3],
    position: null,
    phone: '',
  },
]

const csv = (rows: string[][], delimiter = ',') =>
  rows
    .map((cells) =>
      cells.map((cell) => (/[",;\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(delimiter),
    )
    .join('\r\n')
const rewritten = (pattern: RegExp, replacement: string) => [
  HEADER,
  ...ROWS.map((cells) => cells.map((cell) => cell.replace(pattern, replacement))),
]
const CLEAN = csv([HEADER, ...ROWS])
const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')

function workbook() {
  const typed = (cell: string, column: number) =>
    cell === ''
      ? null
      : column === 1
        ? { value: new Date(`${cell.replace(' ', 'T')}Z`), format: 'dd/mm/yyyy hh:mm' }
        : column === 4 || column === 5
          ? Number(cell)
          : cell
  return writeXlsxFile([
    { sheet: 'Portada', data: [['Protección Civil']] },
    { sheet: 'Datos', data: [['Incidentes de junio'], [], HEADER, ...ROWS.map((cells) => cells.map(typed))] },
  ]).toBuffer()
}

async function everyIncident(client: Client) {
  const { rows } = await client.incidents.page.query({ exercise: false, reversed: true })
  return Promise.all(rows.map(({ id }) => client.incidents.view.query({ id })))
}

describe('a table as people save it', () => {
  it.each<[string, () => string | Buffer | Promise<Buffer>]>([
    ['clean', () => CLEAN],
    ['UTF-8 with a mark', () => `\uFEFF${CLEAN}`],
    ['Windows-1252', () => Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
    [
      'UTF-8 with one Windows-1252 byte',
      () => Buffer.from(Buffer.from(CLEAN).toString('latin1').replace('\xC3\xB1', 'ñ'), 'latin1'),
    ],
    ['dates that lost their format', () => CLEAN.replace('2024-06-03 14:30', '45446.6041666667')],
    ['types in the plural, and "s/n" for no telephone', () => `${CLEAN.replace('Inundación', 'INUNDACIONES')}s/n`],
    ['scientific format', () => CLEAN.replace('-89.8', '-8.98E+01')],
    ['UTF-16 with tabs', () => utf16(csv([HEADER, ...ROWS], '\t'))],
    ['UTF-16, big-endian', () => utf16(CLEAN).swap16()],
    ['semicolons', () => `sep=;\r\n${csv([HEADER, ...ROWS], ';')}`],
    ['decimal commas', () => csv(rewritten(/^(-?\d+)\.(\d+)$/, '$1,$2'), ';')],
    ['a title above the header', () => `Incidentes de junio, 2024\r\nProtección Civil\r\n\r\n${CLEAN}`],
    [
      'an HXL row',
      () => csv([HEADER, ['#event+type', '#date', '#adm2 +name', '', '#geo+lat', '#geo+lon', ''], ...ROWS]),
    ],
    ['empty rows', () => csv([HEADER, [], ...ROWS.flatMap((cells) => [cells, HEADER.map(() => '')]), []])],
    ['day-first dates', () => csv(rewritten(/^(\d{4})-(\d\d)-(\d\d)/, '$3/$2/$1'))],
    ['English titles in capitals', () => csv([['TYPE', 'DATE', 'AREA', 'ADDRESS', 'LAT', 'LON', 'PHONE'], ...ROWS])],
    ['XLSX with a cover sheet and typed cells', workbook],
  ])('%s gives the same incidents', async (_form, make) => {
    const { importFile, client } = (await salvadoranStation()).filer()
    expect(await importFile('incidents', await make())).toMatchObject({ read: 2, imported: 2, rejected: [] })
    expect((await everyIncident(client)).map(({ fields }) => fields)).toMatchObject(EXPECTED)
  })

  it.each<[string, () => string | Uint8Array | Promise<Buffer>]>([
    ['table.monthFirst', () => csv(rewritten(/^(\d{4})-(\d\d)-(\d\d)/, '$2/$3/$1'))],
    ['table.openQuote', () => CLEAN.slice(0, -12)],
    ['table.missingField', () => CLEAN.replace('Fecha', 'Cuándo')],
    ['table.noRows', () => HEADER.join()],
    ['table.notTable', () => '%PDF-1.7'],
    ['file.damagedZip', async () => (await workbook()).subarray(0, 900)],
    [
      'file.expandsTooFar',
      () => {
        const zip = Buffer.from(zipSync({ 'xl/workbook.xml': randomBytes(2 ** 20) }))
        zip.writeUInt32LE(2 ** 29, zip.lastIndexOf('PK\x01\x02') + 24)
        return zip
      },
    ],
  ])('is refused with %s, and nothing is saved', async (code, make) => {
    const { importFile, client } = (await salvadoranStation()).filer()
    expect(await refusal(importFile('incidents', await make()))).toBe(code)
    expect(await addresses(client)).toEqual([])
  })
})

it('previews without saving, takes a chosen column, and adds nothing when repeated', async () => {
  const { preview, importFile, client } = (await salvadoranStation()).filer()
  const [file, options] = [CLEAN.replace('Fecha', 'Cuándo'), { mapping: { date: 'Cuándo' } }]
  expect(await preview('incidents', file)).toMatchObject({
    obstacle: { code: 'table.missingField' },
    columns: { length: 7 },
  })
  expect(await preview('incidents', file, options)).toMatchObject({
    imported: 2,
    sample: [{ row: 2 }, { values: { type: 'Inundación' } }],
  })
  expect(await addresses(client)).toEqual([])
  await importFile('incidents', file, options)
  expect(await importFile('incidents', await workbook())).toMatchObject({ imported: 0, unchanged: 2 })
})

it('reads an altitude with or without a thousands mark', async () => {
  const { importFile, client } = (await salvadoranStation()).filer()
  const rows = ['1240,5', '1.240,5', '1,240.5', '1.240 m'].map(
    (altitude, day) => `Sismo;2024-06-0${day + 1};Apaneca;${altitude}`,
  )
  await importFile('incidents', ['Tipo;Fecha;Zona;Altitud', ...rows].join('\n'))
  expect((await everyIncident(client)).map(({ fields }) => fields.altitude)).toEqual([1240.5, 1240.5, 1240.5, 1240])
})

it('gives each rejected row its reason', async () => {
  const { importFile } = (await salvadoranStation()).filer({ role: 'operations-chief', jurisdiction: 'SV-AH' })
  const rows = [
    'Meteorito,2024-06-03,Apaneca',
    'Sismo,31/02/2024,Apaneca',
    'Sismo,2024-06-03,Macondo',
    'Sismo,2024-06-03,Santa Tecla',
    'Sismo,1998-11-01,Apaneca',
    'Sismo,2024-06-03,Apaneca,de más',
    'Sismo,2024-06-03,Apaneca',
  ]
  const { imported, rejected } = await importFile('incidents', ['Tipo,Fecha,Zona', ...rows].join('\n'))
  expect([imported, ...rejected.map(({ row, reason }) => `${row} ${reason.code}`)]).toEqual([
    1,
    '2 row.unknownType',
    '3 row.badDate',
    '4 row.unknownArea',
    '5 area.outsideJurisdiction',
    '6 time.tooOld',
    '7 table.extraCells',
  ])
})

it.each(['es', 'en'] as const)(
  'imports at another station what it exports in %s, formulas kept as text',
  async (language) => {
    const [from, to] = [(await salvadoranStation()).filer(), (await salvadoranStation()).filer()]
    const occurredAt = Date.UTC(2025, 0, 2, 3, 4, 5)
    const { id } = await register(from.client, {
      occurredAt,
      phone: '+503 2521 0000',
      description: '=1+1',
      landmark: '@iglesia',
      position: [-89.8, 13.86],
      altitude: 1455,
      priority: 'high',
    })
    await register(from.client, { occurredAt: occurredAt + 1000, areaId: 'SV-D0101', informantName: 'Vecina "del 14"' })
    await move(from.client, id, 'unanswered', 'working')
    const exported = await from.client.incidents.exportCsv.query({ exercise: false, language })
    expect(exported).toContain("'=1+1")

    expect(await to.importFile('incidents', exported)).toMatchObject({ imported: 2, rejected: [], warnings: [] })
    const essence = async (client: Client) =>
      (await everyIncident(client)).map(({ code, state, fields }) => ({ code, state, fields }))
    expect(await essence(to.client)).toEqual(await essence(from.client))
    expect(await from.importFile('incidents', exported)).toMatchObject({ imported: 0, unchanged: 2 })
  },
)

it.each(['EC', 'SV'] as const)(
  'places a row in every area of %s by the path that an export gives it',
  async (country) => {
    const { importFile, client } = (await runningStation({ country, wired: false })).filer()
    const { areas } = await client.areas.list.query()
    await importFile(
      'contacts',
      csv([['Nombre', 'Teléfono', 'Zona'], ...areas.map(({ id, fullName }) => [id, '911', fullName])]),
    )
    expect((await client.directory.contacts.query()).map(({ name, areaId }) => [name, areaId])).toEqual(
      areas.map(({ id }) => [id, id]),
    )
  },
)

it('imports contacts with their institutions, and updates one that is known', async () => {
  const { importFile, client } = (await salvadoranStation()).filer()
  const file =
    'Nombre;Institución;Teléfono;Correo;Distrito\nGuardia;Bomberos;2200 0001;;Apaneca\nSala;BOMBEROS;;sala@example.org;\nNadie;;;;'
  expect(await importFile('contacts', file)).toMatchObject({
    imported: 2,
    rejected: [{ row: 4, reason: { code: 'contact.needsMeans' } }],
  })
  expect(await importFile('contacts', file.replace('0001', '0002'))).toMatchObject({ imported: 1, unchanged: 1 })
  expect(await client.directory.institutions.query()).toMatchObject([{ name: 'Bomberos' }])
  expect(await client.directory.contacts.query()).toMatchObject([
    { phone: '2200 0002', areaId: 'SV-D0102' },
    { email: 'sala@example.org', areaId: null },
  ])
})

it('imports rows that are shorter than their header, and exports their accents', async () => {
  const { client, importFile } = (await salvadoranStation()).filer()
  const table = `${HEADER.join()}\nSismo,2024-06-03,Usulután,Calle Cañar`
  expect(await importFile('incidents', table)).toMatchObject({ read: 1, imported: 1, rejected: [] })
  const exported = await client.incidents.exportCsv.query({ exercise: false, language: 'es' })
  expect(JSON.stringify(exported)).toMatch(/(?=.*Usulután)(?=.*Calle Cañar)/)
})
