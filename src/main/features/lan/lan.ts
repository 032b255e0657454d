import { isDeepStrictEqual } from 'node:util'
import { attempt } from '../../../protocols/signature/pem.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import type { CertificateFacts, LanSettings } from '../../../shared/lan.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Author } from '../../platform/journal/entry.ts'
import { Turns } from '../../platform/links/turns.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Profile } from '../profile/index.ts'
import {
  expiryWarning,
  factsOf,
  generateCredentials,
  readCredentials,
  type Credentials,
  type Supplied,
} from './certificates.ts'
import { listenFailure, type Listener, type OpenListener, type Place } from './listener.ts'
import { ownAddresses, ownNames, unnamedAddresses, urlsOf } from './names.ts'
import { StoredLan } from './stored.ts'

interface Needs {
  platform: Platform
  profile: Profile
  alarms: Alarms
}

export interface LanStatus {
  settings: LanSettings
  isListening: boolean
  /** Why it is not listening, or that the certificate is running out. */
  problems: Message[]
  urls: string[]
  desks: number
  certificate: CertificateFacts | null
  unnamedAddresses: string[]
  ownAddresses: string[]
  ownNames: string[]
}

/** At boot, the station may be up before the network is. */
const RETRY_MS = 10 * SECOND

/** The second listener, for other desks. A change is stored only once it works, and until then the old one stays. */
export class Lan {
  readonly #needs: Needs
  readonly #stored: StoredLan
  readonly #turns = new Turns()
  readonly #closing = new Set<Promise<void>>()
  #open: OpenListener | undefined
  #current: { listener: Listener; place: Place } | undefined
  #failure: Message | undefined

  constructor(needs: Needs) {
    this.#needs = needs
    this.#stored = new StoredLan(needs.platform)
  }

  /** Never fails: the station runs without it. */
  start(open: OpenListener): Promise<void> {
    this.#open = open
    this.#needs.platform.repeat(RETRY_MS, () => void this.keepListening())
    return this.keepListening()
  }

  async stop(): Promise<void> {
    await this.#turns.take('routine', () => {
      this.#open = undefined
      this.#retire()
      return Promise.resolve()
    })
    await Promise.all(this.#closing)
  }

  status(): LanStatus {
    const settings = this.#stored.settings()
    const certificate = this.#certificate()
    return {
      settings,
      isListening: this.#current !== undefined,
      problems: [this.#failure, this.#expiry()].filter((problem) => problem !== undefined),
      urls: certificate && this.#current ? urlsOf(certificate.names, settings) : [],
      desks: this.#current?.listener.desks() ?? 0,
      certificate: certificate ?? null,
      unnamedAddresses: certificate ? unnamedAddresses(certificate.names, settings) : [],
      ownAddresses: ownAddresses(),
      ownNames: ownNames(),
    }
  }

  /** Switching on with no certificate generates one. */
  save(settings: LanSettings, author: Author): Promise<void> {
    return this.#turns.take('routine', () => {
      const isFirst = settings.enabled && !this.#certificate()
      return this.#change(settings, isFirst ? this.#generate([]) : undefined, author)
    })
  }

  generateCertificate(extraNames: string[], author: Author): Promise<void> {
    return this.#turns.take('routine', () => this.#change(this.#stored.settings(), this.#generate(extraNames), author))
  }

  supplyCertificate(supplied: Supplied, author: Author): Promise<void> {
    return this.#turns.take('routine', () =>
      this.#change(this.#stored.settings(), readCredentials(supplied, this.#needs.platform.clock.now()), author),
    )
  }

  /** Opens the listener if it should be open and is not, and brings the alarms up to date. */
  keepListening(): Promise<void> {
    const { log, changes } = this.#needs.platform
    return this.#turns
      .take('routine', async () => {
        if (!this.#open) return
        const settings = this.#stored.settings()
        if (settings.enabled && !this.#current) {
          const before = this.#failure
          try {
            this.#current = await this.#listen(this.#placeOf(settings))
            this.#failure = undefined
          } catch (error) {
            this.#failure = listenFailure(error, settings)
          }
          if (!isDeepStrictEqual(before, this.#failure)) changes.announce('lan')
        }
        this.#raiseAlarms()
      })
      .catch((error: unknown) => log.error(error, 'LAN access could not be looked after'))
  }

  async #change(settings: LanSettings, fresh: Credentials | undefined, author: Author): Promise<void> {
    if (settings.enabled && this.#needs.profile.get().demo) throw new Refusal('station.demoIsLocal')
    const old = this.#current
    const place = settings.enabled ? this.#placeOf(settings, fresh) : undefined
    let next = place && old
    try {
      if (place && !isDeepStrictEqual(place, old?.place)) {
        if (old?.place.port === place.port) old.listener.release()
        next = await this.#listen(place).catch((error: unknown) => {
          const { code, params, field } = listenFailure(error, place)
          // A certificate's form has no address or port to put it beside.
          throw new Refusal(code, params, isDeepStrictEqual(settings, this.#stored.settings()) ? undefined : field)
        })
      }
      this.#stored.keep(settings, fresh, author)
    } catch (error) {
      if (next && next !== old) this.#close(next.listener)
      // If even that fails, the next round reopens it or raises the alarm.
      await old?.listener.accept().catch(() => this.#retire())
      throw error
    }
    if (next !== old) this.#retire()
    this.#current = next
    this.#failure = undefined
    this.#raiseAlarms()
  }

  #placeOf({ address, port }: LanSettings, credentials = this.#stored.credentials()): Place {
    if (!credentials) throw new Error('There is no certificate')
    return { address, port, ...credentials }
  }

  async #listen(place: Place): Promise<{ listener: Listener; place: Place }> {
    if (!this.#open) throw new Error('The station is not serving')
    return { listener: await this.#open(place), place }
  }

  #retire(): void {
    if (this.#current) this.#close(this.#current.listener)
    this.#current = undefined
  }

  /** Not awaited, because whoever asked for it may be waiting for the answer on that very listener. */
  #close(listener: Listener): void {
    const closing = listener.close().finally(() => this.#closing.delete(closing))
    this.#closing.add(closing)
  }

  #generate(extraNames: string[]): Credentials {
    const { profile, platform } = this.#needs
    return generateCredentials(`Atalaya ${profile.get().name}`, extraNames, platform.clock.now())
  }

  /** One that cannot be read counts as none, so that the page still opens and can replace it. */
  #certificate(): CertificateFacts | undefined {
    return attempt(() => {
      const credentials = this.#stored.credentials()
      return credentials && factsOf(credentials.cert)
    })
  }

  #expiry(): Message | undefined {
    const certificate = this.#certificate()
    return certificate && expiryWarning(certificate.expiresAt, this.#needs.platform.clock.now())
  }

  #raiseAlarms(): void {
    const alarm = (key: string, cause: Message | undefined): AlarmCondition[] => {
      const priority = cause?.code === 'lan.expiring' ? 'low' : 'medium'
      return cause ? [{ key, priority, cause, message: { code: 'alarm.lan' }, page: '/station/lan' }] : []
    }
    const expiry = this.#stored.settings().enabled ? this.#expiry() : undefined
    // A key for each cause, so that a warning acknowledged weeks ago does not hide the expiry itself.
    this.#needs.alarms.reconcile('lan', [...alarm('lan', this.#failure), ...alarm(expiry?.code ?? '', expiry)])
  }
}
