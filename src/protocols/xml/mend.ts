import { decodeHTMLStrict } from 'entities'
import { escapeMarkup } from './write.ts'

const CDATA_OR_AMPERSAND = /<!\[CDATA\[[^]*?(\]\]>|$)|&(#\d+;|#x[\da-f]+;|[a-z][a-z\d]{1,30};)?/gi
/** Old RSS names its DTD, which is never read. One that declares anything itself is still refused. */
const RSS_DOCTYPE = /<!DOCTYPE rss [^[>]{0,300}>/

/** The slips of programs that write XML as plain text: a bare ampersand, HTML's entities, control characters. */
export function mendXml(text: string): string {
  return text
    .replace(RSS_DOCTYPE, '')
    .replace(/[^\P{Cc}\t\n\r]/gu, ' ')
    .replace(CDATA_OR_AMPERSAND, (found) => (found.startsWith('&') ? escapeMarkup(decodeHTMLStrict(found)) : found))
}
