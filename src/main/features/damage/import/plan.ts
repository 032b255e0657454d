import { covers, sum, tally } from '../../../../shared/damage/tally.ts'
import { formatLocalTime } from '../../../../shared/local-time.ts'
import { Refusal } from '../../../../shared/messages/index.ts'
import { foldWords } from '../../../../shared/text.ts'
import { UNDATED } from '../../../../shared/time.ts'
import { ImportPlan, type Cells, type ImportContext } from '../../../platform/tables/importer.ts'
import type { Table } from '../../../platform/tables/table.ts'
import { Incidents } from '../../incidents/index.ts'
import { readProfile } from '../../profile/index.ts'
import { damageTypes } from '../records.ts'
import { changeOf, freshFigures, placed, warnOfEarlier, type DamageChange } from './changes.ts'
import { Disasters } from './disasters.ts'
import { FigureReader } from './figures.ts'
import { Gathering, inSavingOrder, type Gathered, type Line } from './gathering.ts'
import { settleLeftovers } from './leftovers.ts'
import { RowReader } from './rows.ts'
import { SumLines } from './sums.ts'

export { readDamageTable } from './columns.ts'

/** Built only as it is written out: a large file's changes would take several times the memory of its rows. */
type Deferred = DamageChange | (Part & { toJSON(): DamageChange })
type Part = { gathered: Gathered; lines: Line[]; isFirst: boolean }

const LINES_PER_CHANGE = 40
const LABELS = ['parent', 'area', 'subarea', 'code', 'reference', 'type']

export function planDamage(table: Table, context: ImportContext): ImportPlan<Deferred> {
  const { store, options } = context
  const plan = new ImportPlan<Deferred>(table)
  const profile = readProfile(store)
  if (!profile) throw new Refusal('station.notSetUp')
  const exercise = profile.mode === 'exercise'
  const incidents = new Incidents(store)

  const figures = new FigureReader(table, damageTypes(store).all())
  if (figures.fields.length === 0) throw new Refusal('table.noFigures', { columns: table.columns.join(', ') })
  for (const note of figures.notes) plan.note(note)
  plan.noteUnreadColumns()
  const rows = new RowReader(table, plan, context, incidents, profile.timeZone)
  const disasters = new Disasters(incidents, exercise, options.earlier)
  const gathering = new Gathering(store, incidents, disasters, exercise)
  const sums = new SumLines()

  let secondHeader: number | undefined
  plan.eachRow((cells) => {
    // Its columns hold other things, which must not be read as these.
    if (secondHeader === undefined && isHeader(cells)) secondHeader = cells.row
    if (secondHeader !== undefined) throw new Refusal('row.anotherTable', { row: secondHeader })
    if (cells.isTotal(LABELS)) {
      sums.restart()
      return 'skipped'
    }
    const read = figures.read(cells)
    if (sums.isSum(cells, read)) return 'skipped'
    const row = rows.read(cells)
    // A footnote or a line of units.
    if (read.length === 0 && !row.isCard && row.site !== '' && cells.filled < 2) throw new Refusal('row.notRecord')
    sums.remember(cells, read)
    const { gathered, line } = gathering.add(cells, row, read)
    if (!gathered.stored) return 'merged'
    const { code, enabled, state } = incidents.get(gathered.id)
    if (!enabled || state === 'false') cells.warnings.push({ code: 'row.incidentLeftOut', params: { code } })
    const fresh = freshFigures(gathered, line)
    warnOfEarlier(cells, gathered, line, fresh)
    return fresh.length > 0 ? 'merged' : 'unchanged'
  })
  if (disasters.doubt) {
    const { code, occurredAt } = disasters.doubt
    const date = occurredAt === UNDATED ? '?' : formatLocalTime(occurredAt, profile.timeZone).slice(0, 10)
    throw new Refusal('table.updateOrSeparate', { code, date })
  }
  for (const note of rows.notes()) plan.note(note)

  const all = inSavingOrder(gathering.all())
  const leftovers = settleLeftovers(store, disasters.stored(), all)
  plan.warnings.push(...leftovers.warnings)
  plan.changes.push(...leftovers.changes)
  function toJSON(this: Part): DamageChange {
    return changeOf(this.gathered, this.lines, this.isFirst, exercise)
  }
  for (const field of figures.fields) plan.totals[field] = 0
  for (const gathered of all) {
    // Of two with one time the later stands, so a second source goes before the first.
    gathered.lines.sort((a, b) => Number(b.isBeside) - Number(a.isBeside))
    addUp(gathered, plan)
    for (let start = 0; start < gathered.lines.length; start += LINES_PER_CHANGE) {
      const lines = gathered.lines.slice(start, start + LINES_PER_CHANGE)
      const isFirst = start === 0 && !gathered.stored
      if (isFirst || lines.some((line) => freshFigures(gathered, line).length > 0))
        plan.changes.push({ gathered, lines, isFirst, toJSON })
    }
  }
  plan.warnings.sort((a, b) => a.row - b.row)
  return plan
}

function isHeader(cells: Cells): boolean {
  return ['parent', 'area'].some((field) => {
    const [text, title] = [cells.text(field), cells.title(field)]
    return text.length === title.length && foldWords(text) === foldWords(title)
  })
}

/** A file's totals follow the same rules as a report's. */
function addUp(gathered: Gathered, plan: ImportPlan<Deferred>): void {
  const all = gathered.lines.flatMap((line) =>
    line.figures.map((figure, index) => ({
      ...placed(gathered, line.row, figure),
      id: `${line.number} ${index}`,
      enabled: true,
      field: figure.field,
      line,
    })),
  )
  const standings = tally(all)
  const totals = new Set<Line>()
  for (const each of all) {
    const { counted = null, loss = null } = standings.get(each.id) ?? {}
    plan.totals[each.field] = sum([plan.totals[each.field] ?? 0, (each.field === 'loss' ? loss : counted) ?? 0])
    const isReduced = counted !== null && counted < Number(each.fields.quantity)
    if (isReduced && all.some((other) => other !== each && covers(each, other))) totals.add(each.line)
  }
  for (const { number, row } of totals)
    plan.warnings.push({ row: number, reason: { code: 'row.areaTotal', params: { name: row.area.fullName } } })
}
