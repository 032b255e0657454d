import { chmodSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { USUAL_LAN_SETTINGS, type LanSettings } from '../../../shared/lan.ts'
import type { Author } from '../../platform/journal/entry.ts'
import { LocalSettings } from '../../platform/local-settings.ts'
import type { Platform } from '../../platform/platform.ts'
import { DATABASE_NAME, type Store } from '../../platform/store/store.ts'
import { factsOf, type Credentials } from './certificates.ts'

const storedSchema = z.object({
  enabled: z.boolean().default(USUAL_LAN_SETTINGS.enabled),
  address: z.string().default(USUAL_LAN_SETTINGS.address),
  port: z.int().default(USUAL_LAN_SETTINGS.port),
  /** So that the journal says who changed the certificate, and to which. */
  fingerprint: z.string().optional(),
})

/** A row that the journal never sees. Like the signing key it is in the database, and so in every backup. */
const SECRET_ROW = 'lan credentials'

export class StoredLan {
  readonly #store: Store
  readonly #database: string
  readonly #settings: LocalSettings<z.infer<typeof storedSchema>>

  constructor(platform: Platform) {
    this.#store = platform.store
    this.#database = join(platform.folder, DATABASE_NAME)
    this.#settings = new LocalSettings(platform, 'lan', storedSchema)
  }

  settings(): LanSettings {
    const { enabled, address, port } = this.#settings.get()
    return { enabled, address, port }
  }

  credentials(): Credentials | undefined {
    const row = this.#store.get<{ body: string }>('SELECT body FROM local_settings WHERE topic = ?', SECRET_ROW)
    return row && (JSON.parse(row.body) as Credentials)
  }

  /** With no credentials, those that it has stay. */
  keep(settings: LanSettings, credentials: Credentials | undefined, author: Author): void {
    const fingerprint = credentials ? factsOf(credentials.cert).fingerprint : this.#settings.get().fingerprint
    if (credentials) this.#makePrivate()
    this.#store.transaction(() => {
      if (credentials)
        this.#store.run('INSERT OR REPLACE INTO local_settings VALUES (?, ?)', SECRET_ROW, JSON.stringify(credentials))
      this.#settings.set({ ...settings, fingerprint }, author)
    })
  }

  /** A folder that the station did not make may be open to others. SQLite gives later logs the database's mode. */
  #makePrivate(): void {
    for (const path of [this.#database, `${this.#database}-wal`].filter(existsSync)) chmodSync(path, 0o600)
  }
}
