import { foldWords } from '../../../../shared/text.ts'
import type { Cells } from '../../../platform/tables/importer.ts'
import type { RowFigure } from './figures.ts'
import { namesPlace } from './rows.ts'

type Sums = Map<string, number>

const WHOLE = /^(sumas?|nacional|national|todoelpais|elsalvador|ecuador|total)$/

/** Knows a spreadsheet's lines of sums, which often have no label, or only the country's name. */
export class SumLines {
  /** Of all rows, of those that name a lower area, and of those since the last line of sums. */
  readonly #sums: [all: Sums, lower: Sums, latest: Sums] = [new Map(), new Map(), new Map()]

  isSum(cells: Cells, figures: RowFigure[]): boolean {
    const labels = ['parent', 'area', 'subarea', 'site'].map((field) =>
      foldWords(cells.text(field)).replaceAll(' ', ''),
    )
    const isUnplaced =
      !namesPlace(cells) || (labels.some(Boolean) && labels.every((label) => label === '' || WHOLE.test(label)))
    const agrees = (sums: Sums): boolean =>
      figures.every((figure) => Math.abs(amountOf(figure) - (sums.get(figure.field) ?? 0)) < 0.01)
    const isSum =
      isUnplaced &&
      cells.text('reference') + cells.text('type') === '' &&
      figures.some((figure) => amountOf(figure) > 0) &&
      this.#sums.some(agrees)
    if (isSum) cells.warnings.push({ code: 'row.unlabelledTotal' })
    if (isSum) this.restart()
    return isSum
  }

  restart(): void {
    this.#sums[2].clear()
  }

  remember(cells: Cells, figures: RowFigure[]): void {
    const [all, lower, latest] = this.#sums
    for (const sums of cells.text('area') === '' ? [all, latest] : [all, lower, latest])
      for (const figure of figures) sums.set(figure.field, (sums.get(figure.field) ?? 0) + amountOf(figure))
  }
}

function amountOf({ quantity, loss }: RowFigure): number {
  return Number(quantity ?? loss) || 0
}
