import type { ImportOptions, RowRemark } from '../../../shared/imports.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import { best, HEADER_SEARCH_ROWS, readGrid, type Grid } from './grid.ts'

/** For each field, the column titles that mean it, best first, in lower case with no accents or punctuation. */
export type FieldTitles = Record<string, (string | RegExp)[]>

/** A function, where some fields are known only by the form of their titles. */
export type Fields = FieldTitles | ((header: string[]) => FieldTitles)

export interface TableRow {
  row: number
  /** By field, for those that have a column. */
  values: Record<string, string>
  /** Cells beyond the header mean that the row's columns have shifted. */
  overflows: boolean
}

export interface Table {
  sheets: string[]
  columns: string[]
  /** Field to column title, or ''. */
  mapping: Record<string, string>
  rows: TableRow[]
  notes: RowRemark[]
}

/** The one reader of users' tables. `mapping` overrides which column means which field. */
export async function readTable(
  bytes: Uint8Array,
  fields: Fields,
  { mapping: chosen, sheet }: Pick<ImportOptions, 'mapping' | 'sheet'>,
): Promise<Table> {
  // A row that names fields, and failing that the fullest: a title above the header is neither.
  const score = (cells: string[]): number =>
    1000 * recognise(cells, titlesFor(fields, cells), chosen).size + Math.min(999, cells.filter(Boolean).length)
  // Lookup lists set side by side repeat their titles, and a working sheet has columns set apart.
  const untidiness = (cells: string[]): number => {
    const recognised = [...recognise(cells, titlesFor(fields, cells), chosen).values()]
    const repeated = recognised.filter((index) => cells.lastIndexOf(cells[index] ?? '') > index)
    return 1999 * repeated.length + Number(/\S\t\t+\S/.test(cells.join('\t')))
  }
  const grid = await readGrid(
    bytes,
    (top) => Math.max(0, ...top.map((cells) => score(cells) - untidiness(cells))),
    sheet,
  )
  const top = grid.rows.slice(0, HEADER_SEARCH_ROWS)
  return mapGrid(grid, top.indexOf(best(top, score) ?? []), 1, fields, chosen)
}

/** `firstNumber` is what people would call the grid's first row. */
export function mapGrid(
  { rows, notes, sheets = [] }: Grid,
  headerIndex: number,
  firstNumber: number,
  wanted: Fields,
  chosen: Record<string, string>,
): Table {
  const header = rows[headerIndex] ?? []
  const fields = titlesFor(wanted, header)
  const columns = header.filter(Boolean)
  const indexes = recognise(header, fields, chosen)
  for (const [field, column] of Object.entries(chosen)) {
    if (!Object.hasOwn(fields, field))
      throw new Refusal('table.noSuchField', { field, fields: Object.keys(fields).join(', ') })
    if (column !== '' && !indexes.has(field))
      throw new Refusal('table.noSuchColumn', { column, columns: columns.join(', ') })
  }
  const byField = (cells: string[]): Record<string, string> => {
    const values: Record<string, string> = {}
    for (const [field, index] of indexes) values[field] = cells[index] ?? ''
    return values
  }
  const isHxl = (cells: string[]): boolean => cells.every((cell) => cell === '' || /^#[a-z]\w*( ?\+\w+)*$/i.test(cell))
  const isHeaderAgain = (cells: string[]): boolean => header.every((title, index) => title === cells[index])

  const data = rows.flatMap((cells, index) =>
    index <= headerIndex || (firstNumber > 0 && (isHxl(cells) || isHeaderAgain(cells)))
      ? []
      : { row: index + firstNumber, values: byField(cells), overflows: cells.slice(header.length).some(Boolean) },
  )
  if (data.length === 0) throw new Refusal('table.noRows')
  const mapping = { ...Object.fromEntries(Object.keys(fields).map((field) => [field, ''])), ...byField(header) }
  return { sheets, columns, mapping, rows: data, notes: notes.map((reason) => ({ row: 0, reason })) }
}

/** Titles as people write them, parted by commas. */
export function titles(list: string): string[] {
  return list.split(',').map(foldWords)
}

function titlesFor(fields: Fields, header: string[]): FieldTitles {
  return typeof fields === 'function' ? fields(header) : fields
}

function recognise(header: string[], fields: FieldTitles, chosen: Record<string, string>): Map<string, number> {
  const folded = header.map(foldWords)
  const indexes = new Map<string, number>()
  for (const [field, column] of Object.entries(chosen)) {
    const index = header.includes(column) ? header.indexOf(column) : folded.indexOf(foldWords(column))
    if (column !== '' && index >= 0) indexes.set(field, index)
  }
  for (const [field, wanted] of Object.entries(fields)) {
    if (Object.hasOwn(chosen, field)) continue
    const free = folded.map((title, index) => ([...indexes.values()].includes(index) ? '' : title))
    // A pattern takes its last match: in ADM1, ADM2... the deepest level comes last.
    const index = wanted
      .map((each) => (typeof each === 'string' ? free.indexOf(each) : free.findLastIndex((title) => each.test(title))))
      .find((found) => found >= 0)
    if (index !== undefined) indexes.set(field, index)
  }
  return indexes
}
