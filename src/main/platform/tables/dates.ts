import { dateOrder, parseLocalTime } from '../../../shared/local-time.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { DAY, UNDATED } from '../../../shared/time.ts'
import { cellText } from './grid.ts'
import type { Cells, ImportPlan } from './importer.ts'
import type { Table } from './table.ts'

/** A cell's date, with or without a time. */
export function parseCellDate(text: string, timeZone: string): number | undefined {
  return parseLocalTime(text.replace(/^[3-6]\d{4}([.,]\d+)?(?= |$)/, serialDate), timeZone)
}

/** A spreadsheet's date whose format was lost: days since 30 December 1899. */
function serialDate(days: string): string {
  return cellText(new Date(Date.UTC(1899, 11, 30) + Number(days.replace(',', '.')) * DAY))
}

/** 03/04/2024 is read day first, as the region writes it, unless the column itself shows that it is not so written. */
export function judgeDateOrder({ rows }: Table, field: string, plan: Pick<ImportPlan<unknown>, 'note'>): void {
  const first = (order: ReturnType<typeof dateOrder>): (typeof rows)[number] | undefined =>
    rows.find(({ values }) => dateOrder(values[field] ?? '') === order)
  if (first('day-first')) return
  const [monthFirst, either] = [first('month-first'), first('either')]
  if (monthFirst) throw new Refusal('table.monthFirst', { row: monthFirst.row, value: monthFirst.values[field] ?? '' })
  if (either) plan.note({ code: 'table.assumedDayFirst', params: { value: either.values[field] ?? '' } })
}

export interface RowDate {
  at: number
  /** As it was written, when that is not a whole date. */
  text?: string
}

const EARLIEST = Date.UTC(1400, 0, 1)
const YEAR_FIRST = /^(?<year>\d{4})(?:[-/.](?<month>\d\d?)(?:[-/.](?<day>\d+))?)?(?![\d-/.])/
const YEAR_LAST = /^(?:(?<day>\d+)[-/.])?(?<month>\d\d?)[-/.](?<year>\d{4})(?!\d)/

/** Dates of rows that must not be lost. An impossible one is reported, and keeps only its month or year. */
export class RowDates {
  readonly #timeZone: string
  readonly #now: number
  readonly #known = new Map<string, RowDate & { kept?: string }>()

  constructor(timeZone: string, now: number) {
    this.#timeZone = timeZone
    this.#now = now
  }

  /** The date that the user gave for the whole file. */
  given(text: string | undefined): number | undefined {
    const at = text ? this.#whole(text) : undefined
    if (text && at === undefined) throw new Refusal('row.badDate', { value: text })
    return at
  }

  /** Undefined for an empty cell. */
  read(cells: Cells, field: string, value = cells.parsed(field, (text) => text) ?? ''): RowDate | undefined {
    if (value === '') return undefined
    const date = this.#known.get(value) ?? this.#judge(value)
    this.#known.set(value, date)
    if (date.at === UNDATED)
      cells.warnings.push({ code: 'row.unusableDate', params: { value, column: cells.title(field) } })
    else if (date.kept) cells.warnings.push({ code: 'row.impossibleDate', params: { value, kept: date.kept } })
    return date
  }

  #judge(text: string): RowDate & { kept?: string } {
    const at = this.#whole(text)
    if (at !== undefined) return { at }
    const { year, month = '0', day = '0' } = (YEAR_FIRST.exec(text) ?? YEAR_LAST.exec(text))?.groups ?? {}
    const isFuture = (parseCellDate(text, this.#timeZone) ?? 0) > this.#now
    const hasMonth = Number(month) >= 1 && Number(month) <= 12
    const kept = `${year ?? ''}${hasMonth ? `-${month.padStart(2, '0')}` : ''}`
    const start = isFuture ? undefined : this.#whole(`${kept}${hasMonth ? '' : '-01'}-01`)
    if (start === undefined) return { at: UNDATED, text: text.slice(0, 60) }
    // DesInventar writes a zero for the part that nobody knows.
    const isPartial = Number(day) === 0 && Number(month) <= 12
    return isPartial ? { at: start, text: kept } : { at: start, text: text.slice(0, 60), kept }
  }

  #whole(text: string): number | undefined {
    const at = parseCellDate(text, this.#timeZone)
    return at !== undefined && at >= EARLIEST && at <= this.#now + DAY ? at : undefined
  }
}
