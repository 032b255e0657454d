const STAND_INS: Record<string, string> = {
  '‘': "'",
  '’': "'",
  '‚': "'",
  '´': "'",
  '“': '"',
  '”': '"',
  '„': '"',
  '–': '-',
  '—': '-',
  '‐': '-',
  '−': '-',
  '…': '...',
  '•': '*',
  '€': 'EUR',
  '→': '->',
  '←': '<-',
  '≥': '>=',
  '≤': '<=',
  '⁄': '/',
  œ: 'oe',
  Œ: 'OE',
  ł: 'l',
  Ł: 'L',
  ı: 'i',
}

/** Normalising sorts a letter's accents, in quadratic time. No writing needs more than thirty (Unicode's annex 15). */
export function normalised(text: string, form: 'NFC' | 'NFD' = 'NFC'): string {
  return (text.length > 100 ? text.replace(/(\p{M}{30})\p{M}+/gu, '$1') : text).normalize(form)
}

/** One line of NFC text: controls and runs of white space become one space, invisible marks go. */
export function toSingleLine(text: string): string {
  return normalised(text)
    .replace(/\p{Cf}/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
}

/** Rewrites text for a small alphabet. A character with no close spelling becomes `?` and is counted in `lost`. */
export function transliterate(
  text: string,
  isAvailable: (character: string) => boolean,
): { text: string; lost: number } {
  let lost = 0
  let result = ''
  for (const character of text) {
    const spellings = [character, STAND_INS[character], character.normalize('NFKD').replace(/\p{M}/gu, '')]
    const spelling = spellings.find((candidate) => candidate !== undefined && Array.from(candidate).every(isAvailable))
    if (spelling === undefined) lost++
    result += spelling ?? '?'
  }
  return { text: result, lost }
}
