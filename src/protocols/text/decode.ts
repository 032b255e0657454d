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
    return { text: known ? iconv.decode(buffer, encoding) : decodeMixed(buffer), encoding, guessed: !known }
  }
}

/** One pasted legacy byte must not garble every accent of a UTF-8 file. These sequences are not found in Windows-1252 prose. */
function decodeMixed(buffer: Buffer): string {
  return buffer
    .toString('latin1')
    .replace(/^\xEF\xBB\xBF/, '')
    .replace(/[\xC2\xC3][\x80-\xBF]|\xE2[\x80-\x82][\x80-\xBF]|[\x80-\x9F]/g, (bytes) =>
      iconv.decode(Buffer.from(bytes, 'latin1'), bytes.length > 1 ? 'utf-8' : 'windows-1252'),
    )
}

function wideEncoding(buffer: Buffer): string | undefined {
  const start = buffer.subarray(0, 4).toString('hex')
  if (start === 'fffe0000') return 'utf-32le'
  if (start === '0000feff') return 'utf-32be'
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le'
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be'
  return undefined
}
