import iconv from 'iconv-lite'
import { toSingleLine, transliterate } from '../text/latin.ts'

const ENCODING = 'iso-8859-15'

// 0x80-0x9F are control codes; 0xA0 and 0xFF are not characters; some receivers show 0xAD as ÿ.
const printable = Array.from({ length: 256 }, (_, byte) => byte).filter(
  (byte) => (byte >= 0x20 && byte <= 0x7e) || (byte >= 0xa1 && byte <= 0xfe && byte !== 0xad),
)
const ALPHABET = new Set(iconv.decode(Buffer.from(printable), ENCODING))

/** One line as a Latin receiver can show it. */
export function toBroadcastText(text: string): { text: string; lost: number } {
  return transliterate(toSingleLine(text), (character) => ALPHABET.has(character))
}

export function encodeText(text: string): Buffer {
  return iconv.encode(toBroadcastText(text).text, ENCODING)
}

export function decodeText(bytes: number[]): string {
  return iconv.decode(Buffer.from(bytes), ENCODING)
}
