import { createPrivateKey, generateKeyPairSync, X509Certificate, type KeyObject } from 'node:crypto'
import { isIP } from 'node:net'
import { createSecureContext } from 'node:tls'
import { attempt, blocksIn, certificatesIn } from '../../../protocols/signature/pem.ts'
import { serverCertificate } from '../../../protocols/signature/server-certificate.ts'
import { EXPIRY_WARNING_DAYS, type CertificateFacts } from '../../../shared/lan.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import { DAY } from '../../../shared/time.ts'
import { ownNames, readName } from './names.ts'

/** Both as PEM. The certificate is followed by its chain, and the key is a secret. */
export interface Credentials {
  cert: string
  key: string
}

export interface Supplied {
  certificate: Uint8Array
  /** Empty if it is in the certificate's file. */
  key: Uint8Array
  passphrase: string
}

/** Apple's systems refuse a longer one, even when it is trusted by hand. */
const VALID_DAYS = 825
const SERVER_USES = ['1.3.6.1.5.5.7.3.1', '2.5.29.37.0']

export function generateCredentials(title: string, extraNames: string[], now: number): Credentials {
  const extra = extraNames.map((typed) => {
    const name = readName(typed)
    if (name === undefined) throw new Refusal('lan.badName', { name: typed }, 'names')
    return name
  })
  const names = distinct([...extra, ...ownNames()])
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  // A desk's clock may be behind.
  const from = now - DAY
  const certificate = serverCertificate(privateKey, {
    title,
    hostNames: names.filter((name) => !isIP(name)),
    addresses: names.filter((name) => isIP(name)),
    from,
    until: from + VALID_DAYS * DAY - 1000,
  })
  return { cert: new X509Certificate(certificate).toString(), key: pemOf(privateKey) }
}

export function readCredentials(supplied: Supplied, now: number): Credentials {
  const certificates = certificatesIn(supplied.certificate)
  if (certificates.length === 0) throw new Refusal('lan.notCertificate', undefined, 'certificate')
  const key = readKey(supplied)
  const own = certificates.find((certificate) => certificate.checkPrivateKey(key))
  if (!own) throw new Refusal('key.otherCertificate', undefined, 'key')
  const flaw = flawOf(own, now)
  if (flaw) throw Refusal.of({ ...flaw, field: 'certificate' })

  // Written afresh, so that a key in the same file is never handed out with the certificate.
  const chain = [own, ...certificates.filter((certificate) => certificate !== own)]
  const credentials = { cert: chain.map(String).join(''), key: pemOf(key) }
  try {
    createSecureContext(credentials)
  } catch (error) {
    throw new Refusal('station.badTls', { detail: (error as Error).message })
  }
  return credentials
}

export function factsOf(pem: string): CertificateFacts {
  const certificate = new X509Certificate(pem)
  return {
    // A certificate may have names and no subject.
    subject: (certificate.subject as string | undefined)?.replaceAll('\n', ', ') ?? '',
    names: namesIn(certificate),
    fingerprint: certificate.fingerprint256,
    expiresAt: certificate.validToDate.getTime(),
    isSelfSigned: certificate.verify(certificate.publicKey),
    pem,
  }
}

export function expiryWarning(expiresAt: number, now: number): Message | undefined {
  if (expiresAt - now > EXPIRY_WARNING_DAYS * DAY) return undefined
  return { code: expiresAt < now ? 'lan.expired' : 'lan.expiring', params: { date: dateOf(expiresAt) } }
}

function readKey({ certificate, key: file, passphrase }: Supplied): KeyObject {
  const block = blocksIn(file.length > 0 ? file : certificate).find((each) => each.includes('PRIVATE KEY'))
  const key = block === undefined ? undefined : attempt(() => createPrivateKey({ key: block, passphrase }))
  if (!key && block?.includes('ENCRYPTED'))
    throw new Refusal(passphrase === '' ? 'lan.keyEncrypted' : 'key.passphrase', undefined, 'passphrase')
  if (!key) throw new Refusal('key.notPrivate', undefined, 'key')
  // The kinds that every browser accepts.
  const { modulusLength = 0, namedCurve = '' } = key.asymmetricKeyDetails ?? {}
  const isSound =
    key.asymmetricKeyType === 'rsa' ? modulusLength >= 2048 : ['prime256v1', 'secp384r1'].includes(namedCurve)
  if (!isSound) throw new Refusal('lan.keyWeak', undefined, 'key')
  return key
}

function flawOf(certificate: X509Certificate, now: number): Message | undefined {
  const [from, until] = [certificate.validFromDate.getTime(), certificate.validToDate.getTime()]
  if (until < now) return expiryWarning(until, now)
  if (from > now) return { code: 'lan.notYetValid', params: { date: dateOf(from) } }
  if (namesIn(certificate).length === 0) return { code: 'lan.noNames' }
  const uses = (certificate.keyUsage as string[] | undefined) ?? SERVER_USES
  return uses.some((use) => SERVER_USES.includes(use)) ? undefined : { code: 'lan.notForServers' }
}

function namesIn({ subjectAltName = '' }: X509Certificate): string[] {
  return subjectAltName.split(', ').flatMap((entry) => {
    const name = /^(?:DNS|IP Address):([\w*.:-]+)$/.exec(entry)?.[1]
    return name === undefined ? [] : (readName(name) ?? name)
  })
}

const pemOf = (key: KeyObject): string => String(key.export({ format: 'pem', type: 'pkcs8' }))
const dateOf = (at: number): string => new Date(at).toISOString().slice(0, 10)
