import { createPrivateKey, generateKeyPair, generateKeyPairSync, X509Certificate, type KeyObject } from 'node:crypto'
import { promisify } from 'node:util'
import { fingerprintOf, keyText, selfSignedCertificate } from '../../../protocols/signature/keys.ts'
import type { Signer } from '../../../protocols/signature/sign.ts'
import { FOLDER_OWNER, type Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Profile } from '../profile/index.ts'
import { readPrivateKey, RSA_BITS } from './key-files.ts'

/** For the audit only. */
const keyChanged: EntryType<{ fingerprint: string }> = { type: 'key.changed', version: 1, apply: () => undefined }

const OWNER = { actor: FOLDER_OWNER }

/** The key that signs this station's alerts. */
export class StationKey {
  readonly #platform: Platform
  readonly #profile: Profile
  #loaded: { pem: string; signer: Signer } | undefined
  #making: Promise<void> | undefined

  constructor(platform: Platform, profile: Profile) {
    this.#platform = platform
    this.#profile = profile
  }

  /** Makes the key as soon as the station is set up, off the alert thread: it can take a second. */
  start(): void {
    const ensure = (): void => {
      if (this.#making || !this.#profile.find() || this.#stored()) return
      this.#making = promisify(generateKeyPair)('rsa', { modulusLength: RSA_BITS })
        .then(({ privateKey }) => {
          if (!this.#stored()) this.#keep({ key: privateKey }, OWNER)
        })
        .catch((error: unknown) => this.#platform.log.error(error, "The station's key could not be made"))
    }
    this.#platform.changes.listen((topics) => topics.includes('profile') && ensure())
    ensure()
  }

  async stop(): Promise<void> {
    await this.#making
  }

  /** An alert that comes before the key is ready waits for one rather than leave unsigned. */
  signer(): Signer {
    return (
      this.#stored() ?? this.#keep({ key: generateKeyPairSync('rsa', { modulusLength: RSA_BITS }).privateKey }, OWNER)
    )
  }

  describe(): { fingerprint: string; subject: string; since: number; pem: string } {
    const certificate = new X509Certificate(this.signer().certificate)
    return {
      fingerprint: fingerprintOf(keyText(certificate.publicKey)),
      subject: certificate.subject.replaceAll('\n', ', '),
      since: this.#platform.store.number('SELECT since FROM station_keys ORDER BY rowid DESC LIMIT 1'),
      pem: certificate.toString(),
    }
  }

  /** Every key that it has ever signed with. */
  publicKeys(): string[] {
    return this.#platform.store
      .all<{ certificate: Buffer }>('SELECT certificate FROM station_keys')
      .map(({ certificate }) => keyText(new X509Certificate(certificate).publicKey))
  }

  import(files: Uint8Array[], passphrase: string, author: Author): void {
    this.#keep(readPrivateKey(files, passphrase), author)
  }

  #stored(): Signer | undefined {
    const row = this.#platform.store.get<{ certificate: Buffer; pem: string }>(
      'SELECT certificate, private_key AS pem FROM station_keys WHERE private_key IS NOT NULL',
    )
    if (!row) return undefined
    if (this.#loaded?.pem !== row.pem || !this.#loaded.signer.certificate.equals(row.certificate))
      this.#loaded = { pem: row.pem, signer: { key: createPrivateKey(row.pem), certificate: row.certificate } }
    return this.#loaded.signer
  }

  #keep({ key, certificate: given }: { key: KeyObject; certificate?: Buffer }, author: Author): Signer {
    const { store, journal, clock, changes } = this.#platform
    const certificate = given ?? selfSignedCertificate(key, this.#profile.get().name, clock.now())
    const fingerprint = fingerprintOf(keyText(new X509Certificate(certificate).publicKey))
    store.transaction(() => {
      if (author !== OWNER) journal.record(keyChanged, journal.stationId, { fingerprint }, author)
      store.run('UPDATE station_keys SET private_key = NULL')
      const pem = key.export({ format: 'pem', type: 'pkcs8' })
      store.run('INSERT INTO station_keys VALUES (?, ?, ?)', certificate, pem, clock.now())
    })
    changes.announce('keys')
    return { key, certificate }
  }
}
