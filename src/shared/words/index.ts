import type { Language } from '../messages/catalogue.ts'
import { fillIn, type Params } from '../messages/index.ts'
import { CAP_WORDS } from './cap.ts'
import { DAMAGE_WORDS } from './damage.ts'
import { DRILL_WORDS } from './drills.ts'
import { FIELD_WORDS } from './fields.ts'
import { INCIDENT_WORDS } from './incidents.ts'
import { RECORD_WORDS } from './records.ts'
import { REPORT_WORDS } from './reports.ts'
import { SHELTER_WORDS } from './shelters.ts'

/** What both the console and the station's reports write. */
export const WORDS = {
  ...FIELD_WORDS,
  ...RECORD_WORDS,
  ...INCIDENT_WORDS,
  ...DAMAGE_WORDS,
  ...SHELTER_WORDS,
  ...REPORT_WORDS,
  ...CAP_WORDS,
  ...DRILL_WORDS,
}

export type Word = keyof typeof WORDS
export type Say = (word: Word, params?: Params) => string

export function isWord(key: string): key is Word {
  return Object.hasOwn(WORDS, key)
}

export function wordsIn(language: Language): Say {
  return (word, params) => fillIn(WORDS[word], language, params)
}

/** The name of a catalogue's entry, which may have no English one. */
export function nameIn(language: Language, entry: { name: string; nameInEnglish: string } | undefined): string {
  return (language === 'en' && entry?.nameInEnglish) || (entry?.name ?? '')
}
