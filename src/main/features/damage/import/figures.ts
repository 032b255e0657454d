import { MAX_QUANTITY, type Figure } from '../../../../shared/damage/records.ts'
import type { Message } from '../../../../shared/messages/index.ts'
import { foldWords } from '../../../../shared/text.ts'
import { decimalMarkOf, parseCount, parseMeasure } from '../../../../shared/numbers.ts'
import type { Cells } from '../../../platform/tables/importer.ts'
import type { Table } from '../../../platform/tables/table.ts'
import { BY_CLASS, type DamageType } from './columns.ts'

export interface RowFigure {
  field: string
  damageTypeId: string
  quantity: Figure
  loss: number | null
}

const UNCOUNTED = /^(si|yes|x|hubo|vari[oa]s|true|verdadero|(si )?sin contar|yes not yet counted)$/
const NONE = /^(no|false|falso|ninguno|ninguna|none)$/
const UNREPORTED = /^(no reportado|not reported|sin datos?|no data)$/
const HOMES = /^(res|viviend|casa|hous|home)/

/** Reads a row's figures, each in one of its three states. */
export class FigureReader {
  /** Those that have a column. */
  readonly fields: string[]
  readonly notes: Message[] = []
  /** For each column of measures, the decimal mark that the file shows. Counts have none. */
  readonly #marks = new Map<string, string | undefined>()

  constructor({ mapping, rows }: Table, types: DamageType[]) {
    this.fields = [...types.map(({ id }) => id), ...Object.keys(BY_CLASS), 'loss'].filter((field) => mapping[field])
    const measures = this.fields.filter(
      (field) => field === 'loss' || types.some(({ id, unit }) => id === field && unit !== 'count'),
    )
    for (const field of measures) {
      const texts = rows.map(({ values }) => values[field] ?? '')
      const mark = decimalMarkOf(texts)
      const value = mark ? undefined : texts.find((text) => /^[1-9]\d{0,2}[.,]\d{3}$/.test(text))
      if (value) this.notes.push({ code: 'table.assumedThousands', params: { column: mapping[field] ?? '', value } })
      this.#marks.set(field, mark)
    }
  }

  /** An empty cell gives none: it is "not reported". One that cannot be read does not cost the row its deaths. */
  read(cells: Cells): RowFigure[] {
    return this.fields.flatMap((field): RowFigure | [] => {
      const quantity =
        cells.text(field) === ''
          ? null
          : cells.parsed(field, (text) => {
              const figure = this.#parse(cells, field, text)
              if (figure !== undefined || field === 'dead' || !parseCount(cells.text('dead'))) return figure
              cells.warnings.push({
                code: 'row.cellLeftOut',
                params: { column: cells.title(field), value: text.slice(0, 80) },
              })
              return null
            })
      if (quantity === null) return []
      if (field === 'loss')
        return Number(quantity) > 0
          ? { field, damageTypeId: 'otherDamage', quantity: null, loss: Number(quantity) }
          : []
      return { field, damageTypeId: BY_CLASS[field]?.[isHomes(cells) ? 0 : 1] ?? field, quantity, loss: null }
    })
  }

  #parse(cells: Cells, field: string, text: string): Figure | undefined {
    const isMeasure = this.#marks.has(field)
    const bare = field === 'loss' ? text.replace(/^(us)?\$ ?| ?usd$/i, '') : text
    const number = isMeasure ? parseMeasure(bare, this.#marks.get(field)) : (parseCount(bare) ?? parseMeasure(bare))
    if (number === undefined) {
      const words = foldWords(text)
      return text === '-1' || UNCOUNTED.test(words)
        ? 'uncounted'
        : NONE.test(words)
          ? 0
          : UNREPORTED.test(words)
            ? null
            : undefined
    }
    if (!isMeasure && number % 1 !== 0)
      cells.warnings.push({ code: 'row.fraction', params: { column: cells.title(field), value: text } })
    return number <= MAX_QUANTITY || field === 'loss' ? number : undefined
  }
}

export function isHomes(cells: Cells): boolean {
  return HOMES.test(foldWords(cells.text('buildingClass')))
}
