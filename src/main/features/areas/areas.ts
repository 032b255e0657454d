import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon'
import type { MultiPolygon } from 'geojson'
import type { Position } from '../../../protocols/cap/model.ts'
import { isWithin, topOf, UNPLACED, type Area, type AreaFields } from '../../../shared/areas.ts'
import { distanceKm } from '../../../shared/coordinates.ts'
import { circleRing, isInBounds, type Ring } from '../../../shared/geometry.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { distinct, foldWords } from '../../../shared/text.ts'
import { Register } from '../../platform/register.ts'
import type { Store } from '../../platform/store/store.ts'
import { readProfile } from '../profile/index.ts'
import { coveringOutline } from './outline.ts'
import { overlaps } from './overlap.ts'
import { packOf, type CountryPack, type Province } from './pack.ts'

interface Tree {
  byId: Map<string, Area>
  /** By folded name and alias. */
  byName: Map<string, Area[]>
}

/** Degrees of sea, or of a neighbour, in which an incident may still lie. */
const COUNTRY_MARGIN = 1
const TOWN_REACH_KM = 4
const SHORE_REACH_KM = 1.5

/** The country's hierarchy of areas: the bundled lists, with what administrators have imported or edited over them. */
export class Areas {
  readonly register: Register<AreaFields>
  readonly #store: Store
  readonly #trees = new WeakMap<object, Tree>()
  /** By the digest of the boundary. */
  readonly #outlines = new Map<string, Ring[]>()
  #pack: CountryPack | undefined

  constructor(store: Store) {
    this.#store = store
    this.register = new Register(
      store,
      { table: 'areas', entryType: 'area.saved', topic: 'areas' },
      () => this.pack.areas,
    )
  }

  get pack(): CountryPack {
    const country = this.#pack ? undefined : readProfile(this.#store)?.country
    this.#pack ??= country && packOf(country)
    if (!this.#pack) throw new Refusal('station.notSetUp')
    return this.#pack
  }

  all(): Area[] {
    return [...this.#tree().byId.values()]
  }

  /** The country's own, then any that imports added below them. */
  levels(): string[] {
    return distinct([
      ...this.pack.levels,
      ...this.all()
        .sort((a, b) => depth(a) - depth(b))
        .map(({ level }) => level),
    ])
  }

  find(id: string): Area | undefined {
    return id === UNPLACED.id ? UNPLACED : this.#tree().byId.get(id)
  }

  get(id: string, field?: string): Area {
    const area = this.find(id)
    if (!area) throw new Refusal('area.unknown', undefined, field)
    return area
  }

  /** The id, if there is no such area. */
  lacking(id: string | null): string | undefined {
    return id === UNPLACED.id ? undefined : this.register.lacking(id)
  }

  named(name: string): Area[] {
    return this.#tree().byName.get(foldWords(name)) ?? []
  }

  /** Null stands for the whole country, which only a national account may claim. */
  assertWithin(areaId: string | null, jurisdiction: string | null, field?: string): void {
    if (!isWithin(areaId === null ? '' : this.get(areaId, field).path, jurisdiction))
      throw new Refusal('area.outsideJurisdiction', undefined, field)
  }

  /** The path to search for an area: its own, cut down to a jurisdiction. Null is the whole country. */
  pathWithin(areaId: string | null, jurisdiction: string | null): string {
    if (!this.related(areaId, jurisdiction)) throw new Refusal('area.outsideJurisdiction', undefined, 'areaId')
    const [asked = '/', own = '/'] = [areaId, jurisdiction].map((id) => (id === null ? '/' : this.get(id).path))
    return asked.length > own.length ? asked : own
  }

  /** Whether one of the two holds the other. Null holds everything. */
  related(a: string | null, b: string | null): boolean {
    return a === null || b === null || isWithin(this.get(a).path, b) || isWithin(this.get(b).path, a)
  }

  /** Its own centre, or that of the nearest area above it that has one. */
  centreOf(id: string): Position | null {
    const { centre, parentId } = this.get(id)
    return centre ?? (parentId === null ? null : this.centreOf(parentId))
  }

  isNearCountry(position: Position): boolean {
    return isInBounds(position, this.pack.bounds, COUNTRY_MARGIN) || this.bounding(position).length > 0
  }

  /** The areas whose imported boundary holds a point, each with the code and name that its file gave. */
  bounding(position: Position): { area: Area; code: string; name: string }[] {
    return this.all()
      .filter(({ bounds, enabled }) => enabled && bounds && isInBounds(position, bounds))
      .flatMap((area) => {
        const row = this.#store.get<{ code: string; name: string; geometry: string }>(
          'SELECT code, name, geometry FROM area_boundaries WHERE area_id = ?',
          area.id,
        )
        return row && booleanPointInPolygon(position, JSON.parse(row.geometry) as MultiPolygon)
          ? [{ area, code: row.code, name: row.name }]
          : []
      })
      .sort((a, b) => depth(b.area) - depth(a.area))
  }

  /** By the bundled shapes. They are rough, so a town's own position counts first and the widened outline last. */
  provinceAt(position: Position): Area | undefined {
    const { provinces, towns } = this.pack
    const holds = (rings: Ring[]): boolean =>
      rings.some((ring) => booleanPointInPolygon(position, { type: 'Polygon', coordinates: [ring] }))
    const id =
      nearest(towns, (town) => town.position, position)?.areaId ??
      (provinces.find(({ drawn }) => holds(drawn)) ?? provinces.find(({ outline }) => holds(outline)))?.id
    return id === undefined ? undefined : this.get(id)
  }

  /** Whether imported boundaries lie in this area, and so speak for it in place of the bundled shape. */
  hasBoundaries(id: string): boolean {
    return this.#store
      .all<{ id: string }>('SELECT area_id AS id FROM area_boundaries')
      .some((row) => isWithin(this.get(row.id).path, id))
  }

  /** The best guess for a click: an official boundary, one just off the shore, a nearby seat, or the province. */
  suggest(position: Position): Area | undefined {
    const around = circleRing({ centre: position, radiusKm: SHORE_REACH_KM }).filter((_, index) => index % 6 === 0)
    for (const point of [position, ...around]) {
      const [found] = this.bounding(point)
      if (found) return found.area
    }
    const seats = this.all().filter(({ parentId, enabled }) => parentId !== null && enabled)
    return nearest(seats, ({ centre }) => centre, position) ?? this.provinceAt(position)
  }

  province(id: string, field?: string): Province {
    const province = this.pack.provinces.find((each) => each.id === id)
    if (!province) throw new Refusal('area.unknown', undefined, field)
    return province
  }

  /** A few valid rings that cover an area. Below the first level, only one with an imported boundary has any. */
  outlineOf(id: string): Ring[] {
    const province = this.pack.provinces.find((each) => each.id === id)
    if (province) return province.outline
    const column = (name: 'digest' | 'geometry'): string => {
      const row = this.#store.get<{ text: string }>(`SELECT ${name} AS text FROM area_boundaries WHERE area_id = ?`, id)
      if (!row) throw new Refusal('area.noBoundary', { name: this.get(id).name })
      return row.text
    }
    const digest = column('digest')
    const outline =
      this.#outlines.get(digest) ??
      coveringOutline((JSON.parse(column('geometry')) as MultiPolygon).coordinates.map(([outer]) => outer as Ring))
    this.#outlines.set(digest, outline)
    return outline
  }

  /** Every first-level area that these shapes may reach. */
  touchedBy(rings: Ring[]): string[] {
    return this.pack.provinces.filter(({ outline }) => overlaps(rings, outline)).map(({ id }) => id)
  }

  /** Whether a shape belongs to one area: it reaches it, and is not clearly in another. It may take in the sea. */
  keepsWithin(ring: Ring, areaId: string): boolean {
    const { provinces, towns } = this.pack
    const own = this.get(areaId)
    const top = provinces.find(({ id }) => id === topOf(own.path))
    // The bundled coast leaves some cities in the sea, and lower areas may have no shape, so both go by their own points.
    const seats = this.all().filter(
      ({ path, level }) => level === own.level && path !== own.path && own.parentId !== null,
    )
    const points = [
      ...towns.filter((town) => town.areaId !== top?.id).map(({ position }) => position),
      ...seats.flatMap(({ centre }) => (centre ? [centre] : [])),
    ]
    const holdsOtherPlace = points.some((point) =>
      booleanPointInPolygon(point, { type: 'Polygon', coordinates: [ring] }),
    )
    return (
      overlaps([ring], top?.outline ?? []) &&
      !holdsOtherPlace &&
      !overlaps(
        [ring],
        provinces.filter((each) => each !== top).flatMap(({ core }) => core),
      )
    )
  }

  outlines(): { id: string; outline: string }[] {
    return this.#store.all('SELECT area_id AS id, outline FROM area_boundaries')
  }

  #tree(): Tree {
    const { records } = this.register
    const known = this.#trees.get(records)
    if (known) return known
    const byId = new Map<string, Area>()
    const place = (id: string | null): Area | undefined => {
      const record = id === null ? undefined : records.get(id)
      if (!record || byId.has(record.id)) return record && byId.get(record.id)
      const parent = place(record.parentId)
      const area = {
        ...record,
        path: `${parent?.path ?? '/'}${record.id}/`,
        fullName: parent ? `${parent.fullName} / ${record.name}` : record.name,
      }
      byId.set(area.id, area)
      return area
    }
    const byName = new Map<string, Area[]>()
    for (const area of [...records.keys()].flatMap((id) => place(id) ?? [])) {
      for (const name of distinct([area.name, ...area.aliases].map(foldWords)))
        byName.set(name, [...(byName.get(name) ?? []), area])
    }
    this.#trees.set(records, { byId, byName })
    return { byId, byName }
  }
}

export function depth({ path }: Area): number {
  return path.split('/').length - 2
}

function nearest<Item>(items: Item[], positionOf: (item: Item) => Position | null, to: Position): Item | undefined {
  const away = (item: Item): number => {
    const position = positionOf(item)
    return position ? distanceKm(position, to) : Infinity
  }
  return items.filter((item) => away(item) <= TOWN_REACH_KM).sort((a, b) => away(a) - away(b))[0]
}
