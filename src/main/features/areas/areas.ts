import type { Position } from '../../../protocols/cap/model.ts'
import { circleRing, type Ring } from '../../../shared/geometry.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Country } from '../../../shared/profile.ts'
import { readResource } from '../../platform/paths.ts'
import type { Profile } from '../profile/index.ts'
import { overlaps } from './overlap.ts'

/** The bundled borders are good to a few kilometres, so each area has one shape that errs outward and one inward. */
export interface Area {
  id: string
  name: string
  /** Surely covers the area and its towns. */
  outline: Ring[]
  /** Surely inside it. */
  core: Ring[]
}

export interface Town {
  name: string
  position: Position
  population: number
  areaId: string
}

interface CountryPack {
  areas: Area[]
  towns: Town[]
}

const packs = new Map<Country, CountryPack>()

/** The first-level divisions of the station's country. */
export class Areas {
  readonly #profile: Profile

  constructor(profile: Profile) {
    this.#profile = profile
  }

  get pack(): CountryPack {
    const { country } = this.#profile.get()
    const pack = packs.get(country) ?? (readResource('countries', `${country}.json`) as CountryPack)
    packs.set(country, pack)
    return pack
  }

  find(id: string): Area | undefined {
    return this.pack.areas.find((area) => area.id === id)
  }

  get(id: string, field?: string): Area {
    const area = this.find(id)
    if (!area) throw new Refusal('area.unknown', undefined, field)
    return area
  }

  /** Every area that these shapes may reach. */
  touchedBy(rings: Ring[]): string[] {
    return this.pack.areas.filter(({ outline }) => overlaps(rings, outline)).map(({ id }) => id)
  }

  /** Whether a shape belongs to one area: it reaches it, and is not clearly in another. It may take in the sea. */
  keepsWithin(ring: Ring, areaId: string): boolean {
    const { areas, towns } = this.pack
    // The bundled coast leaves some cities in the sea, so they are tested by their own position.
    const otherTowns = towns
      .filter((town) => town.areaId !== areaId)
      .map(({ position }) => circleRing({ centre: position, radiusKm: 0.1 }))
    const elsewhere = [...areas.filter(({ id }) => id !== areaId).flatMap(({ core }) => core), ...otherTowns]
    return overlaps([ring], this.get(areaId).outline) && !overlaps([ring], elsewhere)
  }
}
