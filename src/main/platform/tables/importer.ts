import type { z } from 'zod'
import type { Position } from '../../../protocols/cap/model.ts'
import type { Account } from '../../../shared/accounts.ts'
import { parseDegrees, parsePosition } from '../../../shared/coordinates.ts'
import { problemsOf } from '../../../shared/fields.ts'
import type { ImportOptions, RowRemark } from '../../../shared/imports.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { distinct, foldWords } from '../../../shared/text.ts'
import type { Store } from '../store/store.ts'
import type { Table, TableRow } from './table.ts'

export interface ImportContext {
  /** Read-only: planning runs in a worker and changes nothing. */
  store: Store
  options: ImportOptions
  jurisdiction: Account['jurisdiction']
  now: number
}

/** What an import would do. Each change is plain data, applied later by its feature. */
export class ImportPlan<Change> {
  readonly changes: Change[] = []
  readonly rejected: RowRemark[] = []
  readonly warnings: RowRemark[]
  readonly totals: Record<string, number> = {}
  imported = 0
  unchanged = 0
  readonly #table: Table

  constructor(table: Table) {
    this.#table = table
    this.warnings = [...table.notes]
  }

  /** Stops the whole import unless one of these fields has a column. */
  require(...alternatives: string[]): void {
    const { mapping, columns } = this.#table
    if (!alternatives.some((field) => mapping[field]))
      throw new Refusal('table.missingField', { field: alternatives[0] ?? '', columns: columns.join(', ') })
  }

  /** A remark about the file as a whole. */
  note(reason: Message): void {
    this.warnings.push({ row: 0, reason })
  }

  /** Where a column that nobody reads could hold figures, the user has to know. */
  noteUnreadColumns(): void {
    const { columns, mapping } = this.#table
    const unread = columns.filter((column) => !Object.values(mapping).includes(column))
    if (unread.length > 0) this.note({ code: 'table.unreadColumns', params: { columns: unread.join(', ') } })
  }

  /** Empties the table. A Refusal rejects only that row; `unchanged` means it is there already, `skipped` that it is no record. */
  eachRow(read: (cells: Cells) => Change | 'unchanged' | 'merged' | 'skipped'): void {
    // Each row is let go once it is read, so that a large file and its plan are never both held whole.
    const rows = this.#table.rows.splice(0).reverse()
    for (let row = rows.pop(); row; row = rows.pop()) {
      const cells = new Cells(row, this.#table.mapping)
      try {
        if (row.overflows) throw new Refusal('table.extraCells')
        const change = read(cells)
        if (change === 'unchanged') this.unchanged++
        else if (change !== 'skipped') this.imported++
        if (change !== 'unchanged' && change !== 'merged' && change !== 'skipped') this.changes.push(change)
        this.warnings.push(...cells.warnings.map((reason) => ({ row: row.row, reason })))
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        const { field, ...reason } = error.reason
        this.rejected.push({ row: row.row, reason })
      }
    }
  }
}

const TOTAL = /^(sub ?-?|gran |grand )?total(es|s)?(?![\p{L}\p{N}])/iu

/** One row's cells, read as values. What cannot be read throws a Refusal naming the column and the value. */
export class Cells {
  readonly warnings: Message[] = []
  readonly row: number
  readonly #values: Record<string, string>
  readonly #mapping: Record<string, string>

  constructor({ row, values }: TableRow, mapping: Record<string, string>) {
    this.row = row
    this.#values = values
    this.#mapping = mapping
  }

  text(field: string): string {
    return this.#values[field] ?? ''
  }

  /** How many of the cells that are read have anything in them. */
  get filled(): number {
    return Object.values(this.#values).filter(Boolean).length
  }

  title(field: string): string {
    return this.#mapping[field] || field
  }

  required(field: string): string {
    if (this.text(field) === '') throw new Refusal('row.missing', { column: this.title(field) })
    return this.text(field)
  }

  /** Null for an empty cell. */
  parsed<Value>(field: string, parse: (text: string) => Value | undefined): Value | null {
    if (/^(-|—|n\/?[ad]|s\/[dn]|null)?$/i.test(this.text(field))) return null
    // A cell in scientific format is saved as it is shown.
    const value = parse(
      this.text(field).replace(/^-?\d[.,]\d+e[+-]\d\d?$/i, (text) => String(Number(text.replace(',', '.')))),
    )
    if (value === undefined) throw this.bad(field)
    return value
  }

  choice<Choice extends string>(field: string, names: Record<Choice, string[]>): Choice | null {
    return this.parsed(field, (value) => {
      const choice = (Object.keys(names) as Choice[]).find((key) => names[key].includes(foldWords(value)))
      if (choice) return choice
      const choices = distinct(Object.values<string[]>(names).flat()).join(', ')
      throw new Refusal('row.badChoice', { column: this.title(field), value: value.slice(0, 80), choices })
    })
  }

  /** A line that sums the others, which would count them twice. It says so in one of these fields. */
  isTotal(fields: string[]): boolean {
    const label = fields.map((field) => this.text(field)).find((text) => TOTAL.test(text))
    if (label) this.warnings.push({ code: 'row.total', params: { value: label } })
    return label !== undefined
  }

  position(parse: (text: string) => Position | null | undefined = parsePosition): Position | null {
    const lat = this.parsed('latitude', (text) => parseDegrees(text, 'lat'))
    const lon = this.parsed('longitude', (text) => parseDegrees(text, 'lon'))
    if (lat === null && lon === null) return this.parsed('position', parse)
    if (lat === null || lon === null)
      throw new Refusal('row.missing', { column: this.title(lat === null ? 'latitude' : 'longitude') })
    // Some systems write an unknown position as zeros.
    return lat === 0 && lon === 0 ? null : [lon, lat]
  }

  /** For a record whose fields are named as the table's. */
  checked<Value>(schema: z.ZodType<Value>, record: unknown): Value {
    const result = schema.safeParse(record)
    if (result.success) return result.data
    const [problem = { code: 'input.invalid' }] = problemsOf(result.error)
    throw this.text(problem.field ?? '') === '' ? Refusal.of(problem) : this.bad(problem.field ?? '')
  }

  bad(field: string): Refusal {
    return new Refusal('row.badValue', { column: this.title(field), value: this.text(field).slice(0, 80) })
  }
}
