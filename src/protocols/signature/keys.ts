import { createPublicKey, hash, sign, type KeyObject } from 'node:crypto'

// Node reads certificates and DSA keys but builds neither, so the little DER that takes is written here.

function der(tag: number, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts)
  const length = content.length.toString(16)
  const long = Buffer.from(length.padStart(length.length + (length.length % 2), '0'), 'hex')
  return Buffer.concat([Buffer.of(tag), content.length < 0x80 ? long : Buffer.of(0x80 + long.length, ...long), content])
}

const sequence = (...parts: Buffer[]): Buffer => der(0x30, ...parts)
const bits = (content: Buffer): Buffer => der(0x03, Buffer.of(0), content)
const objectId = (hex: string): Buffer => der(0x06, Buffer.from(hex, 'hex'))

function unsigned(bytes: Buffer): Buffer {
  const digits = bytes.subarray(Math.max(0, bytes.findIndex(Boolean)))
  return der(0x02, (digits[0] ?? 0x80) >= 0x80 ? Buffer.of(0) : Buffer.of(), digits)
}

const ID = { dsa: '2a8648ce380401', sha256WithRsa: '2a864886f70d01010b', commonName: '550403' }

export function dsaKey(p: Buffer, q: Buffer, g: Buffer, y: Buffer): KeyObject {
  const key = sequence(sequence(objectId(ID.dsa), sequence(...[p, q, g].map(unsigned))), bits(unsigned(y)))
  return createPublicKey({ key, format: 'der', type: 'spki' })
}

/** As DER. It never expires: receivers pin the key, and a warning must not be doubted because a date has passed. */
export function selfSignedCertificate(key: KeyObject, name: string, now: number): Buffer {
  const algorithm = sequence(objectId(ID.sha256WithRsa), der(0x05))
  const commonName = der(0x0c, Buffer.from(Array.from(name).slice(0, 64).join('')))
  const subject = sequence(der(0x31, sequence(objectId(ID.commonName), commonName)))
  const publicKey = createPublicKey(key).export({ format: 'der', type: 'spki' })
  const digits = new Date(now).toISOString().replace(/\D/g, '').slice(0, 14)
  const since = digits < '2050' ? der(0x17, Buffer.from(`${digits.slice(2)}Z`)) : der(0x18, Buffer.from(`${digits}Z`))
  const validity = sequence(since, der(0x18, Buffer.from('99991231235959Z')))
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
