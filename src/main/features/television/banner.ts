import { toBroadcastText } from '../../../protocols/isdb/charset.ts'
import { ROWS, wrap } from '../../../protocols/isdb/superimpose.ts'
import { EXERCISE_MARK, languageWarnings, publicSentences, type Notice } from '../../../shared/alerts/notice.ts'
import type { Message } from '../../../shared/messages/index.ts'

/** More would keep a viewer waiting too long for the headline to come round again. */
const MAX_PAGES = 3

/** The text on screen, as pages of rows. Every page of an exercise begins and ends by saying so. */
export function layOutBanner(notice: Notice): { pages: string[][]; warnings: Message[] } {
  const paragraphs = publicSentences(notice).map(toBroadcastText)
  const allPages = paginate(
    paragraphs.map(({ text }) => text),
    notice.exercise ? ROWS - 2 : ROWS,
  )
  const warnings = languageWarnings(notice)
  const lost = paragraphs.reduce((total, paragraph) => total + paragraph.lost, 0)
  if (allPages.length > MAX_PAGES) warnings.push({ code: 'plan.shortened' })
  if (lost > 0) warnings.push({ code: 'tv.lostCharacters', params: { total: lost } })
  return {
    pages: allPages
      .slice(0, MAX_PAGES)
      .map((rows) => (notice.exercise ? [EXERCISE_MARK, ...rows, EXERCISE_MARK] : rows)),
    warnings,
  }
}

/** A sentence that fits a page is never split: "No" on one page and "regrese" on the next would say the opposite. */
function paginate(paragraphs: string[], rowsPerPage: number): string[][] {
  const pages: string[][] = []
  let rows: string[] = []
  for (const paragraph of paragraphs) {
    paragraph.split(/(?<=[.!?]) /).forEach((sentence, index) => {
      const continued =
        index > 0 ? [...rows.slice(0, -1), ...wrap(`${rows.at(-1) ?? ''} ${sentence}`)] : [...rows, ...wrap(sentence)]
      const movesWhole = continued.length > rowsPerPage && wrap(sentence).length <= rowsPerPage
      if (movesWhole) pages.push(rows)
      rows = movesWhole ? wrap(sentence) : continued
      while (rows.length > rowsPerPage) pages.push(rows.splice(0, rowsPerPage))
    })
  }
  return rows.length > 0 ? [...pages, rows] : pages
}
