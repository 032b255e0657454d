import { DAMAGE_CATEGORIES, type Figure } from '../../../../shared/damage/records.ts'
import { numberIn, type Cell, type Section } from '../../../../shared/reports/document.ts'
import { DamageFigures, type DamageScope } from '../../damage/index.ts'
import type { Context } from '../context.ts'
import { picturesOf } from '../pictures.ts'
import { areaTable, depthOf, totalOf, type Amount, type Measure } from '../roll-up.ts'

const LOSS = 'loss'
/** Shown even when nothing was reported, since they are the first thing anyone asks. */
const ALWAYS = ['dead', 'injured', 'missing']
const MOST_COLUMNS = 8

export function damageAmounts(context: Context, scope: DamageScope = context.damageScope): Amount[] {
  context.noteLeftOut()
  context.note('note.figures')
  if (scope.withReassessed) context.note('note.withReassessed')
  else if (scope.from !== null || scope.to !== null) context.note('note.periodOfIncident')
  return new DamageFigures(context.store)
    .totals(scope)
    .flatMap(({ areaPath, damageTypeId, counted, pending, loss }) => [
      ...(counted === null && pending === 0
        ? []
        : [{ areaPath, key: damageTypeId, value: counted, pending: pending > 0 }]),
      ...(loss === null ? [] : [{ areaPath, key: LOSS, value: loss }]),
    ])
}

export function damageMeasure(context: Context, key: string, withReassessed?: true): Measure {
  return {
    key,
    none: null,
    title: key === LOSS ? context.say('field.loss') : context.name(key),
    opens: {
      name: 'damage-detail',
      filter: {
        ...(key === LOSS ? { withLosses: true } : { damageTypeId: key }),
        ...(withReassessed && { withReassessed }),
      },
    },
  }
}

/** The types that have any figure, in the catalogue's order, and then the losses. */
export function reportedKeys(context: Context, amounts: Amount[]): string[] {
  const reported = new Set([...ALWAYS, ...amounts.map(({ key }) => key)])
  const types = DAMAGE_CATEGORIES.flatMap((category) =>
    context.wantedDamage.filter((type) => type.category === category),
  )
  return [...types.map(({ id }) => id), LOSS].filter((key) => reported.has(key))
}

export function figuresOf(title: string, amounts: Amount[], measures: Measure[]): Section {
  const figures = measures.map((measure) => ({
    label: measure.title,
    value: totalOf(amounts, measure),
    opens: measure.opens,
  }))
  return { kind: 'figures', title, figures }
}

export function leadingMeasure(amounts: Amount[], measures: Measure[]): Measure[] {
  return measures.filter((measure) => numberIn(totalOf(amounts, measure)) > 0).slice(0, 1)
}

export function consolidatedDamage(context: Context): Section[] {
  const { say, filter, damageTypes } = context
  const amounts = damageAmounts(context)
  const depth = depthOf(context)
  const measures = reportedKeys(context, amounts).map((key) => damageMeasure(context, key))
  const pictures = leadingMeasure(amounts, measures).map((measure) => picturesOf(context, amounts, measure, depth))
  const byCategory = [
    ...Map.groupBy(measures, ({ key }) => damageTypes.find(({ id }) => id === key)?.category ?? 'other'),
  ].map(([category, own]) => ({ title: say(`damageCategory.${category}`), own }))

  if (filter.level === 'executive')
    return [...byCategory.map(({ title, own }) => figuresOf(title, amounts, own)), ...pictures]
  const tables = byCategory.flatMap(({ title, own }) => {
    const parts = Math.ceil(own.length / MOST_COLUMNS)
    return [...Map.groupBy(own, (_, index) => Math.floor((index * parts) / own.length))].map(
      ([part, some]): Section => ({
        kind: 'table',
        title: parts > 1 ? `${title} (${part + 1}/${parts})` : title,
        ...areaTable(context, amounts, some, depth),
      }),
    )
  })
  return [figuresOf(say('report.summary'), amounts, measures.slice(0, 6)), ...pictures, ...tables]
}

export function figureCell(quantity: Figure): Cell {
  return quantity === 'uncounted' ? { atLeast: null } : quantity
}

export function damageDetail(context: Context): Section[] {
  const { say, filter, incidents } = context
  const amounts = damageAmounts(context)
  const keys = filter.withLosses ? [LOSS] : reportedKeys(context, amounts)
  const rows = context.rows(
    new DamageFigures(context.store).lines(context.damageScope),
    ({ incidentId, areaPath, damageTypeId, counted, pending, loss, fields }) => {
      if (filter.withLosses && loss === null) return undefined
      const incident = incidents.get(incidentId)
      if (counted !== null && counted < Number(fields.quantity)) context.note('note.remainder')
      return {
        page: context.pageOf(incident),
        cells: [
          fields.at === incident.fields.occurredAt ? context.dateOf(incident.fields) : context.time(fields.at),
          `${incident.code} ${context.typeName(incident.fields.typeId)}`,
          [context.placeOf(areaPath), fields.site || (fields.areaId === null && incident.fields.address)]
            .filter(Boolean)
            .join(', '),
          context.name(damageTypeId),
          figureCell(fields.quantity),
          pending ? { atLeast: counted } : counted,
          loss,
          [fields.description, fields.material, fields.source].filter(Boolean).join(' · '),
        ],
      }
    },
  )
  const columns = [
    { title: say('field.assessedAt'), grow: 0.8 },
    { title: say('field.incident'), grow: 1.3 },
    { title: say('field.area'), grow: 2 },
    { title: say('field.damageType') },
    ...(['field.quantity', 'report.counted', 'field.loss'] as const).map((word) => ({
      title: say(word),
      isNumber: true,
    })),
    { title: say('field.description'), grow: 1.6 },
  ]
  return [
    figuresOf(
      say('report.total'),
      amounts,
      keys.map((key) => damageMeasure(context, key, filter.withReassessed)),
    ),
    { kind: 'table', title: say('report.damage'), columns, rows },
  ]
}
