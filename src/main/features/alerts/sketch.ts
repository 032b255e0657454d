import type { CapInfo, Position } from '../../../protocols/cap/model.ts'
import { escapeMarkup } from '../../../protocols/xml/write.ts'
import { leadingInfos } from '../../../shared/alerts/content.ts'
import { boundsOf, centreOf, ringsOf, type Ring } from '../../../shared/geometry.ts'
import type { Areas } from '../areas/index.ts'

const [WIDTH, HEIGHT] = [600, 340]
/** Enough of the surroundings to tell where a small area is. */
const LEAST_DEGREES = 0.7
const MOST_TOWNS = 20
const LETTER_WIDTH = 7

/** A small map of an alert's area, as SVG that needs no script or tile. Empty for an alert with no shape. */
export function sketchOf(infos: CapInfo[], { provinces, towns }: Areas['pack']): string {
  const rings = ringsOf(leadingInfos(infos).flatMap(({ areas }) => areas))
  const points = rings.flat()
  if (points.length === 0) return ''
  const [west, south, east, north] = boundsOf(points)
  const [midLon, midLat] = centreOf(points)
  const scale = Math.min(WIDTH / (east - west), HEIGHT / Math.max(north - south, LEAST_DEGREES)) * 0.85
  const place = ([lon, lat]: Position): Position => [
    Math.round(WIDTH / 2 + (lon - midLon) * scale),
    Math.round(HEIGHT / 2 - (lat - midLat) * scale),
  ]
  const path = (ring: Ring): string =>
    `<path d="M${ring
      .map((point) => place(point).join(' '))
      .filter((point, index, all) => point !== all[index - 1])
      .join('L')}Z"/>`

  const named: { name: string; x: number; y: number; left: number; right: number }[] = []
  for (const { name, position } of towns.toSorted((a, b) => b.population - a.population)) {
    const [x, y] = place(position)
    const width = LETTER_WIDTH * name.length + 10
    // To the right of its dot, or else to the left.
    const left = [x, x - width].find(
      (start) =>
        start > 0 &&
        start + width < WIDTH &&
        named.every((other) => Math.abs(other.y - y) > 14 || start > other.right + 4 || start + width < other.left - 4),
    )
    if (left !== undefined && named.length < MOST_TOWNS && y > 10 && y < HEIGHT - 16)
      named.push({ name, x, y, left, right: left + width })
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" aria-hidden="true">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#e4eaf0"/>`,
    `<g fill="#fff" stroke="#9aa4af">${provinces.flatMap(({ drawn }) => drawn.map(path)).join('')}</g>`,
    `<g fill="#c92a2a" fill-opacity="0.22" stroke="#c92a2a" stroke-width="2">${rings.map(path).join('')}</g>`,
    ...named.map(
      ({ name, x, y, left }) =>
        `<circle cx="${x}" cy="${y}" r="2.5"/><text x="${left === x ? x + 5 : x - 5}" y="${y + 4}" text-anchor="${left === x ? 'start' : 'end'}" font-size="12">${escapeMarkup(name)}</text>`,
    ),
    `<text x="4" y="${HEIGHT - 4}" font-size="8" fill="#545d68">Natural Earth · GeoNames (CC BY 4.0)</text></svg>`,
  ].join('')
}
