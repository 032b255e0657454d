import { v7 as uuid } from 'uuid'
import { idsOf, UNPLACED } from '../../../../shared/areas.ts'
import { thingOf } from '../../../../shared/damage/tally.ts'
import { foldWords } from '../../../../shared/text.ts'
import type { Store } from '../../../platform/store/store.ts'
import type { Cells } from '../../../platform/tables/importer.ts'
import type { Incidents } from '../../incidents/index.ts'
import { damageOf, type Damage } from '../records.ts'
import { digest, type Disasters } from './disasters.ts'
import type { RowFigure } from './figures.ts'
import type { Row } from './rows.ts'

export interface Line {
  number: number
  row: Row
  figures: RowFigure[]
  /** Another source's row for the same thing came first, and that one counts. */
  isBeside: boolean
}

/** The rows of a file that belong to one incident. */
export interface Gathered {
  id: string
  importKey: string
  /** The incident is the whole region's, and each row has its own place in it. */
  isShared: boolean
  /** Undefined for a new incident. */
  stored: Damage[] | undefined
  lines: Line[]
}

/** An incident's damage is worked out as a whole, on the thread that sends alerts, so it must stay small. */
const MOST_SITES = 200

/** Decides which incident each row belongs to. The same rows find the same incidents in any later import. */
export class Gathering {
  readonly #store: Store
  readonly #incidents: Incidents
  readonly #disasters: Disasters
  readonly #exercise: boolean
  readonly #byKey = new Map<string, Gathered>()
  readonly #sites = new Map<Gathered, Set<string>>()
  readonly #seen = new Map<string, { firstRow: number; source: string; times: number }>()
  readonly #areasWithCards = new Map<string, boolean>()
  readonly #disasterAt = new Map<string, string>()

  constructor(store: Store, incidents: Incidents, disasters: Disasters, exercise: boolean) {
    this.#store = store
    this.#incidents = incidents
    this.#disasters = disasters
    this.#exercise = exercise
  }

  /** Ends the gathering. */
  all(): Gathered[] {
    this.#seen.clear()
    return [...this.#byKey.values()].filter(({ lines }) => lines.length > 0)
  }

  add(cells: Cells, row: Row, figures: RowFigure[]): { gathered: Gathered; line: Line } {
    const { isCard, typeId, unknownType, date, area, region, site, reference } = row
    // A card is the same card whichever event it is filed under, and its serial says more than its place's spelling.
    const place = `${area.id} ${reference ? '' : foldWords(site)}`
    const what = isCard
      ? digest([this.#exercise, typeId, unknownType, date.at, date.text, reference, cells.text('month')])
      : this.#disasters.of(row)
    if (!isCard && (this.#disasterAt.get(place) ?? what) !== what)
      cells.warnings.push({ code: 'row.samePlaceOtherDate' })
    if (!isCard) this.#disasterAt.set(place, what)
    const { repeat, isBeside } = this.#rank(
      cells,
      row,
      digest([what, place, cells.text('buildingClass'), row.assessedAt]),
    )

    // A card's key begins with its area, so that rows saved together are neighbours in the index.
    const ownKey = (areaId: string): string => `${areaId} ${reference ? what : digest([what, place])} ${repeat}`
    const shared = isCard ? undefined : this.#find(this.#disasters.keyOf(what, region.id, repeat), true)
    let gathered = shared && this.#hasRoom(shared, row) ? shared : this.#find(ownKey(area.id), false)
    if (reference && !gathered.stored) {
      const higher = [...idsOf(area.path).slice(0, -1), UNPLACED.id]
        .filter((id) => this.#holdsCards(id))
        .map(ownKey)
        .find((key) => this.#incidents.importedAs(key))
      if (higher) gathered = this.#find(higher, false)
      if (higher)
        cells.warnings.push({ code: 'row.keptWhereItWas', params: { code: this.#incidents.get(gathered.id).code } })
    }

    // An array that has been pushed to keeps room for sixteen more, and there is one of each for every row.
    const line = { number: cells.row, row, figures: figures.slice(), isBeside }
    if (gathered.lines.length === 0) gathered.lines = [line]
    else gathered.lines.push(line)
    return { gathered, line }
  }

  /** Another row for the same thing is a second opinion if its source differs, and otherwise a further one. */
  #rank(cells: Cells, { source, reference }: Row, thing: string): { repeat: number; isBeside: boolean } {
    const first = this.#seen.get(thing) ?? { firstRow: cells.row, source, times: 0 }
    const isBeside = first.source !== source && reference === ''
    const key = isBeside ? `${thing} ${source}` : thing
    const own = this.#seen.get(key) ?? { firstRow: cells.row, source, times: 0 }
    this.#seen.set(key, own)
    const repeat = own.times++
    if (repeat > 0) cells.warnings.push({ code: 'row.addedToNamesake', params: { row: own.firstRow } })
    else if (isBeside) cells.warnings.push({ code: 'row.secondSource', params: { row: first.firstRow } })
    return { repeat, isBeside }
  }

  #holdsCards(areaId: string): boolean {
    const holds = this.#areasWithCards.get(areaId) ?? this.#incidents.importedUnder(`${areaId} `).length > 0
    this.#areasWithCards.set(areaId, holds)
    return holds
  }

  #hasRoom(shared: Gathered, { area, site }: Row): boolean {
    if (site === '') return true
    const siteOf = (areaPath: string, name: string): string =>
      thingOf({ areaPath, fields: { damageTypeId: '', site: name } })
    const sites =
      this.#sites.get(shared) ??
      new Set(shared.stored?.flatMap(({ areaPath, fields }) => (fields.site ? siteOf(areaPath, fields.site) : [])))
    this.#sites.set(shared, sites)
    if (sites.size < MOST_SITES) sites.add(siteOf(area.path, site))
    return sites.has(siteOf(area.path, site))
  }

  #find(importKey: string, isShared: boolean): Gathered {
    const known = this.#byKey.get(importKey)
    if (known) return known
    const id = this.#incidents.importedAs(importKey)
    const gathered = {
      id: id ?? '',
      importKey,
      isShared,
      stored: id ? damageOf(this.#store, id) : undefined,
      lines: [],
    }
    this.#byKey.set(importKey, gathered)
    return gathered
  }
}

/** New incidents get their ids in the order they will be saved, so that every index by id only grows at its end. */
export function inSavingOrder(all: Gathered[]): Gathered[] {
  const rowOf = ({ lines }: Gathered): Row | undefined => lines[0]?.row
  const byArea = [...Map.groupBy(all, (each) => rowOf(each)?.area.path ?? '')].sort(([a], [b]) => (a < b ? -1 : 1))
  const ordered = byArea.flatMap(([, some]) => some.sort((a, b) => (rowOf(a)?.date.at ?? 0) - (rowOf(b)?.date.at ?? 0)))
  for (const gathered of ordered) gathered.id ||= uuid()
  return ordered
}
