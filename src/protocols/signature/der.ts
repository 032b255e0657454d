// Node reads certificates and DSA keys but builds neither, so the little DER that takes is written here.

export function der(tag: number, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts)
  const length = content.length.toString(16)
  const long = Buffer.from(length.padStart(length.length + (length.length % 2), '0'), 'hex')
  return Buffer.concat([Buffer.of(tag), content.length < 0x80 ? long : Buffer.of(0x80 + long.length, ...long), content])
}

export const sequence = (...parts: Buffer[]): Buffer => der(0x30, ...parts)
export const bits = (content: Buffer): Buffer => der(0x03, Buffer.of(0), content)
export const objectId = (hex: string): Buffer => der(0x06, Buffer.from(hex, 'hex'))

export function unsigned(bytes: Buffer): Buffer {
  const digits = bytes.subarray(Math.max(0, bytes.findIndex(Boolean)))
  return der(0x02, (digits[0] ?? 0x80) >= 0x80 ? Buffer.of(0) : Buffer.of(), digits)
}

/** A distinguished name with nothing else in it. */
export function commonName(name: string): Buffer {
  const text = der(0x0c, Buffer.from(Array.from(name).slice(0, 64).join('')))
  return sequence(der(0x31, sequence(objectId('550403'), text)))
}

/** RFC 5280, 4.1.2.5: the year has two digits until 2049. */
export function instant(at: number): Buffer {
  const digits = new Date(at).toISOString().replace(/\D/g, '').slice(0, 14)
  return digits < '2050' ? der(0x17, Buffer.from(`${digits.slice(2)}Z`)) : der(0x18, Buffer.from(`${digits}Z`))
}
