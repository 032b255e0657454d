import { CsvError, parse, type Options } from 'csv-parse/sync'
import { zipSync } from 'fflate'
import readXlsxFile from 'read-excel-file/node'
import { decodeText } from '../../../protocols/text/decode.ts'
import { normalised } from '../../../protocols/text/latin.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import { assertExtent, cellsInSheet } from './extent.ts'
import { isZip, unzip } from './zip.ts'

export const MAX_ROWS = 300_000
export const HEADER_SEARCH_ROWS = 30

/** Cells as text, before anything is known of their meaning. */
export interface Grid {
  rows: string[][]
  notes: Message[]
  /** A workbook's, the one that was read first. */
  sheets?: string[]
}

/** Says how much the top of a grid looks like the table that is wanted. */
export type Judge = (top: string[][]) => number

const DELIMITERS = [',', ';', '\t', '|']
const CSV: Options = { relax_column_count: true, relax_quotes: true, record_delimiter: ['\r\n', '\n', '\r'] }

/** A CSV file by its best delimiter, or a workbook's best or named sheet. */
export async function readGrid(bytes: Uint8Array, judge: Judge, sheet?: string): Promise<Grid> {
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === 'd0cf11e0') throw new Refusal('table.oldExcel')
  const grid = isZip(bytes) ? await readWorkbook(bytes, judge, sheet) : readCsv(bytes, judge)
  if (grid.rows.length > MAX_ROWS + HEADER_SEARCH_ROWS) throw new Refusal('table.tooManyRows', { limit: MAX_ROWS })
  assertExtent(widthOf(grid.rows))
  return grid
}

function readCsv(bytes: Uint8Array, judge: Judge): Grid {
  const decoded = decodeText(bytes)
  // Excel's own hint is blanked, not removed, so that rows keep their numbers.
  const text = decoded.text.replace(/^"?sep=."?(?=[\r\n])/i, '').replace(/(?<!\p{Cc})\p{Cc}+$/u, '')
  if (text.trim() === '') throw new Refusal('file.empty')
  if (text.includes('\0') || /^\s*(%PDF|<[?!a-z])/i.test(text)) throw new Refusal('table.notTable')

  const topBy = (delimiter: string): string[][] =>
    parse(text.slice(0, 100_000), { ...CSV, delimiter, to: HEADER_SEARCH_ROWS, skip_records_with_error: true })
  const score = (delimiter: string): number => {
    const top = topBy(delimiter)
    return 1000 * judge(top) + widthOf(top)
  }
  const delimiter = best(DELIMITERS, score) ?? ','
  assertExtent(widthOf(topBy(delimiter)))
  const read = (more: Options): string[][] =>
    parse(text, { ...CSV, ...more, delimiter, to: MAX_ROWS + HEADER_SEARCH_ROWS + 1 })
  try {
    return {
      rows: readTrimmed(read).map((cells) => cells.map(cleanText)),
      notes: decoded.guessed ? [{ code: 'table.encoding' }] : [],
    }
  } catch (error) {
    throw error instanceof CsvError ? new Refusal('table.openQuote', { row: Number(error.records ?? 0) + 1 }) : error
  }
}

function widthOf(rows: string[][]): number {
  return rows.reduce((most, cells) => Math.max(most, cells.length), 0)
}

/** Trimming finds a quoted cell after a space, but trips over a cell that only begins with a quote. */
function readTrimmed(read: (more: Options) => string[][]): string[][] {
  try {
    return read({ trim: true })
  } catch {
    return read({})
  }
}

/** Packed again from what our own limit let through, so that the library inflates nothing. */
function repacked(bytes: Uint8Array): Buffer {
  const parts = unzip(bytes, /\.(xml|rels)$/)
  if (!parts['xl/workbook.xml']) throw new Refusal('table.notTable')
  assertExtent(
    0,
    Object.values(parts).reduce((cells, part) => cells + cellsInSheet(part), 0),
  )
  const { buffer, byteOffset, length } = zipSync(parts, { level: 0 })
  return Buffer.from(buffer, byteOffset, length)
}

async function readWorkbook(bytes: Uint8Array, judge: Judge, wanted: string | undefined): Promise<Grid> {
  const sheets = await readXlsxFile(repacked(bytes)).catch(() => {
    throw new Refusal('file.damagedZip')
  })
  const filled = sheets.filter(({ data }) => data.length > 0)
  const asText = (rows: unknown[][]): string[][] => rows.map((cells) => cells.map(cellText))
  const names = filled.map(({ sheet }) => sheet)
  if (wanted && !names.includes(wanted))
    throw new Refusal('table.noSuchSheet', { sheet: wanted, sheets: names.join(', ') })
  const chosen = best(filled, ({ sheet, data }) =>
    sheet === wanted ? Infinity : judge(asText(data.slice(0, HEADER_SEARCH_ROWS))),
  )
  if (!chosen) throw new Refusal('table.noRows')
  return {
    sheets: distinct([chosen.sheet, ...names]),
    rows: asText(chosen.data),
    notes: filled.length > 1 ? [{ code: 'table.otherSheets', params: { sheet: chosen.sheet } }] : [],
  }
}

export function cellText(cell: unknown): string {
  // Written with just three decimals, it would later be taken for thousands.
  if (typeof cell === 'number' && /^[1-9]\d{0,2}\.\d{3}$/.test(String(cell))) return `${cell}0`
  if (cell instanceof Date) {
    if (Number.isNaN(cell.getTime())) return ''
    // A spreadsheet's dates have no zone, and a time alone is a date in 1899.
    const text = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().slice(0, 19).replace('T', ' ')
    return cell.getUTCFullYear() < 1901 ? text.slice(11) : text.replace(' 00:00:00', '')
  }
  return typeof cell === 'string'
    ? cleanText(cell)
    : typeof cell === 'number' || typeof cell === 'boolean'
      ? String(cell)
      : ''
}

/** Also undoes the two ways in which text is kept from becoming a formula or a number: `'=A1` and `="0101"`. */
function cleanText(text: string): string {
  if (/^[\w.,/:-]*$/.test(text)) return text
  return normalised(text)
    .replace(/\r\n?/g, '\n')
    .replace(/[\u200B\uFEFF]/g, '')
    .replaceAll('\u00A0', ' ')
    .trim()
    .replace(/^'(?=[=+\-@])/, '')
    .replace(/^="(.*)"$/, '$1')
}

/** The first of those with the highest score. */
export function best<Item>(items: Item[], score: (item: Item) => number): Item | undefined {
  const scores = items.map(score)
  return items[scores.indexOf(Math.max(...scores))]
}
