import type { Column, Content } from 'pdfmake/interfaces.js'
import { SHADES, type Bar, type Cell, type Choropleth } from '../../../../shared/reports/document.ts'

export const INK = {
  text: '#1c2127',
  quiet: '#545d68',
  line: '#c9cfd6',
  ground: '#eef2f6',
  bar: '#3c76ab',
  exercise: '#6741d9',
}

const LABEL_WIDTH = 104
const VALUE_WIDTH = 46
const MAP_HEIGHT = 190

export function barChart(bars: Bar[], width: number, write: (cell: Cell) => string): Content {
  const scale = (width - LABEL_WIDTH - VALUE_WIDTH - 12) / Math.max(1, ...bars.map(({ value }) => value))
  return bars.map(({ label, value }): Content => ({
    columnGap: 6,
    marginBottom: 4,
    fontSize: 8,
    columns: [
      { width: LABEL_WIDTH, text: label, alignment: 'right' },
      {
        width: Math.max(0.5, value * scale),
        canvas: [{ type: 'rect', x: 0, y: 0, w: Math.max(0.5, value * scale), h: 9, color: INK.bar }],
      },
      { width: VALUE_WIDTH, text: write(value) },
    ],
  }))
}

/** The SVG holds only our own numbers: no name goes into it. */
export function choropleth({ shapes, legend, width, height }: Choropleth, fitWidth: number): Content {
  const paths = shapes.map(
    ({ path, shade }) => `<path d="${path}" fill="${SHADES[shade] ?? '#fff'}" stroke="#7d8792" stroke-width="0.8"/>`,
  )
  const keys = legend.flatMap((label, shade): Column[] =>
    label === ''
      ? []
      : [
          { width: 8, canvas: [{ type: 'rect', x: 0, y: 0, w: 8, h: 8, color: SHADES[shade] }] },
          { width: 'auto', text: label, noWrap: true },
        ],
  )
  return [
    { svg: `<svg viewBox="-1 -1 ${width + 2} ${height + 2}">${paths.join('')}</svg>`, fit: [fitWidth, MAP_HEIGHT] },
    { columns: keys, columnGap: 4, fontSize: 7, marginTop: 4 },
  ]
}
