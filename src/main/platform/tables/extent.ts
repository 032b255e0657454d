import { Refusal } from '../../../shared/messages/index.ts'

/** Excel's own. */
export const MAX_COLUMNS = 16_384
const LAST_SHEET_ROW = 1_048_576
/** Empty ones included, since they take memory too. */
export const MAX_CELLS = 50_000_000

const PIECE_BYTES = 4 * 1024 * 1024
/** A row's or a cell's has some hundred characters. */
const LONGEST_TAG = 5000
const ROW_OR_CELL = /<(?:[^\s<>:]*:)?(row|c)\s([^<]*)/g
const PLACE = /(?<![\w-])r\s*=\s*["'](?:([A-Z]{0,3})(\d{1,7})["'])?/g

/** Call before the cells are made: a few bytes can name a great many. */
export function assertExtent(columns: number, cells = 0): void {
  if (columns > MAX_COLUMNS) throw new Refusal('table.tooManyColumns', { limit: MAX_COLUMNS })
  if (cells > MAX_CELLS) throw new Refusal('table.tooManyCells', { millions: MAX_CELLS / 1e6 })
}

/** How many cells the workbook reader would make of a part: it fills the rectangle out to the furthest value. */
export function cellsInSheet(part: Uint8Array): number {
  const bytes = Buffer.from(part.buffer, part.byteOffset, part.length)
  let [lastRow, rows, columns] = [0, 0, 0]
  for (let start = 0; start < bytes.length;) {
    const next = bytes.indexOf('<', start + PIECE_BYTES)
    const end = next < 0 ? bytes.length : next
    for (const [, tag, rest = ''] of bytes.toString('latin1', start, end).matchAll(ROW_OR_CELL)) {
      if (rest.length > LONGEST_TAG) throw new Refusal('file.damagedZip')
      // A cell that is only formatted may lie anywhere.
      const hasValue = tag === 'c' && !/^[^>]*\/>\s*$/.test(rest)
      PLACE.lastIndex = 0
      for (let place = PLACE.exec(rest); place; place = PLACE.exec(rest)) {
        const [, letters = '', digits] = place
        if (!(Number(digits) <= LAST_SHEET_ROW)) throw new Refusal('file.damagedZip')
        lastRow = Math.max(lastRow, Number(digits))
        if (!hasValue) continue
        rows = Math.max(rows, lastRow)
        columns = Math.max(columns, columnOf(letters))
      }
    }
    start = end
  }
  return Math.max(lastRow, rows * columns)
}

function columnOf(letters: string): number {
  let column = 0
  for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64
  return column
}
