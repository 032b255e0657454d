import { toSingleLine, transliterate } from '../text/latin.ts'

/** Some terminals refuse a longer message, although they announce 148 bytes. */
const MAX_PDU_BYTES = 130
const HEADER_BYTES = 4
const CONCATENATION_HEADER_BYTES = 6

export interface SdsText {
  coding: 'latin1' | 'utf16'
  /** Exactly what the handset will show, part by part. */
  parts: string[]
  /** Whether the parts are plain texts that start with "1/2 ", for handsets that cannot join them. */
  numbered?: boolean | undefined
}

/** One line, in Latin-1 where every character has a spelling in it; otherwise in UTF-16, which halves the room. */
export function splitText(text: string, { numbered = false }: { numbered?: boolean } = {}): SdsText {
  const line = toSingleLine(text)
  const latin = transliterate(line, (character) => character <= '\xff')
  const coding = latin.lost === 0 ? 'latin1' : 'utf16'
  const whole = coding === 'latin1' ? latin.text : line
  const unit = coding === 'latin1' ? 1 : 2
  const room = (MAX_PDU_BYTES - HEADER_BYTES) / unit
  if (whole.length <= room) return { coding, parts: [whole] }
  if (!numbered) return { coding, parts: cut(whole, room - CONCATENATION_HEADER_BYTES / unit) }
  const parts = cut(whole, room - (whole.length < 40 * 99 ? '99/99 ' : '999/999 ').length)
  return { coding, numbered, parts: parts.map((part, index) => `${index + 1}/${parts.length} ${part}`) }
}

function cut(text: string, room: number): string[] {
  const parts = []
  let part = ''
  for (const character of text) {
    if (part.length + character.length > room) {
      // Not every handset joins parts, so a short word is carried over whole.
      const carried = character === ' ' ? '' : (/(?<= )\S{0,17}$/.exec(part)?.[0] ?? '')
      parts.push(part.slice(0, part.length - carried.length))
      part = carried
    }
    part += character
  }
  return [...parts, part]
}
