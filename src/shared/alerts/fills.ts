import { distinct } from '../text.ts'
import type { Content } from './content.ts'

export const TEXT_FIELDS = ['event', 'headline', 'description', 'instruction'] as const
const BLANK = /\{\{([^{}]{0,80})\}\}/g

/** The names in `{{double braces}}`, in every language. */
export function blanksIn({ infos }: Content): string[] {
  const texts = infos.flatMap((info) => TEXT_FIELDS.map((field) => info[field]))
  return distinct(texts.flatMap((text) => [...text.matchAll(BLANK)].map(([, name = '']) => name.trim())))
}

export function fillOf({ fills = [] }: Content, name: string): string {
  return fills.find((fill) => fill.name === name)?.value ?? ''
}

/** The texts as they would leave. A blank with no value stays as it is, and blocks sending. */
export function filled(content: Content): Content {
  const fill = (text: string): string =>
    text.replace(BLANK, (blank, name: string) => fillOf(content, name.trim()).trim() || blank)
  return {
    ...content,
    infos: content.infos.map((info) => ({
      ...info,
      ...Object.fromEntries(TEXT_FIELDS.map((field) => [field, fill(info[field])])),
    })),
  }
}
