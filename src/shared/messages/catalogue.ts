export const LANGUAGES = ['es', 'en'] as const
export type Language = (typeof LANGUAGES)[number]

/** Both languages side by side, so that neither can fall behind. `{{name}}` marks a parameter. */
export type Catalogue = Record<string, readonly [es: string, en: string]>
