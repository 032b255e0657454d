import { normalised } from '../../protocols/text/latin.ts'

/** What someone typed as a full-text query: every word must appear, and none of it is syntax. The last may be unfinished. */
export function searchTerms(typed: string): string | undefined {
  const words = normalised(typed)
    .match(/[\p{L}\p{N}]+/gu)
    ?.slice(0, 12)
  return words
    ?.map((word, index) => (index === words.length - 1 && word.length > 1 ? `"${word}"*` : `"${word}"`))
    .join(' ')
}

export const TOKENIZER = "tokenize = 'unicode61 remove_diacritics 2'"
