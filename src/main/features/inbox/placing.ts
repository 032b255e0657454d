import type { CapArea, CapInfo, Position } from '../../../protocols/cap/model.ts'
import { distanceKm } from '../../../shared/coordinates.ts'
import { isInBounds, ringsOf, type Ring } from '../../../shared/geometry.ts'
import type { Country } from '../../../shared/profile.ts'
import { distinct, foldWords } from '../../../shared/text.ts'
import { overlaps, packOf } from '../areas/index.ts'

export interface Home {
  country: Country
  /** The first-level area of each of our geocodes, by `name value`. */
  geocodes: Map<string, string>
}

export interface Placed {
  /** Why it is about this country, or `unplaced` when it gives no way to tell. */
  placing: 'area' | 'name' | 'epicentre' | 'unplaced' | 'elsewhere'
  areaIds: string[]
}

const NAMES: Record<Country, string[]> = { EC: ['Ecuador', 'Galápagos'], SV: ['El Salvador'] }
/** An earthquake or a shape this near the country may be its business. */
const NEAR_DEGREES = 2
/** A circle this small may only mark an epicentre. */
const MARK_KM = 25

/** One that leaps the antimeridian is continued past it, rather than round the Earth. */
function unwrapped(ring: Ring): Ring {
  let turns = 0
  const continued = ring.map(([lon, lat], index): Position => {
    const step = lon - (ring[index - 1]?.[0] ?? lon)
    if (Math.abs(step) > 180 && Math.abs(step) < 360) turns -= Math.sign(step)
    return [lon + 360 * turns, lat]
  })
  if (turns !== 0) return ring
  return continued.some(([lon]) => lon > 180) ? continued.map(([lon, lat]) => [lon - 360, lat]) : continued
}

export function drawableRings(infos: CapInfo[]): Ring[] {
  // Each language repeats the same shapes.
  return [
    ...new Map(ringsOf(infos.flatMap(({ areas }) => areas)).map((ring) => [ring.join(), unwrapped(ring)])).values(),
  ]
}

/** It errs towards "ours": a needless alarm costs an operator a minute. `lostShape` says that one could not be read. */
export function place(infos: CapInfo[], rings: Ring[], lostShape: boolean, { country, geocodes }: Home): Placed {
  const { provinces, bounds } = packOf(country)
  const areas = infos.flatMap((info) => info.areas)
  const circles = areas.flatMap((area) => area.circles)
  const isNear = (point: Position): boolean => isInBounds(point, bounds, NEAR_DEGREES)
  // By distance too, since a circle of thousands of kilometres draws badly.
  const isReached = (outline: Ring[]): boolean =>
    overlaps(rings, outline) ||
    circles.some(({ centre, radiusKm }) => outline.some(([point = centre]) => distanceKm(centre, point) < radiusKm))
  const areaIds = distinct([
    ...provinces.filter(({ outline }) => isReached(outline)).map(({ id }) => id),
    ...areas.flatMap((area) => area.geocodes.flatMap(({ name, value }) => geocodes.get(`${name} ${value}`) ?? [])),
  ])
  if (areaIds.length > 0) return { placing: 'area', areaIds }

  const mentions = (texts: string[], names: string[]): boolean => {
    const words = ` ${foldWords(texts.join(' '))} `
    return names.some((name) => words.includes(` ${foldWords(name)} `))
  }
  const isMark = ({ polygons, circles: own }: CapArea): boolean =>
    polygons.length === 0 && own.every(({ radiusKm }) => radiusKm <= MARK_KM)
  // The tsunami centres give only the epicentre as a shape, and list the coasts at risk in their text.
  const isUnsure = lostShape || areas.every(isMark)
  // Other countries have provinces of the same names, so these count only with a shape just offshore, or one written backwards.
  const isAmiss =
    lostShape ||
    rings.length === 0 ||
    rings.some((ring) => ring.some(([lon, lat]) => isNear([lon, lat]) || isNear([lat, lon])))
  const places = areas.map(({ description }) => description)
  const texts = infos.flatMap(({ headline, description, instruction }) => [headline, description, instruction])
  if (
    mentions(isUnsure ? [...places, ...texts] : places, NAMES[country]) ||
    (isAmiss &&
      mentions(
        places,
        provinces.map(({ name }) => name),
      ))
  )
    return { placing: 'name', areaIds }
  if (circles.some(({ centre, radiusKm }) => radiusKm === 0 && isNear(centre))) return { placing: 'epicentre', areaIds }
  return { placing: rings.length > 0 && !lostShape ? 'elsewhere' : 'unplaced', areaIds }
}
