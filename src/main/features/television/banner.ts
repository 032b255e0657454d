import { toBroadcastText } from '../../../protocols/isdb/charset.ts'
import { ROWS, wrap } from '../../../protocols/isdb/superimpose.ts'
import { EXERCISE_MARK, languageWarnings, publicSentences, type Notice } from '../../../shared/alerts/notice.ts'
import type { Message } from '../../../shared/messages/index.ts'

/** More would keep a viewer waiting too long for the headline to come round again. */
const MAX_PAGES = 3

/** The text on screen, as pages of rows. Every page of an exercise begins and ends by saying so. */
export function layOutBanner(notice: Notice): { pages: string[][]; warnings: Message[] } {
  const sentences = publicSentences(notice).map(toBroadcastText)
  const rowsPerPage = notice.exercise ? ROWS - 2 : ROWS
  const allRows = sentences.flatMap(({ text }) => wrap(text))
  const rows = allRows.slice(0, rowsPerPage * MAX_PAGES)
  const warnings = languageWarnings(notice)
  if (rows.length < allRows.length) {
    rows[rows.length - 1] = '...'
    warnings.push({ code: 'plan.shortened' })
  }
  const lost = sentences.reduce((total, sentence) => total + sentence.lost, 0)
  if (lost > 0) warnings.push({ code: 'tv.lostCharacters', params: { total: lost } })

  const pages = []
  while (rows.length > 0) {
    const page = rows.splice(0, rowsPerPage)
    pages.push(notice.exercise ? [EXERCISE_MARK, ...page, EXERCISE_MARK] : page)
  }
  return { pages, warnings }
}
