import { idsOf, UNPLACED } from '../../../shared/areas.ts'
import { sum } from '../../../shared/damage/tally.ts'
import type { Cell, Column, Row } from '../../../shared/reports/document.ts'
import { LEVELS } from '../../../shared/reports/request.ts'
import type { Context } from './context.ts'

/** So much of one thing, held at one area. */
export interface Amount {
  areaPath: string
  key: string
  value: number | null
  pending?: boolean
}

export interface Group {
  /** Its area and those above it, from the top down. */
  ids: string[]
  /** It holds what is at that area itself, which has no row further down. */
  isRest: boolean
  amounts: Amount[]
}

/** A column of totals. `none` is what it shows when there is nothing: zero for a count, null for "not reported". */
export interface Measure extends Column {
  key: string
  none: 0 | null
}

export function totalOf(amounts: Amount[], { key, none }: Pick<Measure, 'key' | 'none'>): Cell {
  const own = amounts.filter((amount) => amount.key === key)
  const numbers = own.flatMap(({ value }) => value ?? [])
  const total = numbers.length > 0 ? sum(numbers) : none
  return own.some(({ pending }) => pending) ? { atLeast: total } : total
}

/** How many levels down a consolidated report's rows are. It always goes at least one below the area it is about. */
export function depthOf({ filter, scope, areas }: Context): number {
  const asked = Math.max(1, LEVELS.indexOf(filter.level ?? 'national'))
  const own = idsOf(scope.path)
  const hasChildren = own.length === 0 || areas.all().some(({ parentId }) => parentId === own.at(-1))
  return Math.max(asked, own.length + Number(hasChildren))
}

/** Every amount falls in exactly one group, so the groups add up to the whole. In the order of their names. */
export function groupByArea(context: Context, amounts: Amount[], depth: number): Group[] {
  const collator = new Intl.Collator('es')
  const nameOf = (id: string | undefined): string =>
    id === undefined || id === UNPLACED.id ? '\uFFFF' : context.areaName(id)
  const groups = [...Map.groupBy(amounts, ({ areaPath }) => idsOf(areaPath).slice(0, depth).join('/'))]
  return groups
    .map(([path, own]) => ({ ids: idsOf(path), isRest: idsOf(path).length < depth, amounts: own }))
    .sort((a, b) => {
      const level = Array.from({ length: depth }).findIndex((_, index) => a.ids[index] !== b.ids[index])
      return (
        collator.compare(nameOf(a.ids[level]), nameOf(b.ids[level])) || collator.compare(a.ids.join(), b.ids.join())
      )
    })
}

/** Areas down the side and measures across, with a subtotal for each area above the rows, and a total. */
export function areaTable(
  context: Context,
  amounts: Amount[],
  measures: Measure[],
  depth: number,
): { columns: Column[]; rows: Row[] } {
  const { say, areas, scope } = context
  const wanted = amounts.filter(({ key }) => measures.some((measure) => measure.key === key))
  const first = Math.min(depth - 1, idsOf(scope.path).length)
  const levels = Array.from({ length: depth - first }, (_, index) => first + index)
  const figures = (some: Amount[]): Cell[] => measures.map((measure) => totalOf(some, measure))
  const label = (at: number, text: string): string[] => levels.map((level) => (level === at ? text : ''))

  const rowsOf = (groups: Group[], level: number): Row[] =>
    [...Map.groupBy(groups, ({ ids }) => ids[level])].flatMap(([areaId, some]): Row[] => {
      const [{ ids, isRest } = { ids: [], isRest: false }] = some
      const inside = some.flatMap((group) => group.amounts)
      if (areaId !== undefined && level < depth - 1 && areaId !== UNPLACED.id) {
        const subtotal = label(level, say('report.subtotal', { name: context.areaName(areaId) }))
        return [
          ...rowsOf(some, level + 1),
          { cells: [...subtotal, ...figures(inside)], weight: 'subtotal', narrows: { areaId } },
        ]
      }
      const names = levels.map((each) =>
        ids[each]
          ? context.areaName(ids[each])
          : each === ids.length && areaId === undefined
            ? say('report.undetailed')
            : '',
      )
      return [
        { cells: [...names, ...figures(inside)], narrows: { areaId: ids.at(-1), ...(isRest && { exactArea: true }) } },
      ]
    })

  const levelNames = areas.levels()
  return {
    columns: [
      ...levels.map((level) => ({ title: capitalised(levelNames[level] ?? say('report.byArea')) })),
      ...measures.map(({ key, none, ...column }) => ({ ...column, isNumber: true })),
    ],
    rows: [
      ...rowsOf(groupByArea(context, wanted, depth), first),
      { cells: [...label(first, say('report.total')), ...figures(wanted)], weight: 'total', narrows: {} },
    ],
  }
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}
