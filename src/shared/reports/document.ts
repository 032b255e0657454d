import type { Language } from '../messages/catalogue.ts'
import type { Country } from '../profile.ts'
import { wordsIn } from '../words/index.ts'
import { filterFor, type Filter, type ReportName, type ReportRequest } from './request.ts'

// What a report says, already in its language. The screen, the PDF, the workbook and the CSV each only lay it out.

/** Null is "not reported", which is not zero. `atLeast` is a figure that is in part, or wholly, not yet counted. */
export type Cell = string | number | null | { atLeast: number | null }

/** The report that lists the records behind a total, and how it narrows this one's filter. */
export interface Opening {
  name: ReportName
  filter?: Filter
  forgetsPeriod?: boolean
}

/** The request for the records behind one total. */
export function behind(
  filter: Filter,
  { name, filter: more, forgetsPeriod }: Opening,
  narrows: Filter = {},
): Pick<ReportRequest, 'name' | 'filter'> {
  const period = forgetsPeriod ? { from: undefined, to: undefined } : {}
  return { name, filter: filterFor(name, { ...filter, ...period, ...narrows, ...more }) }
}

export interface Column {
  title: string
  isNumber?: boolean
  /** Its share of the width among columns of text. The default is 1. */
  grow?: number
  opens?: Opening
}

export interface Row {
  cells: Cell[]
  weight?: 'subtotal' | 'total'
  /** Set on a row of totals: what it adds to the filter of each column's opening. */
  narrows?: Filter
  /** Set on a row that is one record: its page in the console. */
  page?: string
}

export interface Bar {
  label: string
  value: number
}

export interface Choropleth {
  title: string
  width: number
  height: number
  /** `shade` is a position in `legend`, or -1 for none. */
  shapes: { name: string; value: number | null; shade: number; path: string }[]
  legend: string[]
}

export interface TableSection {
  kind: 'table'
  title: string
  columns: Column[]
  rows: Row[]
}

export type Section =
  | TableSection
  | { kind: 'figures'; title: string; figures: { label: string; value: Cell; opens?: Opening }[] }
  | { kind: 'facts'; title: string; facts: [label: string, value: string | number][] }
  | { kind: 'pictures'; chart?: { title: string; bars: Bar[] } | undefined; map?: Choropleth | undefined }

export interface Report {
  title: string
  institution: string
  language: Language
  country: Country
  exercise: boolean
  /** When it was made, with the zone. */
  madeAt: string
  /** The filters, in words. */
  scope: string[]
  /** What was left out, and how to read it. */
  notes: string[]
  sections: Section[]
}

/** Light to dark, for a choropleth and its legend. */
export const SHADES = ['#dbe8f4', '#a9c8e4', '#6fa3d0', '#3c76ab', '#1c4770']

/** Writes a cell for reading, with numbers as the country writes them. */
export function cellWriter({ language, country }: Pick<Report, 'language' | 'country'>): (cell: Cell) => string {
  const number = new Intl.NumberFormat(`${language}-${country}`, { maximumFractionDigits: 2, useGrouping: 'always' })
  return (cell) => {
    if (cell === null) return '—'
    if (typeof cell !== 'object') return typeof cell === 'number' ? number.format(cell) : cell
    return cell.atLeast ? `${number.format(cell.atLeast)}+` : wordsIn(language)('figure.uncounted')
  }
}

export function numberIn(cell: Cell | undefined): number {
  return typeof cell === 'number' ? cell : typeof cell === 'object' ? (cell?.atLeast ?? 0) : 0
}
