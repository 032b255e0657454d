import type { z } from 'zod'
import { Refusal } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import { watchSettingsSchema, type WatchSettings } from '../../../shared/tsunami/quakes.ts'
import type { Author } from '../../platform/journal/entry.ts'
import { LocalSettings } from '../../platform/local-settings.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Areas } from '../areas/index.ts'
import { coastOf } from '../buoys/index.ts'
import type { Profile } from '../profile/index.ts'

const storedSchema = watchSettingsSchema.partial()

/** The coastal towns, the centre and the rating table: the pack's, until an administrator changes them. */
export class Places {
  readonly #profile: Profile
  readonly #areas: Areas
  readonly #stored: LocalSettings<z.output<typeof storedSchema>>

  constructor({ platform, profile, areas }: { platform: Platform; profile: Profile; areas: Areas }) {
    this.#profile = profile
    this.#areas = areas
    this.#stored = new LocalSettings(platform, 'tsunami', storedSchema)
  }

  get(): WatchSettings {
    const pack = coastOf(this.#profile.get().country)
    const { ratings = pack.ratings, towns = pack.towns, centre = pack.centre } = this.#stored.get()
    return { ratings, towns, centre }
  }

  /** The first-level areas that have a coastal town. */
  coast(): string[] {
    return distinct(this.get().towns.map(({ areaId }) => areaId))
  }

  save(settings: WatchSettings, author: Author): void {
    settings.towns.forEach(({ position, areaId }, index) => {
      this.#areas.province(areaId, `towns.${index}.areaId`)
      if (!this.#areas.isNearCountry(position))
        throw new Refusal('position.abroad', undefined, `towns.${index}.position.0`)
    })
    this.#stored.set(settings, author)
  }
}
