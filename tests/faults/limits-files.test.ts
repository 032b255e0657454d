import { existsSync, readdirSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { readUpTo } from '../../src/main/platform/read-up-to.ts'
import { readFeatureTable } from '../../src/main/features/areas/feature-table.ts'
import { Files } from '../../src/main/platform/files.ts'
import { unzip } from '../../src/main/platform/tables/zip.ts'
import { explainingXml } from '../../src/main/platform/xml-refusal.ts'
import { findAlerts } from '../../src/protocols/cap/find.ts'
import { CAP_12_NAMESPACE } from '../../src/protocols/cap/model.ts'
import { Refusal } from '../../src/shared/messages/index.ts'
import { MEGABYTE } from '../../src/shared/uploads.ts'
import { scratchFile } from '../support/files.ts'
import { testPlatform } from '../support/platform.ts'
import { atalaya } from '../support/processes.ts'
import { collection, feature, SHEET, workbook, zipped } from './fuzz/samples.ts'

async function verdict(read: () => unknown) {
  try {
    await read()
    return 'accepted'
  } catch (error) {
    if (error instanceof Refusal) return error.reason.code
    throw error
  }
}

const table = (content: string | Uint8Array) =>
  verdict(() => readFeatureTable(Buffer.from(content), { name: ['nombre'] }, { mapping: {} }))

it('takes a table as wide as Excel makes it, and none wider', async () => {
  const wide = (columns: number) => `nombre${',a'.repeat(columns - 1)}\nManta`
  expect([await table(wide(16_384)), await table(wide(16_385))]).toEqual(['accepted', 'table.tooManyColumns'])
})

it.runIf(process.env.FAULTS === 'full')('takes 300,000 rows, and refuses a table of many more', async () => {
  const long = (rows: number) => table(`nombre\n${'a\n'.repeat(rows)}`)
  expect([await long(300_000), await long(300_030)]).toEqual(['accepted', 'table.tooManyRows'])
})

it('refuses a sheet whose stray value spans millions of cells, and takes one that is only formatted that far', async () => {
  const withLast = (row: string) => table(workbook(Buffer.from(SHEET.replace('</sheetData>', `${row}</sheetData>`))))
  expect(await withLast('<row r="9000"><c r="XFD9000" s="1"/></row>')).toBe('accepted')
  expect(await withLast('<row r="9000"><c r="XFD9000"><v>1</v></c></row>')).toBe('table.tooManyCells')
  expect(await withLast("<row r = '1048577'/>")).toBe('file.damagedZip')
})

it('refuses a map whose features each have a column of their own', async () => {
  const features = Array.from({ length: 8000 }, (_, index) => feature(`"c${index}":1`))
  expect(await table(collection(features.join()))).toBe('table.tooManyCells')
})

it('takes ten thousand alerts in a file and no more, and XML of any usual depth', async () => {
  const find = (inside: string) => verdict(() => explainingXml(() => findAlerts(Buffer.from(`<feed>${inside}</feed>`))))
  const alert = `<alert xmlns="${CAP_12_NAMESPACE}"/>`
  expect([await find(alert.repeat(10_000)), await find(alert.repeat(10_001))]).toEqual(['accepted', 'cap.tooMany'])
  const nested = (levels: number) => '<a>'.repeat(levels - 1) + '</a>'.repeat(levels - 1)
  expect([await find(nested(256)), await find(nested(258))]).toEqual(['accepted', 'cap.malformed'])
})

it("keeps a person's fifty latest unused uploads, and stops one that declared no length at its limit", async () => {
  const platform = testPlatform()
  const files = new Files(platform)
  const send = (owner: string, bytes = 1) => files.receive(owner, 'logo', 'a', [Buffer.alloc(bytes)])
  const [others, first] = [await send('otra'), await send('una')]
  for (let count = 0; count < 50; count++) await send('una')
  expect(await verdict(() => send('una', 2 * MEGABYTE + 1))).toBe('file.tooLarge')
  expect(await verdict(() => files.upload(first.id, 'una', 'logo'))).toBe('file.gone')
  expect(await verdict(() => files.upload(others.id, 'otra', 'logo'))).toBe('accepted')
  expect(readdirSync(join(platform.folder, 'uploads'))).toHaveLength(51)
})

it('refuses a file that is too large at the command line, even one with no size', async () => {
  const large = scratchFile('grande', '')
  truncateSync(large, 101 * MEGABYTE)
  expect(await atalaya('buoy', 'analyse', large, '--at=0,-80')).toMatchObject({
    status: 2,
    stderr: `atalaya: ${large}: The file exceeds the 100 MB limit.\n`,
  })
  expect(await readUpTo(scratchFile('justo', Buffer.alloc(MEGABYTE)), 1)).toHaveLength(MEGABYTE)
  if (existsSync('/dev/zero')) expect(await verdict(() => readUpTo('/dev/zero', 1))).toBe('file.tooLarge')
})

it('refuses a zip whose members share their bytes', async () => {
  const zip = Buffer.from(zipped({ 'a.csv': Buffer.alloc(1000) }))
  const [start, end] = [zip.lastIndexOf('PK\x01\x02'), zip.length - 22]
  const listed = (times: number) => {
    const ending = Buffer.from(zip.subarray(end)).fill(Buffer.of(times, 0), 8, 12)
    const file = Buffer.concat([zip.subarray(0, start), ...Array<Buffer>(times).fill(zip.subarray(start, end)), ending])
    return verdict(() => unzip(file, /csv$/))
  }
  expect([await listed(1), await listed(2)]).toEqual(['accepted', 'file.damagedZip'])
})
