import { stringify } from 'csv-stringify/sync'
import { CSV_OPTIONS } from '../../../../shared/csv.ts'
import type { Cell, Report, Row, Section, TableSection } from '../../../../shared/reports/document.ts'
import { wordsIn, type Say } from '../../../../shared/words/index.ts'

type Value = string | number | null

interface Sheet {
  title: string
  header: string[]
  rows: { values: Value[]; isBold: boolean }[]
}

/** A figure stays a number. That part of it is not yet counted is said in a column of its own. */
function sheetOf({ title, columns, rows }: TableSection, say: Say): Sheet {
  const pendingIn = ({ cells }: Row): string[] =>
    columns.flatMap((column, index) => (typeof cells[index] === 'object' && cells[index] !== null ? column.title : []))
  const hasPending = rows.some((row) => pendingIn(row).length > 0)
  const valueOf = (cell: Cell): Value =>
    typeof cell === 'object' && cell !== null ? (cell.atLeast ?? say('figure.uncounted')) : cell
  return {
    title,
    header: [...columns.map((column) => column.title), ...(hasPending ? [say('report.stillUncounted')] : [])],
    rows: rows.map((row) => ({
      values: [...row.cells.map(valueOf), ...(hasPending ? [pendingIn(row).join(', ')] : [])],
      isBold: row.weight !== undefined,
    })),
  }
}

/** Pictures only repeat the tables' figures. */
function sheetsOf({ sections, language }: Report): Sheet[] {
  const say = wordsIn(language)
  const asTable = (section: Section): TableSection[] => {
    if (section.kind === 'pictures') return []
    if (section.kind === 'table') return [section]
    const pairs = section.kind === 'facts' ? section.facts : section.figures.map(({ label, value }) => [label, value])
    const columns = [
      { title: section.title },
      { title: say(section.kind === 'facts' ? 'report.detail' : 'report.total') },
    ]
    return [{ kind: 'table', title: section.title, columns, rows: pairs.map((cells) => ({ cells })) }]
  }
  return sections.flatMap(asTable).map((table) => sheetOf(table, say))
}

/** All above the tables, so that a list can be imported again as it is. */
function headingOf({ title, institution, exercise, scope, madeAt, notes, language }: Report): string[] {
  const say = wordsIn(language)
  const lines = [
    institution,
    exercise ? say('report.exercise') : '',
    scope.join(' · '),
    say('report.madeAt', { time: madeAt }),
  ]
  return [title, ...lines.filter(Boolean), ...notes]
}

export function toCsv(report: Report): Buffer {
  const tables = sheetsOf(report).flatMap(({ title, header, rows }) => [
    [],
    ...(title === header[0] ? [] : [[title]]),
    header,
    ...rows.map(({ values }) => values),
  ])
  return Buffer.from(stringify([...headingOf(report).map((line) => [line]), ...tables], CSV_OPTIONS))
}

/** Spreadsheets read `_x0041_` as "A", unless its first sign is itself written that way. */
function asCellText(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, ' ').replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')
}

/** Every text cell has the type "string", so none can be taken for a formula. */
export async function toXlsx(report: Report): Promise<Buffer> {
  const { default: writeExcelFile } = await import('write-excel-file/node')
  const heading = headingOf(report)
  const cell = (value: Value, isBold: boolean): import('write-excel-file/node').Cell => {
    const weight = isBold ? ({ fontWeight: 'bold' } as const) : {}
    if (typeof value === 'number')
      return { ...weight, value, type: Number, format: value % 1 === 0 ? '#,##0' : '#,##0.00' }
    return value ? { ...weight, value: asCellText(value), type: String } : null
  }
  const sheets = sheetsOf(report).map(({ title, header, rows }, index) => ({
    // A sheet's name has at most 31 characters, none of these, and must be the only one.
    sheet: `${index + 1} ${title.replace(/[[\]:*?/\\'"<>&\p{Cc}]/gu, ' ').replace(/ +/g, ' ')}`
      .slice(0, 31)
      .trim()
      .toWellFormed(),
    columns: header.map((name, column) => ({
      width: Math.min(
        50,
        3 + Math.max(name.length, ...rows.slice(0, 200).map(({ values }) => String(values[column] ?? '').length)),
      ),
    })),
    data: [
      ...heading.map((line, position) => [cell(line, position === 0)]),
      [],
      header.map((name) => cell(name, true)),
      ...rows.map(({ values, isBold }) => values.map((value) => cell(value, isBold))),
    ],
  }))
  return writeExcelFile(sheets).toBuffer()
}
