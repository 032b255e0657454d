import type { Account } from '../../../shared/accounts.ts'
import type { DraftArea } from '../../../shared/alerts/content.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Platform } from '../../platform/platform.ts'
import { Register, type Registered } from '../../platform/register.ts'
import { assertNameFree } from '../../platform/unique-name.ts'
import type { Territory } from './territory.ts'

interface SavedArea {
  name: string
  area: DraftArea
  enabled: boolean
}

/** Areas drawn in calm times. Each person has those that they could send an alert to. */
export class SavedAreas {
  readonly #platform: Platform
  readonly #territory: Territory
  readonly #register: Register<SavedArea>

  constructor(platform: Platform, territory: Territory) {
    this.#platform = platform
    this.#territory = territory
    this.#register = new Register(platform.store, {
      table: 'saved_areas',
      entryType: 'saved-area.saved',
      topic: 'templates',
    })
  }

  list(user: Account): Registered<SavedArea>[] {
    return this.#register
      .all()
      .filter(
        ({ enabled, area }) => enabled && this.#territory.overreach(user, { infos: [{ areas: [area] }] }).length === 0,
      )
      .sort((a, b) => a.name.localeCompare(b.name, 'es'))
  }

  save(user: Account, name: string, area: DraftArea): string {
    const [overreach] = this.#territory.overreach(user, { infos: [{ areas: [area] }] })
    if (overreach) throw Refusal.of(overreach)
    const { polygons, circles, geocodes } = this.#territory.resolveArea(area)
    if (polygons.length + circles.length + geocodes.length === 0) throw new Refusal('draft.needsArea')
    assertNameFree(this.list(user), undefined, name)
    return this.#register.save(this.#platform, undefined, { name, area, enabled: true }, { actor: user.id })
  }

  remove(user: Account, id: string): void {
    const saved = this.list(user).find((each) => each.id === id)
    if (!saved) throw new Refusal('record.missing')
    this.#register.write(this.#platform, id, { name: saved.name, area: saved.area, enabled: false }, { actor: user.id })
  }
}
