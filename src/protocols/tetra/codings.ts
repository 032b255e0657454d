import iconv from 'iconv-lite'

export const CODING = { packed7Bit: 0, latin1: 1, utf16: 26 } as const

/** By coding, from 1. */
const CHARSETS = [
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 15].map((part) => `iso-8859-${part}`),
  ...[437, 737, 850, 852, 855, 857, 860, 861, 863, 865, 866, 869].map((page) => `cp${page}`),
  'utf-16be',
  'viscii',
]

// Coding 0 is taken to be GSM 03.38, in alphabet and in packing. No radio's sample was available.
const SEVEN_BIT =
  '@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\x1bÆæßÉ !"#¤%&\'()*+,-./0123456789:;<=>?' +
  '¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà'
const ESCAPE = 0x1b
const CARRIAGE_RETURN = 0x0d
const ESCAPED = new Map(
  [0x0a, 0x14, 0x28, 0x29, 0x2f, 0x3c, 0x3d, 0x3e, 0x40, 0x65].map((code, index) => [code, '\f^{}\\[~]|€'[index]]),
)

/** Undefined for a coding that the standard reserves. */
export function decodeText(coding: number, bytes: Uint8Array): string | undefined {
  if (coding === CODING.packed7Bit) return unpack(bytes)
  if (coding === CODING.latin1) return Buffer.from(bytes).toString('latin1')
  const charset = CHARSETS[coding - 1]
  return charset && iconv.decode(Buffer.from(bytes), charset)
}

/** Throws a RangeError for a character that the coding lacks, so that no text is changed unseen. */
export function encodeText(coding: number, text: string): Uint8Array {
  const charset = CHARSETS[coding - 1]
  if (coding !== CODING.packed7Bit && !charset) throw new RangeError(`There is no text coding ${coding}`)
  const encode = (some: string): Uint8Array =>
    coding === CODING.latin1 ? Buffer.from(some, 'latin1') : charset ? iconv.encode(some, charset) : pack(some)
  const isLost = (some: string): boolean => decodeText(coding, encode(some)) !== some
  const missing = isLost(text) && Array.from(text).find(isLost)
  if (missing) throw new RangeError(`Text coding ${coding} has no "${missing}"`)
  return encode(text)
}

function unpack(bytes: Uint8Array): string {
  const septets = Array.from({ length: Math.floor((bytes.length * 8) / 7) }, (_, index) => {
    const [byte, shift] = [(index * 7) >> 3, (index * 7) & 7]
    return (((bytes[byte] ?? 0) | ((bytes[byte + 1] ?? 0) << 8)) >> shift) & 0x7f
  })
  // Seven spare bits at the end are padding, which would read as "@" or a line's end.
  if (bytes.length % 7 === 0 && [0, CARRIAGE_RETURN].includes(septets.at(-1) ?? -1)) septets.pop()
  return septets
    .map((code, index) =>
      code === ESCAPE ? '' : ((septets[index - 1] === ESCAPE ? ESCAPED.get(code) : undefined) ?? SEVEN_BIT[code]),
    )
    .join('')
}

function pack(text: string): Uint8Array {
  const septets = Array.from(text).flatMap((character) => {
    const escaped = [...ESCAPED].find(([, each]) => each === character)
    return escaped ? [ESCAPE, escaped[0]] : Math.max(0, SEVEN_BIT.indexOf(character))
  })
  if (septets.length % 8 === 7) septets.push(CARRIAGE_RETURN)
  // A last "@" that fills its byte would be taken for padding.
  else if (septets.length % 8 === 0 && septets.at(-1) === 0) septets.push(SEVEN_BIT.indexOf(' '))
  const bytes = new Uint8Array(Math.ceil((septets.length * 7) / 8))
  septets.forEach((code, index) => {
    const [byte, shifted] = [(index * 7) >> 3, code << ((index * 7) & 7)]
    bytes[byte] = (bytes[byte] ?? 0) | (shifted & 0xff)
    if (shifted > 0xff) bytes[byte + 1] = shifted >> 8
  })
  return bytes
}
