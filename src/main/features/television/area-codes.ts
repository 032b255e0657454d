import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon'
import type { NamedValue, Position } from '../../../protocols/cap/model.ts'
import type { DraftArea } from '../../../shared/alerts/content.ts'
import { idsOf, isWithin, topOf, type Area } from '../../../shared/areas.ts'
import type { AreaCode, TelevisionSettings } from '../../../shared/channels/television.ts'
import { distanceKm } from '../../../shared/coordinates.ts'
import { ringsOf } from '../../../shared/geometry.ts'
import { distinct } from '../../../shared/text.ts'
import { depth, overlaps, type Areas } from '../areas/index.ts'

export interface CodeMatch {
  /** The widest first, since those past a descriptor's limit are left out. */
  codes: number[]
  /** Whose codes they are. */
  places: string[]
  /** The places that no code covers. */
  uncovered: string[]
  /** Texts that come with no shape and no known geocode. */
  unplaced: string[]
  /** Whether a shape was matched by towns' positions, for want of boundaries. */
  isRough: boolean
}

type Table = Pick<TelevisionSettings, 'areaCodes' | 'sendsParents'>

const MOST_CORNERS = 200

const isForAll = ({ areaId, geocode }: AreaCode): boolean => areaId === null && !geocode
const names = ({ geocode }: AreaCode, { name, value }: NamedValue): boolean =>
  geocode === value || geocode === `${name}=${value}`

/** Turns a message's areas into the codes of an output's table, by geocode and by shape. */
export function matchAreaCodes(
  given: DraftArea[],
  { areaCodes, sendsParents }: Table,
  areas: Areas,
  areaOf: (geocode: NamedValue) => Area | undefined,
): CodeMatch {
  const rows = areaCodes.map((row) => ({ ...row, area: row.areaId === null ? undefined : areas.find(row.areaId) }))
  const coded = distinct(rows.flatMap(({ area }) => area ?? []))
  const geocodes = given.flatMap((area) => area.geocodes)
  const byGeocode = rows.filter((row) => geocodes.some((geocode) => names(row, geocode)))
  const named = distinct([
    ...given.flatMap(({ areaIds }) => areaIds.map((id) => areas.get(id))),
    ...geocodes.flatMap((geocode) => areaOf(geocode) ?? []),
  ])
  const drawn = underShapes(given, coded, areas)

  const within = coded.filter(({ path }) => named.some(({ id }) => isWithin(path, id)))
  const above = [...named, ...drawn.leaves].flatMap(({ path }) => {
    const holders = coded.filter(({ id }) => isWithin(path, id)).sort((a, b) => depth(b) - depth(a))
    return sendsParents ? holders : holders.slice(0, 1)
  })
  const chosen = new Set([...within, ...above, ...byGeocode.flatMap(({ area }) => area ?? [])])
  const matching = rows.filter((row) => isForAll(row) || byGeocode.includes(row) || (row.area && chosen.has(row.area)))

  const lacking = (area: Area): Area[] => {
    if ([...chosen].some(({ id }) => isWithin(area.path, id))) return []
    if (byGeocode.some((row) => geocodes.some((geocode) => names(row, geocode) && areaOf(geocode) === area))) return []
    const isPartly = [...chosen].some(({ path }) => isWithin(path, area.id))
    return isPartly
      ? areas
          .all()
          .filter(({ parentId, enabled }) => parentId === area.id && enabled)
          .flatMap(lacking)
      : [area]
  }
  const isPlaced = (area: DraftArea): boolean =>
    area.areaIds.length + area.polygons.length + area.circles.length > 0 ||
    area.geocodes.some((geocode) => areaOf(geocode) !== undefined || rows.some((row) => names(row, geocode)))
  const isAllCovered = rows.some(isForAll)
  return {
    codes: distinct(
      matching.sort((a, b) => (a.area ? depth(a.area) : -1) - (b.area ? depth(b.area) : -1)).map(({ code }) => code),
    ),
    places: [...chosen].map(({ name }) => name),
    uncovered: isAllCovered ? [] : distinct([...named, ...drawn.leaves].flatMap(lacking).map(({ name }) => name)),
    unplaced: isAllCovered
      ? []
      : given
          .filter((area) => !isPlaced(area))
          .map(({ description }) => description)
          .filter(Boolean),
    isRough: drawn.isRough,
  }
}

/** The areas that drawn shapes reach, as far down as the table has codes. */
function underShapes(given: DraftArea[], coded: Area[], areas: Areas): { leaves: Area[]; isRough: boolean } {
  const rings = ringsOf(given)
  const centres = given.flatMap(({ circles }) => circles.map(({ centre }) => centre))
  const corners = rings.flat()
  const points = [...centres, ...corners.filter((_, index) => index % Math.ceil(corners.length / MOST_CORNERS) === 0)]
  const isInside = (point: Position): boolean =>
    rings.some((ring) => booleanPointInPolygon(point, { type: 'Polygon', coordinates: [ring] }))
  const divided = new Set(coded.flatMap(({ path }) => idsOf(path).slice(0, -1)))
  const provinces = distinct([
    ...areas.touchedBy(rings),
    ...centres.flatMap((centre) => areas.provinceAt(centre)?.id ?? []),
  ])
  let isRough = false

  const descend = (area: Area): Area[] => {
    if (!divided.has(area.id)) return [area]
    const children = areas.all().filter(({ parentId, enabled }) => parentId === area.id && enabled)
    // With no boundary, an area is taken to be the ground that is nearer its seat than any other's.
    const peers = areas
      .all()
      .filter((each) => each.centre && depth(each) === depth(area) + 1 && provinces.includes(topOf(each.path)))
    const nearest = new Set(
      children.every(({ bounds }) => bounds) ? [] : points.map((point) => nearestTo(point, peers)),
    )
    const reached = children.filter((child) => {
      if (child.bounds)
        return (
          overlaps(rings, areas.outlineOf(child.id)) ||
          centres.some((centre) => areas.bounding(centre).some((found) => found.area === child))
        )
      isRough = true
      return !child.centre || isInside(child.centre) || nearest.has(child)
    })
    return reached.flatMap(descend)
  }
  return { leaves: provinces.flatMap((id) => descend(areas.get(id))), isRough }
}

function nearestTo(point: Position, areas: Area[]): Area | undefined {
  const distances = areas.map(({ centre }) => (centre ? distanceKm(point, centre) : Infinity))
  return areas[distances.indexOf(Math.min(...distances))]
}
