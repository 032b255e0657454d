import { createPublicKey, hash, sign, type KeyObject } from 'node:crypto'
import { bits, commonName, der, instant, objectId, sequence, unsigned } from './der.ts'

const ID = { dsa: '2a8648ce380401', sha256WithRsa: '2a864886f70d01010b' }

export function dsaKey(p: Buffer, q: Buffer, g: Buffer, y: Buffer): KeyObject {
  const key = sequence(sequence(objectId(ID.dsa), sequence(...[p, q, g].map(unsigned))), bits(unsigned(y)))
  return createPublicKey({ key, format: 'der', type: 'spki' })
}

/** As DER. It never expires: receivers pin the key, and a warning must not be doubted because a date has passed. */
export function selfSignedCertificate(key: KeyObject, name: string, now: number): Buffer {
  const algorithm = sequence(objectId(ID.sha256WithRsa), der(0x05))
  const subject = commonName(name)
  const publicKey = createPublicKey(key).export({ format: 'der', type: 'spki' })
  const validity = sequence(instant(now), der(0x18, Buffer.from('99991231235959Z')))
  const serial = unsigned(hash('sha256', publicKey, 'buffer').subarray(0, 16))
  const body = sequence(serial, algorithm, subject, validity, subject, publicKey)
  return sequence(body, algorithm, bits(sign('sha256', body, key)))
}

/** A public key as it is stored and compared: its SubjectPublicKeyInfo, in base64. */
export function keyText(key: KeyObject): string {
  return key.export({ format: 'der', type: 'spki' }).toString('base64')
}

export function keyFromText(text: string): KeyObject {
  return createPublicKey({ key: Buffer.from(text, 'base64'), format: 'der', type: 'spki' })
}

/** Its SHA-256, in groups that can be read out over the telephone. */
export function fingerprintOf(text: string): string {
  return hash('sha256', Buffer.from(text, 'base64'))
    .toUpperCase()
    .replace(/(.{4})(?=.)/g, '$1 ')
}
