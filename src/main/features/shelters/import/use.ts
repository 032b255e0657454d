import { isDeepStrictEqual } from 'node:util'
import { v7 as uuid } from 'uuid'
import { formatLocalTime } from '../../../../shared/local-time.ts'
import { censusFieldsSchema, peopleIn, type CensusFields } from '../../../../shared/shelters/records.ts'
import { UNDATED } from '../../../../shared/time.ts'
import { judgeDateOrder, parseCellDate, RowDates } from '../../../platform/tables/dates.ts'
import { parseCount } from '../../../../shared/numbers.ts'
import type { Cells, ImportContext, ImportPlan } from '../../../platform/tables/importer.ts'
import type { Table } from '../../../platform/tables/table.ts'
import { Incidents, RowEvents } from '../../incidents/index.ts'
import type { ShelterChange } from '../desk.ts'
import { isOpen, type Stay } from '../records.ts'
import { bandsIn, type Band } from './columns.ts'

type Use = Pick<ShelterChange, 'opens' | 'closes' | 'counts'>

const DATES = ['openedAt', 'closedAt', 'censusAt']

/** Reads what a list says of a shelter's use: when it opened and closed, and who is in it. */
export class UseReader {
  readonly #events: RowEvents
  readonly #dates: RowDates
  readonly #bands: Map<string, Band>
  readonly #timeZone: string
  readonly #exercise: boolean
  /** When the list is as of, for one that has no dates of its own. */
  readonly #asOf: number | undefined
  /** `2020-11`, if most of the file's dates are in one month. */
  readonly #usualMonth: string | undefined

  constructor(
    table: Table,
    plan: ImportPlan<unknown>,
    { store, options, now }: ImportContext,
    timeZone: string,
    exercise: boolean,
  ) {
    this.#events = new RowEvents(new Incidents(store), options.eventId)
    this.#dates = new RowDates(timeZone, now)
    this.#bands = bandsIn(table.columns)
    this.#timeZone = timeZone
    this.#exercise = exercise
    this.#asOf = this.#dates.given(options.date) ?? (table.mapping.censusAt ? undefined : now)
    for (const field of DATES) judgeDateOrder(table, field, plan)

    const texts = table.rows.flatMap(({ values }) => DATES.flatMap((field) => values[field] || []))
    const months = Map.groupBy(texts.slice(0, 5000), (text) =>
      formatLocalTime(parseCellDate(text, timeZone) ?? UNDATED, timeZone).slice(0, 7),
    )
    const sampled = Math.min(texts.length, 5000)
    this.#usualMonth = [...months].find(([, dates]) => dates.length >= Math.max(10, 0.6 * sampled))?.[0]
  }

  get usualArea(): string | null {
    return this.#events.usual.areaId
  }

  /** `use` holds only what the station does not have yet. */
  read(
    cells: Cells,
    state: 'open' | 'closed' | null,
    areaPath: string,
    stays: Stay[],
  ): { use: Use; census?: CensusFields } {
    const [openedAt, written, censusAt] = DATES.map((field) => this.#date(cells, field))
    const counts = this.#census(cells)
    const isUsed =
      state === 'open' ||
      openedAt !== undefined ||
      written !== undefined ||
      (counts && peopleIn(counts) + (counts.families ?? 0) > 0)
    const own = stays.filter(({ enabled, exercise }) => enabled && exercise === this.#exercise)
    const known =
      own.find(({ fields }) => fields.openedAt === openedAt) ??
      own.find(isOpen) ??
      (openedAt === undefined && (state === 'closed' || written !== undefined) ? own.at(-1) : undefined)
    if (!isUsed && !(known && counts)) return { use: {} }

    const event = this.#events.ofRow(cells)
    RowEvents.assertCovers(event, areaPath)
    const isBackwards =
      written !== undefined && written !== UNDATED && written < (openedAt ?? known?.fields.openedAt ?? UNDATED)
    if (isBackwards) cells.warnings.push({ code: 'row.closedBeforeOpened' })
    const closedAt = isBackwards ? UNDATED : (written ?? (state === 'closed' ? UNDATED : null))

    const use: Use = {}
    const id = known?.id ?? uuid()
    if (!known)
      use.opens = {
        id,
        exercise: this.#exercise,
        fields: { eventId: event.id, openedAt: openedAt ?? UNDATED, closedAt },
      }
    else if (isOpen(known) && closedAt !== null) use.closes = { id, fields: { ...known.fields, closedAt } }
    if (!counts) return { use }

    const at = censusAt ?? (closedAt === null ? this.#asOf : undefined) ?? openedAt ?? UNDATED
    const census = cells.checked(censusFieldsSchema, { ...counts, at })
    const isKnown = known?.censuses.some(({ fields }, index, all) =>
      isDeepStrictEqual(censusAt === undefined && index === all.length - 1 ? { ...fields, at } : fields, census),
    )
    return { census, use: isKnown ? use : { ...use, counts: { id: uuid(), stayId: id, fields: census } } }
  }

  #date(cells: Cells, field: string): number | undefined {
    const at = this.#dates.read(cells, field)?.at
    const [year, month, day] = at === undefined ? [] : formatLocalTime(at, this.#timeZone).split(/[- ]/)
    if (month !== day && [year, day].join('-') === this.#usualMonth)
      cells.warnings.push({ code: 'row.swappedDate', params: { value: cells.text(field), column: cells.title(field) } })
    return at
  }

  #census(cells: Cells): Omit<CensusFields, 'at'> | undefined {
    const groups = new Map<string, CensusFields['groups'][number]>()
    for (const [field, { from, to, sex }] of this.#bands) {
      const count = cells.parsed(field, parseCount)
      const key = [from, to].join()
      if (count) groups.set(key, { from, to, female: 0, male: 0, ...groups.get(key), [sex]: count })
    }
    const sorted = peopleIn({ groups: [...groups.values()], unsorted: 0 })
    const [people, families] = [cells.parsed('people', parseCount), cells.parsed('families', parseCount)]
    if (people === null && sorted === 0 && !families) return undefined
    if (people === null || sorted <= people)
      return { families, groups: [...groups.values()], unsorted: (people ?? sorted) - sorted }
    cells.warnings.push({ code: 'row.breakdownTooLarge', params: { sorted, people } })
    return { families, groups: [], unsorted: people }
  }
}
