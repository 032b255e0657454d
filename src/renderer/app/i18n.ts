import i18next from 'i18next'
import { useCallback } from 'react'
import { initReactI18next, useTranslation } from 'react-i18next'
import { LANGUAGES, type Language } from '../../shared/messages/catalogue.ts'
import type { Params } from '../../shared/messages/index.ts'
import { CATALOGUE } from './catalogue.ts'
import { desktop } from './desktop.ts'

export type TextKey = keyof typeof CATALOGUE
/** Takes a key with its parameters, or a message from the station. */
export type Translate = (text: TextKey | { code: TextKey; params?: Params }, params?: Params) => string

const STORED_LANGUAGE = 'language'

void i18next.use(initReactI18next).init({
  resources: Object.fromEntries(
    LANGUAGES.map((language, index) => [
      language,
      { translation: Object.fromEntries(Object.entries(CATALOGUE).map(([key, texts]) => [key, texts[index]])) },
    ]),
  ),
  keySeparator: false,
  nsSeparator: false,
  initAsync: false,
  // React escapes what it shows.
  interpolation: { escapeValue: false },
})
setLanguage(localStorage.getItem(STORED_LANGUAGE) === 'en' ? 'en' : 'es')

export function setLanguage(language: Language): void {
  localStorage.setItem(STORED_LANGUAGE, language)
  document.documentElement.lang = language
  desktop?.setLanguage(language)
  void i18next.changeLanguage(language)
}

export function useLanguage(): Language {
  return useTranslation().i18n.language === 'en' ? 'en' : 'es'
}

export function useT(): Translate {
  const { t } = useTranslation()
  return useCallback(
    (text, params) =>
      typeof text === 'string' ? t(text, { replace: params ?? {} }) : t(text.code, { replace: text.params ?? {} }),
    [t],
  )
}

/** For a key built from the station's data, which a newer station may have and this catalogue not. */
export function isTextKey(key: string): key is TextKey {
  return Object.hasOwn(CATALOGUE, key)
}
