import type { Position } from '../../../protocols/cap/model.ts'
import type { AreaFields } from '../../../shared/areas.ts'
import type { Bounds, Ring } from '../../../shared/geometry.ts'
import type { Country } from '../../../shared/profile.ts'
import { readResource } from '../../platform/paths.ts'

/** A first-level area. The bundled borders are good to a few kilometres, so one shape errs outward and one inward. */
export interface Province {
  id: string
  name: string
  /** Surely covers the area and its towns. */
  outline: Ring[]
  /** Surely inside it. */
  core: Ring[]
  /** As the map draws it. */
  drawn: Ring[]
}

export interface CountryPack {
  /** From the top down. */
  levels: string[]
  bounds: Bounds
  areas: (AreaFields & { id: string })[]
  provinces: Province[]
  towns: { name: string; position: Position; population: number; areaId: string }[]
}

const packs = new Map<Country, CountryPack>()

export function packOf(country: Country): CountryPack {
  const pack = packs.get(country) ?? (readResource('countries', `${country}.json`) as CountryPack)
  packs.set(country, pack)
  return pack
}
