import type { CapAlert, CapResource } from '../../../protocols/cap/model.ts'
import { escapeMarkup as text } from '../../../protocols/xml/write.ts'
import { EXERCISE_MARK } from '../../../shared/alerts/notice.ts'
import { readableTime, sheetsOf, type Sheet } from '../../../shared/alerts/sheet.ts'
import { wordsIn, type Word } from '../../../shared/words/index.ts'

// No script and no second request, so that a page opens on a poor connection.

const STYLE = `body{font:17px/1.45 system-ui,sans-serif;max-width:44rem;margin:0 auto;padding:1rem;color:#1c2127;background:#fff;overflow-wrap:anywhere}
h1,h2{font-size:1.6rem;line-height:1.2;margin:.8rem 0}h3{font-size:.9rem;margin:1rem 0 0;color:#545d68}p{margin:.2rem 0;white-space:pre-line}
dl{display:grid;grid-template-columns:auto 1fr;gap:.1rem 1rem;font-size:.9rem}dt,footer{color:#545d68}dd{margin:0}
section+section,footer{border-top:1px solid #c9cfd6;margin-top:1rem}footer{font-size:.85rem;padding-top:.5rem}svg{width:100%;margin-top:1rem}
.state{padding:.5rem .8rem;font-weight:700;color:#fff;background:#495057}.state a{color:inherit}.live{background:#c92a2a}.exercise{background:#6741d9}`

export interface Standing {
  word: 'live' | 'expired' | 'replaced' | 'ending'
  /** The id of the alert's latest message, when that is another and this feed has it. */
  latestId: string | undefined
}

function both(word: Word): string {
  return `${text(wordsIn('es')(word))} · <span lang="en">${text(wordsIn('en')(word))}</span>`
}

function page(title: string, summary: string, body: string[]): string {
  return [
    '<!doctype html><html lang="es"><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">',
    `<title>${text(title)}</title><meta property="og:title" content="${text(title)}"><meta property="og:description" content="${text(summary)}">`,
    `<link rel="alternate" type="application/rss+xml" href="rss.xml"><style>${STYLE}</style>`,
    ...body,
    '</html>\n',
  ].join('\n')
}

export function alertPage(
  { id, title, summary }: { id: string; title: string; summary: string },
  alert: CapAlert,
  { word, latestId }: Standing,
  { sketch, timeZone }: { sketch: string; timeZone: string },
): string {
  const isExercise = alert.status !== 'Actual'
  const latest = latestId ? ` <a href="${latestId}.html">${both('page.latest')}</a>` : ''
  // A link that is passed on shows its title, long after the alert has ended.
  const ended = word === 'expired' || word === 'replaced' ? `[${wordsIn('es')(`page.${word}`)}] ` : ''
  return page(ended + title, summary, [
    '<main>',
    isExercise ? `<p class="state exercise">${EXERCISE_MARK} · <span lang="en">EXERCISE</span></p>` : '',
    isExercise && word === 'live' ? '' : `<p class="state ${word}">${both(`page.${word}`)}${latest}</p>`,
    ...sheetsOf(alert.infos, timeZone).map((sheet, index) =>
      section(sheet, index === 0 ? 'h1' : 'h2', index === 0 ? sketch : ''),
    ),
    `</main><footer><p>${both('cap.sent')}: ${readableTime(Date.parse(alert.sent), timeZone)}</p><p>${text(alert.identifier)}</p>`,
    `<p><a href="${id}.xml">CAP</a> · <a href="index.html">${both('page.all')}</a></p></footer>`,
  ])
}

function section({ info, texts, facts }: Sheet, heading: string, sketch: string): string {
  const linked = (value: string): string =>
    value === info.web && isWeb(value) ? `<a href="${text(value)}">${text(value)}</a>` : text(value)
  return [
    `<section lang="${text(info.language)}"><${heading}>${text(info.headline)}</${heading}>`,
    ...texts.map(([label, value]) => `<h3>${text(label)}</h3><p>${text(value)}</p>`),
    sketch,
    `<dl>${facts.map(([label, value]) => `<dt>${text(label)}</dt><dd>${linked(value)}</dd>`).join('')}</dl>`,
    ...info.resources.map(resourceLink),
    '</section>',
  ].join('\n')
}

function isWeb(address: string): boolean {
  return /^https?:\/\//i.test(address)
}

/** An embedded file is only ever saved, whatever type it claims. */
function resourceLink({ description, uri, derefUri }: CapResource): string {
  const name = text(description)
  if (derefUri)
    return `<p><a download="${text(uri.split('/').at(-1) ?? '')}" href="data:application/octet-stream;base64,${text(derefUri.replace(/\s/g, ''))}">${name}</a></p>`
  return isWeb(uri) ? `<p><a href="${text(uri)}">${name}</a></p>` : ''
}

export function indexPage(name: string, live: { id: string; title: string; summary: string }[]): string {
  return page(name, '', [
    `<main><h1>${text(name)}</h1>`,
    ...live.map(
      ({ id, title, summary }) =>
        `<section><h2><a href="${id}.html">${text(title)}</a></h2><p>${text(summary)}</p></section>`,
    ),
    live.length === 0 ? `<p>${both('page.none')}</p>` : '',
    '</main><footer><a href="rss.xml">RSS</a> · <a href="atom.xml">Atom</a></footer>',
  ])
}
