import { BLANK_DAMAGE, type DamageFields } from '../../../../shared/damage/records.ts'
import { thingOf } from '../../../../shared/damage/tally.ts'
import { bulkId } from '../../../platform/bulk-ids.ts'
import type { Cells } from '../../../platform/tables/importer.ts'
import type { NewIncident } from '../../incidents/index.ts'
import type { NewDamage } from '../entries.ts'
import { pack, type Damage } from '../records.ts'
import type { RowFigure } from './figures.ts'
import type { Gathered, Line } from './gathering.ts'
import type { Row } from './rows.ts'

export interface DamageChange {
  incidentId: string
  incident?: Omit<NewIncident, 'id'>
  damage: NewDamage[]
}

type Placed = Pick<Damage, 'areaPath' | 'fields'>

export function placed({ isShared }: Gathered, row: Row, { field, damageTypeId, quantity, loss }: RowFigure): Placed {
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

/** Those that differ from the last that this source gave for that time. */
export function freshFigures(gathered: Gathered, { row, figures }: Line): RowFigure[] {
  const { stored } = gathered
  if (!stored) return figures
  return figures.filter((figure) => {
    const added = placed(gathered, row, figure)
    const { at, source, quantity, loss } = added.fields
    const last = stored.findLast(
      (each) =>
        (each.fields.at === at || row.isAsOfNow) &&
        each.fields.source === source &&
        (each.fields.quantity === null) === (quantity === null) &&
        sameThing(each, added),
    )
    return last?.fields.quantity !== quantity || (quantity === null && last.fields.loss !== loss)
  })
}

export function earlierThan({ stored }: Gathered, added: Placed): Damage | undefined {
  return stored
    ?.filter((each) => each.enabled && each.fields.quantity !== null && sameThing(each, added))
    .sort((a, b) => a.fields.at - b.fields.at)
    .at(-1)
}

function fits({ quantity }: DamageFields, people: unknown[]): boolean {
  return quantity === 'uncounted' || people.length <= (quantity ?? 0)
}

export function warnOfEarlier(cells: Cells, gathered: Gathered, { row }: Line, fresh: RowFigure[]): void {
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

export function changeOf(gathered: Gathered, lines: Line[], isFirst: boolean, exercise: boolean): DamageChange {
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
