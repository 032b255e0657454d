import type { Position } from '../../../../protocols/cap/model.ts'
import { topOf, type Area } from '../../../../shared/areas.ts'
import { DAILY_EVENT_ID } from '../../../../shared/incidents/records.ts'
import type { Message } from '../../../../shared/messages/index.ts'
import { distinct, shorten } from '../../../../shared/text.ts'
import { UNDATED } from '../../../../shared/time.ts'
import { judgeDateOrder, RowDates, type RowDate } from '../../../platform/tables/dates.ts'
import type { Cells, ImportContext, ImportPlan } from '../../../platform/tables/importer.ts'
import type { Table } from '../../../platform/tables/table.ts'
import { Areas, PlaceFinder } from '../../areas/index.ts'
import { RowEvents, typeFinder, type Incidents } from '../../incidents/index.ts'
import { isHomes } from './figures.ts'

/** What a row says, apart from its figures. */
export interface Row {
  /** It names a hazard or has a serial, and so is an incident by itself. Otherwise it is one place of a disaster. */
  isCard: boolean
  eventId: string
  typeId: string
  /** As written, when it is not in the catalogue. */
  unknownType: string
  date: RowDate
  assessedAt: number
  /** The file gives no time, and is taken as the latest word. */
  isAsOfNow: boolean
  area: Area
  /** The widest area around it that the import may write to, up to a province or department. */
  region: Area
  site: string
  /** Of a building that is not a home. */
  buildingClass: string
  position: Position | null
  reference: string
  source: string
  description: string
}

export class RowReader {
  readonly #areas: Areas
  readonly #incidents: Incidents
  readonly #jurisdiction: string | null
  readonly #places: PlaceFinder
  readonly #dates: RowDates
  readonly #events: RowEvents
  readonly #findType: (name: string) => string | undefined
  readonly #types = new Map<string, string | undefined>()
  readonly #usualTypeId: string
  readonly #usualDate: number | undefined
  readonly #sourceField: string
  readonly #now: number
  readonly #isUpdate: boolean
  #undated = 0
  #datedByEvent: string | undefined

  constructor(
    table: Table,
    plan: ImportPlan<unknown>,
    { store, options, jurisdiction, now }: ImportContext,
    incidents: Incidents,
    timeZone: string,
  ) {
    this.#areas = new Areas(store)
    this.#incidents = incidents
    this.#now = now
    this.#isUpdate = options.earlier === 'update'
    this.#jurisdiction = jurisdiction
    this.#events = new RowEvents(incidents, options.eventId)
    this.#places = new PlaceFinder(this.#areas, table, jurisdiction ?? this.#events.usual.areaId, 'code')
    this.#dates = new RowDates(timeZone, now)
    this.#usualDate = this.#dates.given(options.date)
    this.#findType = typeFinder(incidents, true)
    this.#usualTypeId = incidents.catalogue.get(options.typeId ?? 'other').id
    this.#sourceField = commentsNameSources(table) ? 'description' : 'source'
    for (const field of ['date', 'assessedAt']) judgeDateOrder(table, field, plan)
    for (const note of this.#places.notes) plan.note(note)
  }

  read(cells: Cells): Row {
    const { area, rest } = this.#places.find(cells)
    this.#areas.assertWithin(area.id, this.#jurisdiction)

    // "Evento" is the hazard in DesInventar, and the emergency in a table of our own.
    const typeText = cells.text('type')
    if (!this.#types.has(typeText)) this.#types.set(typeText, this.#findType(typeText))
    const typeId = this.#types.get(typeText)
    const namedEvent = typeId ? undefined : this.#events.named(typeText)
    const event = namedEvent ?? this.#events.ofRow(cells)
    RowEvents.assertCovers(event, area.path)
    const unknownType = typeId || namedEvent ? '' : typeText
    if (unknownType) {
      const { name } = this.#incidents.catalogue.get(this.#usualTypeId)
      cells.warnings.push({ code: 'row.typeKeptAsOther', params: { value: unknownType, name } })
    }

    const given = this.#dateOf(cells) ?? (this.#usualDate === undefined ? undefined : { at: this.#usualDate })
    const date = given ?? { at: event.id === DAILY_EVENT_ID ? UNDATED : event.startsAt }
    if (date.at === UNDATED) this.#undated++
    else if (!given) this.#datedByEvent = event.name
    const assessedAt = this.#dates.read(cells, 'assessedAt')?.at ?? given?.at
    const isAsOfNow = assessedAt === undefined && (this.#isUpdate || event.id !== DAILY_EVENT_ID)
    const isCard = typeId !== undefined || unknownType !== '' || cells.text('reference') !== ''
    const bounds = [topOf(area.path), this.#jurisdiction, event.areaId].filter((id) => id !== null)
    return {
      isCard,
      eventId: event.id,
      typeId: typeId ?? this.#usualTypeId,
      unknownType,
      date,
      isAsOfNow,
      assessedAt: assessedAt ?? (isAsOfNow ? this.#now : UNDATED),
      area,
      region: bounds.map((id) => this.#areas.get(id)).reduce((a, b) => (b.path.length > a.path.length ? b : a)),
      // A row that names no place is somewhere unknown, not the total of its area.
      site: shorten(
        [rest, cells.text('site')].filter(Boolean).join(' / ') || (isCard || namesPlace(cells) ? '' : '?'),
        240,
      ),
      buildingClass:
        cells.text('buildingClass') === '' || isHomes(cells) ? '' : shorten(cells.text('buildingClass'), 50),
      position: cells.position(),
      reference: shorten(cells.text('reference'), 300),
      source: shorten(cells.text(this.#sourceField), 300),
      description: this.#sourceField === 'description' ? '' : shorten(cells.text('description'), 4500),
    }
  }

  /** About the rows that have been read. */
  notes(): Message[] {
    const name = this.#datedByEvent
    return [
      ...(this.#undated > 0 ? [{ code: 'table.undated', params: { total: this.#undated } } as const] : []),
      ...(name === undefined ? [] : [{ code: 'table.datedByEvent', params: { name } } as const]),
    ]
  }

  #dateOf(cells: Cells): RowDate | undefined {
    const [year, month, day] = ['year', 'month', 'day'].map((field) => cells.text(field).replace(/[.,]0+$/, ''))
    const whole = this.#dates.read(cells, 'date')
    if (whole || !Number(year)) return whole
    return this.#dates.read(cells, 'year', [year, month || '0', day || '0'].join('-'))
  }
}

export function namesPlace(cells: Cells): boolean {
  return ['parent', 'area', 'subarea', 'code', 'site'].some((field) => cells.text(field) !== '')
}

/** A few comments, each on many rows of a table that has no other sources, are the names of its sources. */
function commentsNameSources({ rows, mapping }: Table): boolean {
  if (mapping.type || mapping.reference || rows.some(({ values }) => values.source || !values.description)) return false
  const comments = distinct(rows.map(({ values }) => values.description))
  return comments.length <= Math.min(5, rows.length / 2)
}
