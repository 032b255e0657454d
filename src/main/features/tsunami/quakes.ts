import { isDeepStrictEqual } from 'node:util'
import { v7 as uuid } from 'uuid'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { greatCircleKm } from '../../../shared/coordinates.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { HOUR, MINUTE, SECOND } from '../../../shared/time.ts'
import type { Origin, QuakeFields } from '../../../shared/tsunami/quakes.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Layers } from '../hazards/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Sources } from '../sources/index.ts'
import type { Outlook, Outlooks } from './outlooks.ts'
import type { Places } from './places.ts'

interface Needs {
  platform: Platform
  profile: Profile
  alarms: Alarms
  sources: Sources
  layers: Layers
  places: Places
  outlooks: Outlooks
}

export interface Quake extends QuakeFields {
  id: string
  exercise: boolean
  /** The feed's name, or null for one that was typed. */
  source: string | null
  isDismissed: boolean
}

/** A wave crosses the Pacific in a day. */
const FOLLOWED_MS = 30 * HOUR
const MOST_FOLLOWED = 20
/** The danger lasts for hours after the first wave. */
const DANGER_MS = 3 * HOUR
/** Agencies differ this much over one earthquake, and a typed time has no seconds. */
const SAME = { ms: 2 * MINUTE, km: 300 }

/** For the audit only. */
const quakeNoted: EntryType<Quake> = { type: 'quake.noted', version: 1, apply: () => undefined }

/** The earthquakes being followed, from the hazard feeds or typed in, and their alarms. */
export class Quakes {
  readonly #needs: Needs
  readonly #digests = new Map<string, string>()

  constructor(needs: Needs) {
    this.#needs = needs
    needs.platform.repeat(SECOND, () => {
      if (!needs.profile.find()) return
      this.#readFeeds()
      needs.alarms.reconcile(
        'quakes',
        this.followed().flatMap((quake) => this.#conditionsOf(quake)),
      )
    })
  }

  /** Newest first. After a great earthquake, its aftershocks must not push it off the list. */
  followed(): Quake[] {
    return this.#recent()
      .filter(({ isDismissed }) => !isDismissed)
      .sort((a, b) => Number(a.exercise) - Number(b.exercise) || b.magnitude - a.magnitude)
      .slice(0, MOST_FOLLOWED)
      .sort((a, b) => b.at - a.at)
  }

  get(id: string): Quake {
    const quake = this.#recent().find((each) => each.id === id)
    if (!quake) throw new Refusal('record.missing')
    return quake
  }

  origins(exercise: boolean): Origin[] {
    return this.followed().filter((quake) => quake.exercise === exercise)
  }

  /** With an id, corrects that one. */
  type(id: string | undefined, fields: QuakeFields, author: Author): string {
    const { platform, profile } = this.#needs
    const age = platform.clock.now() - fields.at
    if (age < -MINUTE || age > FOLLOWED_MS) throw new Refusal('quake.badTime', { hours: FOLLOWED_MS / HOUR }, 'at')
    const exercise = profile.get().mode === 'exercise'
    const known = id === undefined ? this.#sameAs(fields, exercise) : this.get(id)
    const quake = { id: uuid(), exercise, ...known, ...fields, source: null, isDismissed: false }
    this.#write(quake, author)
    return quake.id
  }

  dismiss(id: string, author: Author): void {
    this.#write({ ...this.get(id), isDismissed: true }, author)
  }

  #readFeeds(): void {
    const { platform, sources, layers, places } = this.#needs
    for (const { id, name, kind, enabled } of sources.all()) {
      const digest = kind === 'earthquakes' && enabled ? layers.kept(id)?.digest : undefined
      if (digest === undefined) continue
      const least = Math.min(...places.get().ratings.map(({ fromMagnitude }) => fromMagnitude))
      if (this.#digests.get(id) === `${digest} ${least}`) continue
      // From a little under the table, so that a magnitude revised downwards is seen too.
      for (const { at, position, magnitude, depthKm, title } of layers.earthquakes(
        id,
        least - 1,
        platform.clock.now() - FOLLOWED_MS,
      )) {
        const fields = { at, position, magnitude: magnitude ?? 0, depthKm, place: title }
        const known = this.#sameAs(fields, false)
        const hasGrown = fields.magnitude > (known?.magnitude ?? 0)
        // A source revises its own figures. Between two, the graver stands.
        if (known ? known.source !== name && !hasGrown : fields.magnitude < least) continue
        const quake = {
          id: known?.id ?? uuid(),
          exercise: false,
          ...fields,
          source: name,
          isDismissed: !hasGrown && Boolean(known?.isDismissed),
        }
        if (!isDeepStrictEqual(quake, known)) this.#write(quake)
      }
      this.#digests.set(id, `${digest} ${least}`)
    }
  }

  #sameAs({ at, position }: QuakeFields, exercise: boolean): Quake | undefined {
    return this.#recent().find(
      (each) =>
        each.exercise === exercise &&
        Math.abs(each.at - at) < SAME.ms &&
        greatCircleKm(each.position, position) < SAME.km,
    )
  }

  #conditionsOf(quake: Quake): AlarmCondition[] {
    const { platform, alarms, outlooks } = this.#needs
    const outlook = outlooks.of(quake)
    const key = `quake ${quake.id}`
    const isThreat = outlook.rating === 'near' || outlook.rating === 'distant'
    // It waits a second to learn whether the earthquake is inland, but one that stands is kept meanwhile.
    if (!isThreat || (outlook.forecast === 'working' && !alarms.isStanding(key))) return []
    if (platform.clock.now() > lastArrival(quake, outlook) + DANGER_MS) return []
    const isNear = outlook.rating === 'near'
    return [
      {
        key,
        priority: quake.exercise ? 'low' : isNear ? 'high' : 'medium',
        message: {
          code: quake.exercise ? 'alarm.exerciseQuake' : isNear ? 'alarm.quakeNear' : 'alarm.quakeDistant',
          params: { magnitude: quake.magnitude.toFixed(1), km: outlook.km },
        },
        page: '/tsunami',
      },
    ]
  }

  #recent(): Quake[] {
    const { store, clock } = this.#needs.platform
    return store
      .all<{ fields: string }>('SELECT fields FROM quakes WHERE at > ?', clock.now() - FOLLOWED_MS)
      .map(({ fields }) => JSON.parse(fields) as Quake)
  }

  #write(quake: Quake, author?: Author): void {
    const { store, journal, changes } = this.#needs.platform
    store.transaction(() => {
      if (author) journal.record(quakeNoted, quake.id, quake, author)
      store.run('INSERT OR REPLACE INTO quakes VALUES (?, ?, ?)', quake.id, quake.at, JSON.stringify(quake))
    })
    changes.announce('tsunami')
  }
}

function lastArrival({ at }: Quake, { arrivals }: Outlook): number {
  return arrivals.at(-1)?.at ?? at + FOLLOWED_MS
}
