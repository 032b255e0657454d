import { simplify } from '@turf/simplify'
import type { MultiPolygon } from 'geojson'
import { idsOf, isWithin, lastOf } from '../../../shared/areas.ts'
import { boundsOf, type Ring } from '../../../shared/geometry.ts'
import {
  cellWriter,
  numberIn,
  SHADES,
  type Bar,
  type Choropleth,
  type Section,
} from '../../../shared/reports/document.ts'
import type { Context } from './context.ts'
import { groupByArea, totalOf, type Amount, type Measure } from './roll-up.ts'

const MOST_BARS = 12
const MAP_WIDTH = 600

/** The largest few, with a title that says so when some are left out. */
export function chartOf(
  { say }: Context,
  what: string,
  by: string,
  bars: Bar[],
): { title: string; bars: Bar[] } | undefined {
  const filled = bars.filter(({ value }) => value > 0).sort((a, b) => b.value - a.value)
  const title = say(filled.length > MOST_BARS ? 'report.mostBy' : 'report.by', { what, by, total: MOST_BARS })
  return filled.length > 0 ? { title, bars: filled.slice(0, MOST_BARS) } : undefined
}

/** One measure by area, as bars and as a map. */
export function picturesOf(
  context: Context,
  amounts: Amount[],
  measure: Measure,
  depth: number,
): Extract<Section, { kind: 'pictures' }> {
  const own = amounts.filter(({ key }) => key === measure.key)
  const bars = groupByArea(context, own, depth).map(({ ids, isRest, amounts: some }) => ({
    label:
      context.areaName(ids.at(-1) ?? '') +
      (isRest && depth > 1 ? ` (${context.say('report.undetailed').toLowerCase()})` : ''),
    value: numberIn(totalOf(some, measure)),
  }))
  const chart = chartOf(context, measure.title, context.say('report.byArea'), bars)
  return { kind: 'pictures', chart, map: chart && mapOf(context, own, measure, depth) }
}

/** At the deepest level, down to `depth`, that has shapes. Only the first level has any until boundaries are imported. */
function mapOf(context: Context, amounts: Amount[], measure: Measure, depth: number): Choropleth | undefined {
  if (depth <= idsOf(context.scope.path).length) return undefined
  const shapes = shapesAt(context, depth)
  const groups = groupByArea(context, amounts, depth).filter(({ isRest }) => !isRest)
  const values = new Map(groups.map(({ ids, amounts: some }) => [ids.at(-1), numberIn(totalOf(some, measure))]))
  const drawn = [...shapes.keys()].map((id) => values.get(id) ?? 0)
  if (shapes.size < 2 || drawn.every((value) => value === 0)) return mapOf(context, amounts, measure, depth - 1)

  const limits = classLimits(drawn)
  const shadeOf = (position: number): number => Math.round(((position + 1) * SHADES.length) / limits.length) - 1
  const write = cellWriter({ language: context.reading.request.language, country: context.profile.country })
  const legend = SHADES.map(() => '')
  limits.forEach((limit, position) => (legend[shadeOf(position)] = `≤ ${write(limit)}`))

  const [west, south, east, north] = boundsOf([...shapes.values()].flat(2))
  const squeeze = Math.cos(((south + north) / 2) * (Math.PI / 180))
  const scale = MAP_WIDTH / Math.max((east - west) * squeeze, north - south)
  const project = ([lon, lat]: Ring[number]): [number, number] => [
    Number(((lon - west) * squeeze * scale).toFixed(1)),
    Number(((north - lat) * scale).toFixed(1)),
  ]
  const [width, height] = project([east, south])
  return {
    title: context.say('report.by', { what: measure.title, by: context.areas.levels()[depth - 1] ?? '' }),
    width,
    height,
    legend,
    shapes: [...shapes].map(([id, rings]) => {
      const value = values.get(id) ?? measure.none
      const light = simplify({ type: 'MultiLineString', coordinates: rings }, { tolerance: 0.5 / scale }).coordinates
      return {
        name: context.areaName(id),
        value,
        shade: value ? shadeOf(limits.findIndex((limit) => value <= limit)) : -1,
        path: light.map((ring) => `M${ring.map(project).join(' ')}Z`).join(''),
      }
    }),
  }
}

/** An area with no boundary of its own is drawn as those inside it. */
function shapesAt({ areas, scope }: Context, depth: number): Map<string, Ring[]> {
  const provinces = new Set(areas.pack.provinces.map(({ id }) => id))
  const known =
    depth === 1
      ? areas.pack.provinces.map(({ id, drawn }) => ({ path: areas.get(id).path, rings: drawn }))
      : areas.outlines().map(({ id, outline }) => ({
          path: areas.get(id).path,
          rings: (JSON.parse(outline) as MultiPolygon).coordinates.flatMap((polygon) => polygon.slice(0, 1)) as Ring[],
        }))
  const within = scope.path === '/' ? null : lastOf(scope.path)
  const usable = known.filter(
    ({ path }) => idsOf(path).length >= depth && isWithin(path, within) && provinces.has(idsOf(path)[0] ?? ''),
  )
  const groups = [...Map.groupBy(usable, ({ path }) => idsOf(path)[depth - 1] ?? '')]
  return new Map(
    groups.map(([id, parts]) => {
      const own = parts.filter(({ path }) => lastOf(path) === id)
      return [id, (own.length > 0 ? own : parts).flatMap(({ rings }) => rings.map(nearer))]
    }),
  )
}

/** The Galápagos are drawn beside the mainland, which would otherwise shrink to a third. */
function nearer(ring: Ring): Ring {
  return ring.map(([lon, lat]) => [lon < -88 && lat < 3 ? lon + 7.5 : lon, lat])
}

/** Upper limits by rank, since one area often has most of the whole. */
function classLimits(values: number[]): number[] {
  const ranked = [...new Set(values.filter((value) => value > 0))].sort((a, b) => a - b)
  const largest = ranked.splice(-1)
  const steps = SHADES.length - 1
  const lower = Array.from(
    { length: steps },
    (_, step) => ranked[Math.ceil(((step + 1) * ranked.length) / steps) - 1] ?? [],
  )
  return [...new Set([...lower.flat(), ...largest])]
}
