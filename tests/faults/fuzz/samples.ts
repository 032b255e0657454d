import Database from 'better-sqlite3'
import { zipSync } from 'fflate'
import { gzipSync } from 'node:zlib'

export const SQUARE = '[[[-80,-1],[-80,0],[-79,0],[-79,-1],[-80,-1]]]'
export const feature = (properties = '"name":"Manta"') =>
  `{"type":"Feature","properties":{${properties}},"geometry":{"type":"Polygon","coordinates":${SQUARE}}}`
export const collection = (features: string, more = '') =>
  `{"type":"FeatureCollection",${more}"features":[${features}]}`

export const SHEET = `<worksheet><dimension ref="A1:B2"/><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>fecha</t></is></c></row>
<row r="2"><c r="A2"><v>1.5</v></c><c r="B2" s="1"><v>45000</v></c></row></sheetData></worksheet>`

export function workbook(sheet: Uint8Array) {
  const relation = (id: string, target: string) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${id}" Target="${target}.xml"/>`
  return zipped({
    'xl/workbook.xml':
      '<workbook xmlns:r="r"><sheets><sheet name="Hoja" sheetId="1" r:id="worksheet"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships>${relation('worksheet', 'worksheets/sheet1')}${relation('sharedStrings', 'sharedStrings')}${relation('styles', 'styles')}</Relationships>`,
    'xl/sharedStrings.xml': '<sst><si><t>nombre</t></si></sst>',
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    'xl/worksheets/sheet1.xml': sheet,
  })
}

export function zipped(members: Record<string, Uint8Array | string>, level: 0 | 1 = 0) {
  const entries = Object.entries(members).map(([name, content]) => [name, Buffer.from(content)] as const)
  return zipSync(Object.fromEntries(entries), { level, mtime: Date.UTC(2026, 0, 2) })
}

/** The three parts of a shapefile of one square. */
export function shapefile() {
  const shp = Buffer.alloc(236)
  for (const [at, value] of [
    [0, 9994],
    [24, 118],
    [100, 1],
    [104, 64],
  ] as const)
    shp.writeInt32BE(value, at)
  for (const [at, value] of [
    [28, 1000],
    [32, 5],
    [108, 5],
    [144, 1],
    [148, 5],
  ] as const)
    shp.writeInt32LE(value, at)
  ;(JSON.parse(SQUARE) as number[][][]).flat(2).forEach((value, index) => shp.writeDoubleLE(value, 156 + 8 * index))
  const dbf = Buffer.alloc(77)
  dbf.set([3, 126, 1, 1, 1, 0, 0, 0, 65, 0, 11, 0])
  dbf.write('NOMBRE\0\0\0\0\0C\0\0\0\0\n', 32)
  dbf.write('\r Manta     \x1a', 64)
  const prj =
    'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257]],PRIMEM["Greenwich",0],UNIT["Degree",0.01745329251994]]'
  return { 'a.shp': shp, 'a.dbf': dbf, 'a.prj': Buffer.from(prj) }
}

const TILE = Buffer.from('89504e47', 'hex')

/** One tile. Its directory and metadata are gzipped. */
export function pmTiles(metadata = gzipSync('{"attribution":"<b>COE</b>"}')) {
  const [header, directory] = [Buffer.alloc(127), gzipSync(Buffer.of(1, 0, 1, TILE.length, 1))]
  header.write('PMTiles\x03')
  let at = header.length
  for (const [index, { length }] of [directory, metadata, Buffer.of(), TILE].entries()) {
    header.writeUInt32LE(at, 8 + 16 * index)
    header.writeUInt32LE(length, 16 + 16 * index)
    at += length
  }
  header.set([1, 2, 1, 2], 96)
  return Buffer.concat([header, directory, metadata, TILE])
}

export function mbTiles(attribution = '<b>COE</b>', view = 'SELECT * FROM stored') {
  const database = new Database(':memory:')
  database.exec(`PRAGMA page_size = 512; CREATE TABLE metadata (name, value);
    CREATE TABLE stored (zoom_level, tile_column, tile_row, tile_data); CREATE VIEW tiles AS ${view}`)
  database.prepare('INSERT INTO stored VALUES (0, 0, 0, ?)').run(TILE)
  database.prepare("INSERT INTO metadata VALUES ('attribution', ?)").run(attribution)
  const bytes = database.serialize()
  database.close()
  return bytes
}
