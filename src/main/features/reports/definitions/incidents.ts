import type { IncidentState } from '../../../../shared/incidents/lifecycle.ts'
import type { Row, Section } from '../../../../shared/reports/document.ts'
import { IncidentFigures } from '../../incidents/index.ts'
import type { Context } from '../context.ts'
import { chartOf, picturesOf } from '../pictures.ts'
import { areaTable, depthOf, type Amount, type Measure } from '../roll-up.ts'
import { damageAmounts, damageMeasure, figuresOf } from './damage.ts'

const STAGES = {
  unattended: ['entered', 'unanswered'],
  attended: ['mobilising', 'working', 'observed'],
  finished: ['concluded', 'closed'],
} satisfies Record<string, IncidentState[]>
const STAGE_NAMES = Object.keys(STAGES) as (keyof typeof STAGES)[]

const CASUALTIES = ['dead', 'injured', 'missing', 'evacuated']

export function incidentAmounts(context: Context): Amount[] {
  context.noteLeftOut()
  return new IncidentFigures(context.store).byAreaAndState(context.scope).flatMap(({ areaPath, state, total }) => {
    const stages = STAGE_NAMES.filter((stage) => STAGES[stage].some((each) => each === state))
    return ['incidents', ...stages].map((key) => ({ areaPath, key, value: total }))
  })
}

/** All incidents, then each stage. */
export function incidentMeasures({ say }: Context): [Measure, ...Measure[]] {
  return [
    { key: 'incidents', title: say('report.incidents'), none: 0, opens: { name: 'incident-history' } },
    ...STAGE_NAMES.map((key): Measure => ({
      key,
      title: say(`report.${key}`),
      none: 0,
      opens: { name: 'incident-history', filter: { states: STAGES[key] } },
    })),
  ]
}

export function incidentsByType(context: Context): { chart: ReturnType<typeof chartOf>; table: Section } {
  const { say, incidents } = context
  const counts = new IncidentFigures(context.store).countBy('type_id', context.scope)
  const rows = counts.map(({ id, total }): Row => ({
    cells: [context.typeName(id), context.typeName(incidents.catalogue.get(id).categoryId ?? ''), total],
    narrows: { typeId: id },
  }))
  const [what, by] = [say('report.incidents'), say('report.byType')]
  return {
    chart: chartOf(
      context,
      what,
      by,
      counts.map(({ id, total }) => ({ label: context.typeName(id), value: total })),
    ),
    table: {
      kind: 'table',
      title: say('report.by', { what, by }),
      columns: [
        { title: say('field.type') },
        { title: say('field.category') },
        { title: what, isNumber: true, opens: { name: 'incident-history' } },
      ],
      rows: [
        ...rows,
        {
          cells: [say('report.total'), '', counts.reduce((all, { total }) => all + total, 0)],
          weight: 'total',
          narrows: {},
        },
      ],
    },
  }
}

export function consolidatedIncidents(context: Context): Section[] {
  const { say, filter } = context
  const amounts = [
    ...incidentAmounts(context),
    ...damageAmounts(context, { ...context.damageScope, damageTypeIds: CASUALTIES }),
  ]
  const counts = incidentMeasures(context)
  const measures = [...counts, ...CASUALTIES.map((key) => damageMeasure(context, key))]
  const depth = depthOf(context)
  const { chart, table } = incidentsByType(context)
  const summary = [
    figuresOf(say('report.summary'), amounts, measures),
    { ...picturesOf(context, amounts, counts[0], depth), chart },
  ]
  if (filter.level === 'executive') return [...summary, table]
  const title = say('report.by', { what: say('report.incidents'), by: say('report.byArea') })
  return [...summary, { kind: 'table', title, ...areaTable(context, amounts, measures, depth) }, table]
}

export function incidentHistory(context: Context): Section[] {
  const { say, scope, filter } = context
  const states = filter.states ?? []
  const figures = new IncidentFigures(context.store)
  context.noteLeftOut()
  const total = figures
    .byAreaAndState(scope)
    .filter(({ state }) => states.length === 0 || states.some((each) => each === state))
    .reduce((all, each) => all + each.total, 0)
  const rows = context.rows(figures.each(scope, states), ({ id, code, state, areaPath, fields }) => ({
    page: `/incidents/${id}`,
    cells: [
      code,
      context.dateOf(fields),
      context.typeName(fields.typeId),
      context.placeOf(areaPath),
      fields.address,
      say(`incidentPriority.${fields.priority}`),
      say(`incidentState.${state}`),
      fields.description,
    ],
  }))
  const columns = [
    { title: say('field.code'), grow: 1.7 },
    { title: say('field.occurredAt'), grow: 1.3 },
    { title: say('field.type'), grow: 1.3 },
    { title: say('field.area'), grow: 1.6 },
    { title: say('field.address'), grow: 1.6 },
    { title: say('field.priority'), grow: 0.8 },
    { title: say('field.state') },
    { title: say('field.description'), grow: 2.4 },
  ]
  return [{ kind: 'table', title: `${say('report.incidents')}: ${total}`, columns, rows }]
}

export function followUps(context: Context): Section[] {
  const { say } = context
  context.noteLeftOut()
  const rows = context.rows(new IncidentFigures(context.store).followUps(context.scope), ({ incidentId, fields }) => {
    const incident = context.incidents.get(incidentId)
    return {
      page: `/incidents/${incidentId}`,
      cells: [
        context.time(fields.at),
        `${incident.code} ${context.typeName(incident.fields.typeId)}`,
        context.placeOf(incident.areaPath),
        say(`incidentState.${fields.state}`),
        fields.coordinator,
        fields.action,
        fields.institutionIds.map((id) => context.name(id)).join(', '),
        fields.minutes,
      ],
    }
  })
  const columns = [
    { title: say('field.at'), grow: 1.1 },
    { title: say('field.incident'), grow: 1.7 },
    { title: say('field.area'), grow: 1.3 },
    { title: say('field.state') },
    { title: say('field.coordinator') },
    { title: say('field.action'), grow: 2.4 },
    { title: say('field.institutionIds'), grow: 1.3 },
    { title: say('field.minutes'), isNumber: true },
  ]
  return [{ kind: 'table', title: say('item.follow-up'), columns, rows }]
}
