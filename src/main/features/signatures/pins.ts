import { hash } from 'node:crypto'
import { fingerprintOf } from '../../../protocols/signature/keys.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { Platform } from '../../platform/platform.ts'
import { Register, type Registered } from '../../platform/register.ts'
import type { Profile } from '../profile/index.ts'
import type { StationKey } from './station-key.ts'

interface Pin {
  /** The CAP sender. A key vouches for no other. */
  name: string
  key: string
  fingerprint: string
  enabled: boolean
}

/** By sender. It can be given to a worker. */
export type PinnedKeys = Map<string, string[]>

/** Whatever the case, so that a look-alike of a known sender is doubted too. */
export function isPinned(pins: PinnedKeys, sender: string): boolean {
  return [...pins.keys()].some((known) => known.toLowerCase() === sender.toLowerCase())
}

/** The keys by which agencies are known. They go by sender, since one alert may come by file, feed or aggregator. */
export class Pins {
  readonly #platform: Platform
  readonly #profile: Profile
  readonly #stationKey: StationKey
  readonly #register: Register<Pin>

  constructor(platform: Platform, profile: Profile, stationKey: StationKey) {
    this.#platform = platform
    this.#profile = profile
    this.#stationKey = stationKey
    this.#register = new Register(platform.store, { table: 'pinned_keys', entryType: 'pin.saved', topic: 'keys' })
  }

  list(): Registered<Pin>[] {
    return this.#register.all().filter(({ enabled }) => enabled)
  }

  /** The station's own are among them. */
  bySender(): PinnedKeys {
    const keys = new Map([[this.#profile.get().sender, this.#stationKey.publicKeys()]])
    for (const { name, key } of this.list()) keys.set(name, [...(keys.get(name) ?? []), key])
    return keys
  }

  add(sender: string, key: string, author: Author): void {
    const pin = { name: sender, key, fingerprint: fingerprintOf(key), enabled: true }
    this.#register.write(this.#platform, hash('sha256', `${sender} ${key}`), pin, author)
  }

  remove(id: string, author: Author): void {
    const { name, key, fingerprint } = this.#register.get(id)
    this.#register.write(this.#platform, id, { name, key, fingerprint, enabled: false }, author)
  }
}
