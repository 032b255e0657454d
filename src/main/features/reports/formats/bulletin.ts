import pdfmake from 'pdfmake'
import type { Content } from 'pdfmake/interfaces.js'
import type { CapAlert } from '../../../../protocols/cap/model.ts'
import { readableTime, sheetsOf } from '../../../../shared/alerts/sheet.ts'
import { wordsIn, type Word } from '../../../../shared/words/index.ts'
import { INK } from './pdf-pictures.ts'
import { letterhead, MARGIN, PAPER, type Stationery } from './stationery.ts'

export interface Bulletin {
  alert: CapAlert
  number: string
  /** Its state when it is printed, where that is not "in force". */
  lapsed: Word | undefined
  sketch: string
  institution: string
  timeZone: string
  now: number
}

/** An issued message for a notice board or a fax, with each language on its own page. */
export function toBulletin(
  { alert, number, lapsed, sketch, institution, timeZone, now }: Bulletin,
  { paper, logo }: Stationery,
): Promise<Buffer> {
  const [width, height] = PAPER[paper]
  const small = { fontSize: 8, color: INK.quiet }
  const inSpanish = wordsIn('es')
  const pages = sheetsOf(alert.infos, timeZone).map(({ info, language, texts, facts }, index): Content => {
    const say = wordsIn(language)
    const cautions = [
      ...(alert.status === 'Actual' ? [] : [say('bulletin.exercise')]),
      ...(alert.scope === 'Public'
        ? []
        : [`${say(`cap.scope.${alert.scope}`)}: ${alert.restriction || alert.addresses}`]),
      ...(lapsed ? [say(lapsed)] : []),
    ]
    const rows = [[say('cap.sent'), readableTime(Date.parse(alert.sent), timeZone)], ...facts]
    return {
      ...(index > 0 && { pageBreak: 'before' }),
      stack: [
        ...cautions.map((text): Content => ({
          marginBottom: 6,
          table: { widths: ['*'], body: [[{ text, bold: true, fontSize: 14, alignment: 'center' }]] },
        })),
        { text: `${say('bulletin.title')} ${number}`, color: INK.quiet },
        { text: info.headline, fontSize: 22, bold: true, marginTop: 2 },
        ...texts.flatMap(([label, text], at): Content[] => [
          { text: label, bold: true, color: INK.quiet, marginTop: 10 },
          { text, fontSize: at === 0 ? 15 : 12 },
        ]),
        ...(sketch ? [{ svg: sketch, width: 420, marginTop: 12 }] : []),
        {
          marginTop: 12,
          layout: 'noBorders',
          table: {
            widths: [110, '*'],
            body: rows.map(([label = '', text = '']) => [{ text: label, color: INK.quiet }, text]),
          },
        },
      ],
    }
  })
  return pdfmake
    .createPdf({
      info: { title: `${inSpanish('bulletin.title')} ${number}`, author: institution, creator: 'Atalaya' },
      language: 'es',
      pageSize: { width, height },
      pageMargins: [MARGIN, 68, MARGIN, 44],
      defaultStyle: { fontSize: 10, color: INK.text },
      ...letterhead(institution, logo, alert.status === 'Actual' ? '' : inSpanish('bulletin.exercise')),
      footer: (page, total) => ({
        ...small,
        margin: [MARGIN, 12, MARGIN, 0],
        columns: [
          `${alert.identifier} · ${inSpanish('report.madeAt', { time: readableTime(now, timeZone) })}`,
          { text: inSpanish('report.page', { page, pages: total }), width: 'auto' },
        ],
      }),
      content: pages,
    })
    .getBuffer()
}
