import { BLANK_DAMAGE, type DamageFields } from '../../../../shared/damage/records.ts'
import { covers, sum, tally, thingOf } from '../../../../shared/damage/tally.ts'
import { Refusal } from '../../../../shared/messages/index.ts'
import { UNDATED } from '../../../../shared/time.ts'
import { bulkId } from '../../../platform/bulk-ids.ts'
import { ImportPlan, type Cells, type ImportContext } from '../../../platform/tables/importer.ts'
import type { Table } from '../../../platform/tables/table.ts'
import { Incidents, type NewIncident } from '../../incidents/index.ts'
import { readProfile } from '../../profile/index.ts'
import type { NewDamage } from '../entries.ts'
import { damageTypes, pack, type Damage } from '../records.ts'
import { FigureReader, type RowFigure } from './figures.ts'
import { Gathering, inSavingOrder, type Gathered, type Line } from './gathering.ts'
import { namesPlace, RowReader, type Row } from './rows.ts'

export { readDamageTable } from './columns.ts'

export interface DamageChange {
  incidentId: string
  incident?: Omit<NewIncident, 'id'>
  damage: NewDamage[]
}

/** Built only as it is written out: a large file's changes would take several times the memory of its rows. */
type Deferred = { toJSON(): DamageChange }

type Placed = Pick<Damage, 'areaPath' | 'fields'>

const LINES_PER_CHANGE = 40

export function planDamage(table: Table, context: ImportContext): ImportPlan<Deferred> {
  const { store } = context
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
  const gathering = new Gathering(store, incidents, exercise)

  let undated = 0
  plan.eachRow((cells) => {
    if (cells.isTotal(['parent', 'area', 'subarea', 'code', 'reference', 'type'])) return 'skipped'
    const read = figures.read(cells)
    if (!namesPlace(cells) && cells.text('reference') + cells.text('type') === '' && figures.isSumOfEarlier(read)) {
      cells.warnings.push({ code: 'row.unlabelledTotal' })
      return 'skipped'
    }
    const { gathered, line } = gathering.add(cells, rows.read(cells), read)
    figures.remember(read)
    if (line.row.date.at === UNDATED) undated++
    if (!gathered.stored) return 'merged'
    const { code, enabled, state } = incidents.get(gathered.id)
    if (!enabled || state === 'false') cells.warnings.push({ code: 'row.incidentLeftOut', params: { code } })
    const fresh = freshFigures(gathered, line)
    warnOfEarlier(cells, gathered, line, fresh)
    return fresh.length > 0 ? 'merged' : 'unchanged'
  })
  if (undated > 0) plan.note({ code: 'table.undated', params: { total: undated } })

  for (const field of figures.fields) plan.totals[field] = 0
  for (const gathered of inSavingOrder(gathering.all())) {
    // Of two with one time the later stands, so a second source goes before the first.
    gathered.lines.sort((a, b) => Number(b.isBeside) - Number(a.isBeside))
    addUp(gathered, plan)
    for (let start = 0; start < gathered.lines.length; start += LINES_PER_CHANGE) {
      const lines = gathered.lines.slice(start, start + LINES_PER_CHANGE)
      const isFirst = start === 0 && !gathered.stored
      if (isFirst || lines.some((line) => freshFigures(gathered, line).length > 0))
        plan.changes.push({ toJSON: () => changeOf(gathered, lines, isFirst, exercise) })
    }
  }
  plan.warnings.sort((a, b) => a.row - b.row)
  return plan
}

function placed({ isShared }: Gathered, row: Row, { field, damageTypeId, quantity, loss }: RowFigure): Placed {
  const site = [isShared && row.site, field !== damageTypeId && row.buildingClass].filter(Boolean).join(' · ')
  const fields: DamageFields = {
    ...BLANK_DAMAGE,
    damageTypeId,
    at: row.assessedAt,
    quantity,
    loss,
    site,
    source: row.source,
    areaId: isShared ? row.area.id : null,
    description: isShared ? row.description : '',
  }
  return { areaPath: row.area.path, fields }
}

/** A card's figures follow their incident, whose area may have been corrected since. */
function sameThing(stored: Placed, added: Placed): boolean {
  const follows = stored.fields.areaId === null && added.fields.areaId === null
  return thingOf(follows ? { ...stored, areaPath: added.areaPath } : stored) === thingOf(added)
}

/** Those that no earlier import has brought. */
function freshFigures(gathered: Gathered, { row, figures }: Line): RowFigure[] {
  const { stored } = gathered
  if (!stored) return figures
  return figures.filter((figure) => {
    const added = placed(gathered, row, figure)
    const { at, source, quantity, loss } = added.fields
    return !stored.some(
      (each) =>
        each.fields.at === at &&
        each.fields.source === source &&
        each.fields.quantity === quantity &&
        each.fields.loss === loss &&
        sameThing(each, added),
    )
  })
}

function earlierThan({ stored }: Gathered, added: Placed): Damage | undefined {
  return stored
    ?.filter((each) => each.enabled && each.fields.quantity !== null && sameThing(each, added))
    .sort((a, b) => a.fields.at - b.fields.at)
    .at(-1)
}

function fits({ quantity }: DamageFields, people: unknown[]): boolean {
  return quantity === 'uncounted' || people.length <= (quantity ?? 0)
}

function warnOfEarlier(cells: Cells, gathered: Gathered, { row }: Line, fresh: RowFigure[]): void {
  for (const figure of fresh.filter(({ quantity }) => quantity !== null)) {
    const added = placed(gathered, row, figure)
    const earlier = earlierThan(gathered, added)?.fields
    if (!earlier) continue
    const column = cells.title(figure.field)
    if (!fits(added.fields, earlier.people)) cells.warnings.push({ code: 'row.namesLeftBehind', params: { column } })
    if (cells.warnings.every(({ code }) => code !== 'row.reassesses'))
      cells.warnings.push({ code: 'row.reassesses', params: { column, value: Number(earlier.quantity) || 0 } })
  }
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

function changeOf(gathered: Gathered, lines: Line[], isFirst: boolean, exercise: boolean): DamageChange {
  const damage = lines.flatMap((line) =>
    freshFigures(gathered, line).map((figure): NewDamage => {
      const added = placed(gathered, line.row, figure)
      const listed = earlierThan(gathered, added)?.fields.people ?? []
      const fields = pack({ ...added.fields, people: fits(added.fields, listed) ? listed : [] })
      return { id: bulkId(), ...(gathered.isShared && { areaPath: added.areaPath }), fields }
    }),
  )
  const row = isFirst ? lines.at(-1)?.row : undefined
  return { incidentId: gathered.id, ...(row && { incident: incidentOf(gathered, row, exercise) }), damage }
}

/** Closed, since it is history: nobody is to be sent to it. */
function incidentOf({ isShared, importKey }: Gathered, row: Row, exercise: boolean): Omit<NewIncident, 'id'> {
  const { eventId, typeId, date, reference } = row
  return {
    exercise,
    state: 'closed',
    importKey,
    fields: {
      eventId,
      typeId,
      reference,
      occurredAt: date.at,
      ...(date.text !== undefined && { dateText: date.text }),
      areaId: (isShared ? row.region : row.area).id,
      address: isShared ? '' : row.site,
      position: isShared ? null : row.position,
      description: isShared ? '' : [row.unknownType, row.description].filter(Boolean).join('. '),
      informantName: '',
      phone: '',
      landmark: '',
      altitude: null,
      firstAction: '',
      priority: 'medium',
    },
  }
}
