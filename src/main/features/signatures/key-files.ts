import { createPrivateKey, createPublicKey, X509Certificate, type KeyObject } from 'node:crypto'
import { keyText } from '../../../protocols/signature/keys.ts'
import { attempt, blocksIn, certificatesIn } from '../../../protocols/signature/pem.ts'
import { Refusal } from '../../../shared/messages/index.ts'

export const RSA_BITS = 2048

/** From a certificate or a public key, as PEM or DER. */
export function readPublicKey(bytes: Uint8Array): string {
  const [block] = blocksIn(bytes).filter((each) => !each.includes('PRIVATE KEY'))
  const der = Buffer.from(bytes)
  const key = block
    ? attempt(() => createPublicKey(block))
    : (attempt(() => new X509Certificate(der).publicKey) ??
      attempt(() => createPublicKey({ key: der, format: 'der', type: 'spki' })))
  if (!key) throw new Refusal('key.notPublic')
  return keyText(key)
}

/** A private key and, if any of the files has it, its certificate. */
export function readPrivateKey(files: Uint8Array[], passphrase: string): { key: KeyObject; certificate?: Buffer } {
  const blocks = files.flatMap(blocksIn)
  const block = blocks.find((each) => each.includes('PRIVATE KEY'))
  if (!block) throw new Refusal('key.notPrivate')
  const key = attempt(() => createPrivateKey({ key: block, passphrase }))
  if (!key && block.includes('ENCRYPTED')) throw new Refusal('key.passphrase', undefined, 'passphrase')
  if (!key) throw new Refusal('key.notPrivate')
  if (key.asymmetricKeyType !== 'rsa' || (key.asymmetricKeyDetails?.modulusLength ?? 0) < RSA_BITS)
    throw new Refusal('key.weak', { bits: RSA_BITS })

  const certificates = files.flatMap(certificatesIn)
  const own = certificates.find((certificate) => certificate.checkPrivateKey(key))
  if (certificates.length > 0 && !own) throw new Refusal('key.otherCertificate')
  return { key, ...(own && { certificate: own.raw }) }
}
