import iconv from 'iconv-lite'

export interface DecodedText {
  text: string
  encoding: string
  /** The bytes contradicted what the file declared, or what was assumed for it. */
  guessed: boolean
}

/** Decodes a file as people really save it: a byte-order mark wins, then valid UTF-8, then `declared`, then Windows-1252. */
export function decodeText(bytes: Uint8Array, declared?: string): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const wide = wideEncoding(buffer)
  if (wide) return { text: iconv.decode(buffer, wide), encoding: wide, guessed: false }
  try {
    // Legacy text with accents is practically never valid UTF-8, so a stale declaration loses to this.
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(buffer), encoding: 'utf-8', guessed: false }
  } catch {
    const legacy = declared !== undefined && !/^(utf|ucs|(us-)?ascii)/i.test(declared) ? declared : undefined
    const known = legacy !== undefined && iconv.encodingExists(legacy)
    // Editors write Windows-1252 quotes into files that still say Latin-1.
    const encoding = known && !/^(iso-?8859-1|latin-?1)$/i.test(legacy) ? legacy : 'windows-1252'
    return { text: iconv.decode(buffer, encoding), encoding, guessed: !known }
  }
}

function wideEncoding(buffer: Buffer): string | undefined {
  const start = buffer.subarray(0, 4).toString('hex')
  if (start === 'fffe0000') return 'utf-32le'
  if (start === '0000feff') return 'utf-32be'
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le'
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be'
  return undefined
}
