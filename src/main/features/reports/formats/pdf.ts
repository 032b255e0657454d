import pdfmake from 'pdfmake'
import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js'
import {
  cellWriter,
  type Cell,
  type Report,
  type Section,
  type TableSection,
} from '../../../../shared/reports/document.ts'
import { wordsIn } from '../../../../shared/words/index.ts'
import { barChart, choropleth, INK } from './pdf-pictures.ts'
import { letterhead, MARGIN, PAPER, type Stationery } from './stationery.ts'

const PADDING = 4
/** About the width of a digit, at the tables' size. */
const CHARACTER = 4.7
/** A row this long may not fit on one page, and one that cannot break would be dropped. */
const LONG_ROW = 600
const LONG_FACT = 60

const RULED: CustomTableLayout = {
  hLineWidth: (index) => (index === 0 ? 0 : 0.5),
  vLineWidth: () => 0,
  hLineColor: () => INK.line,
  paddingLeft: () => PADDING,
  paddingRight: () => PADDING,
  paddingTop: () => 2.5,
  paddingBottom: () => 2.5,
}

type Write = (cell: Cell) => string

export function toPdf(report: Report, { paper, logo }: Stationery): Promise<Buffer> {
  const say = wordsIn(report.language)
  const cellText = cellWriter(report)
  // The font has no arrow.
  const write: Write = (cell) => cellText(cell).replaceAll('→', '»')
  const isWide = report.sections.some(
    (section) =>
      section.kind === 'table' &&
      section.columns.reduce((all, { isNumber, grow = 1 }) => all + (isNumber ? 1 : 1.3 * grow), 0) > 11.5,
  )
  const [short, long] = PAPER[paper]
  const page = isWide ? { width: long, height: short } : { width: short, height: long }
  const width = page.width - 2 * MARGIN
  const small = { fontSize: 8, color: INK.quiet }

  return pdfmake
    .createPdf({
      info: { title: report.title, author: report.institution, creator: 'Atalaya' },
      language: report.language,
      pageSize: page,
      pageOrientation: isWide ? 'landscape' : 'portrait',
      pageMargins: [MARGIN, 68, MARGIN, 44],
      defaultStyle: { fontSize: 9, color: INK.text },
      ...letterhead(report.institution, logo, report.exercise ? say('report.exercise') : ''),
      footer: (number, pages) => ({
        ...small,
        margin: [MARGIN, 12, MARGIN, 0],
        columns: [
          `${report.title} · ${say('report.madeAt', { time: report.madeAt })}`,
          { text: say('report.page', { page: number, pages }), width: 'auto' },
        ],
      }),
      content: [
        { text: report.title, fontSize: 17, bold: true },
        { text: report.scope.join('  ·  '), marginTop: 3 },
        ...report.sections.map((section) => lay(section, width, write, say('report.nothing'))),
        { marginTop: 10, stack: report.notes.map((text): Content => ({ ...small, text, marginTop: 2 })) },
      ],
    })
    .getBuffer()
}

function heading(text: string): Content {
  return { text, fontSize: 11, bold: true, margin: [0, 12, 0, 4] }
}

function lay(section: Section, width: number, write: Write, nothing: string): Content {
  switch (section.kind) {
    case 'table':
      return section.rows.length > 0
        ? table(section, width, write)
        : { unbreakable: true, stack: [heading(section.title), { text: nothing, color: INK.quiet }] }
    case 'facts': {
      const facts = section.facts.map(([label, value]) => ({
        label: { text: label, color: INK.quiet },
        text: write(value),
      }))
      const pairs = facts
        .filter(({ text }) => text.length <= LONG_FACT)
        .map(({ label, text }): TableCell[] => [label, text])
      const body = [
        ...inRows(pairs, 2, ['', '']).map((two) => two.flat()),
        ...facts
          .filter(({ text }) => text.length > LONG_FACT)
          .map(({ label, text }) => [label, { text, colSpan: 3 }, '', '']),
      ]
      const widths = Array<number>(4).fill(width / 4 - 2 * PADDING)
      const isShort = facts.every(({ text }) => text.length <= LONG_FACT)
      return {
        unbreakable: isShort,
        stack: [heading(section.title), { layout: RULED, fontSize: 8.5, table: { widths, body } }],
      }
    }
    case 'figures': {
      const cards = section.figures.map(({ label, value }): TableCell => ({
        fillColor: INK.ground,
        margin: 4,
        stack: [
          { text: write(value), fontSize: write(value).length > 11 ? 10 : 15, bold: true },
          { text: label, fontSize: 8, color: INK.quiet },
        ],
      }))
      const across = cards.length > 4 && (cards.length <= 6 || cards.length > 8) ? 6 : 4
      const layout = { hLineWidth: () => 4, vLineWidth: () => 4, hLineColor: () => '#fff', vLineColor: () => '#fff' }
      const grid = { layout, table: { widths: Array<string>(across).fill('*'), body: inRows(cards, across, '') } }
      return { unbreakable: true, stack: [heading(section.title), grid] }
    }
    case 'pictures': {
      const { chart, map } = section
      const half = width / 2 - 8
      const columns = [
        chart && [heading(chart.title), barChart(chart.bars, map ? half : width * 0.75, write)],
        map && [heading(map.title), choropleth(map, half)],
      ]
      return { unbreakable: true, columnGap: 16, columns: columns.filter((column) => column !== undefined) }
    }
  }
}

function inRows<Item>(items: Item[], across: number, blank: Item): Item[][] {
  return Array.from({ length: Math.ceil(items.length / across) }, (_, row) =>
    Array.from({ length: across }, (_item, column) => items[row * across + column] ?? structuredClone(blank)),
  )
}

/** The title is a header row, so that it is never left alone at the foot of a page, and returns on each. */
function table({ title, columns, rows }: TableSection, width: number, write: Write): Content {
  const texts = rows.map(({ cells }) => cells.map(write))
  const longestWord = (text: string): number => Math.max(...text.split(' ').map((word) => word.length))
  const needed = columns.map(({ title: name, isNumber }, index) =>
    isNumber
      ? CHARACTER *
        texts.reduce((most, cells) => Math.max(most, longestWord(cells[index] ?? '')), Math.max(7, longestWord(name)))
      : 0,
  )
  const free = width - needed.reduce((all, each) => all + each + 2 * PADDING, 0)
  const shares = columns.reduce((all, { isNumber, grow = 1 }) => all + (isNumber ? 0 : grow), 0)
  // What a few short names do not need goes to the figures.
  const forText = Math.min(free, 170 * shares)
  const spare = (free - forText) / Math.max(1, columns.filter(({ isNumber }) => isNumber).length)
  const widths = columns.map(({ isNumber, grow = 1 }, index) =>
    isNumber ? (needed[index] ?? 0) + spare : (forText * grow) / shares,
  )

  const cell = (text: string, index: number, style: object): TableCell => ({
    text,
    alignment: columns[index]?.isNumber ? 'right' : 'left',
    ...style,
  })
  const styles = { subtotal: { bold: true }, total: { bold: true, fillColor: INK.ground } }
  return {
    layout: RULED,
    fontSize: 8,
    marginTop: 10,
    table: {
      widths,
      headerRows: 2,
      keepWithHeaderRows: (texts[0]?.join().length ?? 0) < LONG_ROW ? 1 : 0,
      dontBreakRows: texts.every((cells) => cells.join().length < LONG_ROW && cells.join().split('\n').length < 20),
      body: [
        [
          { text: title, fontSize: 11, bold: true, colSpan: columns.length, marginLeft: -PADDING },
          ...columns.slice(1).map(() => ''),
        ],
        columns.map((column, index) => cell(column.title, index, styles.total)),
        ...rows.map(({ weight }, row) =>
          (texts[row] ?? []).map((text, index) => cell(text, index, weight ? styles[weight] : {})),
        ),
      ],
    },
  }
}
