import { hash } from 'node:crypto'
import { v7 as uuid } from 'uuid'
import { thingOf } from '../../../../shared/damage/tally.ts'
import { foldWords } from '../../../../shared/text.ts'
import type { Store } from '../../../platform/store/store.ts'
import type { Cells } from '../../../platform/tables/importer.ts'
import type { Incidents } from '../../incidents/index.ts'
import { damageOf, type Damage } from '../records.ts'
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
  readonly #exercise: boolean
  readonly #byKey = new Map<string, Gathered>()
  readonly #sites = new Map<Gathered, Set<string>>()
  readonly #seen = new Map<string, { firstRow: number; source: string; times: number }>()

  constructor(store: Store, incidents: Incidents, exercise: boolean) {
    this.#store = store
    this.#incidents = incidents
    this.#exercise = exercise
  }

  /** Ends the gathering. */
  all(): Gathered[] {
    this.#seen.clear()
    return [...this.#byKey.values()].filter(({ lines }) => lines.length > 0)
  }

  add(cells: Cells, row: Row, figures: RowFigure[]): { gathered: Gathered; line: Line } {
    const { eventId, typeId, unknownType, date, area, region, site, reference, source, assessedAt } = row
    // A card is the same card whichever event it is filed under.
    const disaster = [this.#exercise, row.isCard || eventId, typeId, unknownType, date.at, date.text, reference]
    const place = `${area.id} ${foldWords(site)}`
    const thing = digest([disaster, place, cells.text('buildingClass'), assessedAt, row.isCard && cells.text('month')])

    const first = this.#seen.get(thing) ?? { firstRow: cells.row, source, times: 0 }
    const isBeside = first.source !== source && (reference === '' || !row.isCard)
    const key = isBeside ? `${thing} ${source}` : thing
    const own = this.#seen.get(key) ?? { firstRow: cells.row, source, times: 0 }
    this.#seen.set(key, own)
    const repeat = own.times++
    if (repeat > 0) cells.warnings.push({ code: 'row.addedToNamesake', params: { row: own.firstRow } })
    else if (isBeside) cells.warnings.push({ code: 'row.secondSource', params: { row: first.firstRow } })

    const shared = row.isCard ? undefined : this.#find(region.id, [disaster, repeat], true)
    const gathered =
      shared && this.#hasRoom(shared, row)
        ? shared
        : this.#find(area.id, [disaster, place, repeat, cells.text('month')], false)
    // An array that has been pushed to keeps room for sixteen more, and there is one of each for every row.
    const line = { number: cells.row, row, figures: figures.slice(), isBeside }
    if (gathered.lines.length === 0) gathered.lines = [line]
    else gathered.lines.push(line)
    return { gathered, line }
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

  /** The key begins with the area, so that rows saved together are neighbours in its index. */
  #find(areaId: string, identity: unknown[], isShared: boolean): Gathered {
    const importKey = `${areaId} ${digest(identity)}`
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

function digest(parts: unknown[]): string {
  return hash('sha256', JSON.stringify(parts), 'base64url').slice(0, 22)
}
