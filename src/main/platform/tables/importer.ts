import type { z } from 'zod'
import type { Account } from '../../../shared/accounts.ts'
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

  /** Reads each row. A Refusal rejects only that row; `unchanged` means it is there already. */
  eachRow(read: (cells: Cells) => Change | 'unchanged' | 'merged'): void {
    for (const row of this.#table.rows) {
      const cells = new Cells(row, this.#table.mapping)
      try {
        if (row.overflows) throw new Refusal('table.extraCells')
        const change = read(cells)
        if (change === 'unchanged') this.unchanged++
        else this.imported++
        if (change !== 'unchanged' && change !== 'merged') this.changes.push(change)
        this.warnings.push(...cells.warnings.map((reason) => ({ row: row.row, reason })))
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        const { field, ...reason } = error.reason
        this.rejected.push({ row: row.row, reason })
      }
    }
  }
}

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

/** A count. Having no decimals, `1.234` and `1,234` can only be thousands; `119.0` is 119. */
export function parseCount(text: string): number | undefined {
  if (/^[1-9]\d{0,2}([., ']\d{3})+([.,]00?)?$/.test(text))
    return Number(text.replace(/[.,]00?$/, '').replace(/\D/g, ''))
  return /^\d{1,15}([.,]0+)?$/.test(text) ? parseInt(text) : undefined
}
