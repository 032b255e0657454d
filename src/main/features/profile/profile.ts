import { Refusal } from '../../../shared/messages/index.ts'
import {
  deskSettingsSchema,
  letterheadSchema,
  profileSchema,
  type NewStation,
  type StationProfile,
} from '../../../shared/profile.ts'
import { fold } from '../../../shared/text.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Store } from '../../platform/store/store.ts'

const profileSaved: EntryType<StationProfile> = {
  type: 'station.saved',
  version: 1,
  apply: (store, profile, { subject }) =>
    store.run('INSERT OR REPLACE INTO station_profiles VALUES (?, ?)', subject, JSON.stringify(profile)),
}

// Checking it is most of the cost of reading it, and an import reads it for every row.
let lastRead: { text: string; profile: StationProfile } | undefined

export function readProfile(store: Store): StationProfile | undefined {
  const row = store.get<{ profile: string }>(
    'SELECT profile FROM station_profiles JOIN journal_heads USING (station) WHERE is_local',
  )
  if (row && row.profile !== lastRead?.text)
    lastRead = { text: row.profile, profile: profileSchema.parse(JSON.parse(row.profile)) }
  return row && lastRead?.profile
}

const wordsOf = (name: string): string[] => fold(name).match(/[a-z0-9]+/g) ?? ['station']

/** Who this station is, and whether it is working or rehearsing. */
export class Profile {
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  find(): StationProfile | undefined {
    return readProfile(this.#platform.store)
  }

  get(): StationProfile {
    const profile = this.find()
    if (!profile) throw new Refusal('station.notSetUp')
    return profile
  }

  create(station: NewStation & { demo?: boolean }, author: Author): void {
    const existing = this.find()
    if (existing) throw new Refusal('station.exists', { name: existing.name })
    const words = wordsOf(station.name)
    const demo = station.demo ?? false
    this.#save(
      {
        ...station,
        sender: `${words.join('-')}.${this.#random}.atalaya`,
        oid: '',
        prefix: this.#prefixFor(station.name),
        mode: demo ? 'exercise' : 'live',
        demo,
        jurisdiction: null,
        desk: deskSettingsSchema.parse({}),
        letterhead: letterheadSchema.parse({}),
      },
      author,
    )
  }

  /** For a station restored under a new identity. The old prefix's next numbers may have been given out. */
  inherit(profile: StationProfile, author: Author): void {
    this.#save({ ...profile, prefix: this.#prefixFor(profile.name) }, author)
  }

  change(
    change: Partial<
      Pick<StationProfile, 'name' | 'timeZone' | 'sender' | 'oid' | 'mode' | 'desk' | 'letterhead' | 'jurisdiction'>
    >,
    author: Author,
  ): void {
    const profile = this.get()
    if (profile.demo && change.mode === 'live') throw new Refusal('station.demoIsExercise')
    this.#save({ ...profile, ...change }, author)
  }

  /** The tail of a UUIDv7 is random. */
  get #random(): string {
    return this.#platform.journal.stationId.slice(-12)
  }

  #prefixFor(name: string): string {
    const initials = wordsOf(name)
      .map((word) => word.charAt(0))
      .join('')
      .slice(0, 2)
    return (initials + (parseInt(this.#random, 16) % 36 ** 4).toString(36).padStart(4, '0')).toUpperCase()
  }

  #save(profile: StationProfile, author: Author): void {
    const { journal, changes } = this.#platform
    journal.record(profileSaved, journal.stationId, profile, author)
    changes.announce('profile')
  }
}
