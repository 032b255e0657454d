import { createPublicKey, hash, sign, type KeyObject } from 'node:crypto'
import { bits, commonName, der, instant, objectId, sequence, unsigned } from './der.ts'

const ID = {
  ecdsaWithSha256: '2a8648ce3d040302',
  keyIdentifier: '551d0e',
  keyUsage: '551d0f',
  alternativeNames: '551d11',
  basicConstraints: '551d13',
  extendedKeyUsage: '551d25',
  serverAuthentication: '2b06010505070301',
  clientAuthentication: '2b06010505070302',
}

export interface ServerIdentity {
  title: string
  /** In ASCII. */
  hostNames: string[]
  /** IPv4 or IPv6. */
  addresses: string[]
  from: number
  until: number
  /** For servers that also call each other. */
  isAlsoClient?: boolean
}

/** As DER, self-signed with an elliptic-curve key. It is no authority: whoever trusts it trusts these names only. */
export function serverCertificate(
  key: KeyObject,
  { title, hostNames, addresses, from, until, isAlsoClient }: ServerIdentity,
): Buffer {
  const algorithm = sequence(objectId(ID.ecdsaWithSha256))
  const subject = commonName(title)
  const publicKey = createPublicKey(key).export({ format: 'der', type: 'spki' })
  const keyHash = hash('sha256', publicKey, 'buffer')
  const names = [
    ...hostNames.map((name) => der(0x82, Buffer.from(name, 'ascii'))),
    ...addresses.map((address) => der(0x87, addressBytes(address))),
  ]
  const uses = [ID.serverAuthentication, ...(isAlsoClient ? [ID.clientAuthentication] : [])]
  const digitalSignatureOnly = der(0x03, Buffer.of(7, 0x80))
  const extensions = sequence(
    extension(ID.basicConstraints, sequence(), true),
    extension(ID.keyUsage, digitalSignatureOnly, true),
    extension(ID.extendedKeyUsage, sequence(...uses.map(objectId))),
    extension(ID.keyIdentifier, der(0x04, keyHash.subarray(0, 20))),
    extension(ID.alternativeNames, sequence(...names)),
  )
  const version3 = der(0xa0, unsigned(Buffer.of(2)))
  const serial = unsigned(keyHash.subarray(16))
  const validity = sequence(instant(from), instant(until))
  const body = sequence(version3, serial, algorithm, subject, validity, subject, publicKey, der(0xa3, extensions))
  return sequence(body, algorithm, bits(sign('sha256', body, key)))
}

function extension(id: string, value: Buffer, isCritical = false): Buffer {
  return sequence(objectId(id), ...(isCritical ? [der(0x01, Buffer.of(0xff))] : []), der(0x04, value))
}

function addressBytes(address: string): Buffer {
  if (!address.includes(':')) return Buffer.from(address.split('.').map(Number))
  // The URL parser rewrites an IPv4 tail as hexadecimal.
  const [head = '', tail = ''] = new URL(`https://[${address}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((half) => half.replace(/(\w+):?/g, (_whole, group: string) => group.padStart(4, '0')))
  return Buffer.from(head + tail.padStart(32 - head.length, '0'), 'hex')
}
