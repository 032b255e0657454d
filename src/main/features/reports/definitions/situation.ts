import { alertState } from '../../../../shared/alerts/lifecycle.ts'
import { topOf } from '../../../../shared/areas.ts'
import type { Row, Section } from '../../../../shared/reports/document.ts'
import { distinct } from '../../../../shared/text.ts'
import { Messages } from '../../alerts/index.ts'
import { Exposure } from '../../shelters/index.ts'
import type { Context } from '../context.ts'
import { picturesOf } from '../pictures.ts'
import { areaTable, depthOf, totalOf } from '../roll-up.ts'
import { damageAmounts, damageMeasure, reportedKeys } from './damage.ts'
import { incidentAmounts, incidentMeasures, incidentsByType } from './incidents.ts'
import { isOverCapacity, sheltersInUse, useAmounts, useMeasures, type Used } from './shelter-use.ts'

const HEADLINE = ['dead', 'injured', 'missing', 'evacuated']

export function situation(context: Context): Section[] {
  const { say, scope } = context
  const used = sheltersInUse(context)
  const damage = damageAmounts(context, { ...context.damageScope, withReassessed: true })
  // Shelters and damage both have a "sheltered", from different counts.
  const amounts = [
    ...incidentAmounts(context),
    ...damage.filter(({ key }) => HEADLINE.includes(key)),
    ...useAmounts(used),
  ]
  const [incidents, unattended = incidents] = incidentMeasures(context)
  const { open, sheltered } = useMeasures(context)
  const measures = [incidents, unattended, ...HEADLINE.map((key) => damageMeasure(context, key, true)), open, sheltered]
  const depth = depthOf(context)

  // The reader wants the toll so far as much as the day's news.
  const hasWhole = scope.eventId !== null && scope.from !== null
  const whole = hasWhole ? damageAmounts(context, { ...context.damageScope, from: null, to: null }) : []
  const damageRows = reportedKeys(context, [...damage, ...whole]).map((key): Row => {
    const measure = damageMeasure(context, key)
    return {
      cells: [measure.title, totalOf(damage, measure), ...(hasWhole ? [totalOf(whole, measure)] : [])],
      narrows: measure.opens?.filter,
    }
  })

  return [
    {
      kind: 'figures',
      title: say('report.summary'),
      figures: measures.map((measure) => ({
        label: measure.title,
        value: totalOf(amounts, measure),
        opens: measure.opens,
      })),
    },
    alertsOf(context),
    { ...picturesOf(context, amounts, incidents, depth), chart: incidentsByType(context).chart },
    {
      kind: 'table',
      title: say('report.by', { what: say('report.summary'), by: say('report.byArea') }),
      ...areaTable(context, amounts, measures, depth),
    },
    {
      kind: 'table',
      title: say('report.damage'),
      columns: [
        { title: say('field.damageType') },
        {
          title: say('report.inPeriod'),
          isNumber: true,
          opens: { name: 'damage-detail', filter: { withReassessed: true } },
        },
        ...(hasWhole
          ? [
              {
                title: say('report.wholeEvent'),
                isNumber: true,
                opens: { name: 'damage-detail', forgetsPeriod: true },
              } as const,
            ]
          : []),
      ],
      rows: damageRows,
    },
    ...sheltersAtRisk(context, used),
  ]
}

/** Those in force at any time in the period. Alerts belong to no event. */
function alertsOf(context: Context): Section {
  const { say, scope, reading } = context
  const messages = new Messages(context.store)
  const end = Math.min(scope.to ?? Infinity, reading.now + 1)
  const start = scope.from ?? (scope.eventId === null ? 0 : context.incidents.events.get(scope.eventId).startsAt)
  const rows = context.rows(messages.latestOfEach(), ({ alertId, exercise }) => {
    const issued = messages.ofAlert(alertId).filter(({ state, changedAt }) => state === 'issued' && changedAt < end)
    const [first, last] = [issued[0], issued.at(-1)]
    const warning = issued.findLast(({ kind }) => kind === 'alert' || kind === 'update')
    if (!first || !last || !warning || exercise !== scope.exercise) return undefined
    const until = last === warning ? (last.expiresAt ?? 0) : last.changedAt
    const reaches = scope.path === '/' || issued.some(({ summary }) => summary.areaIds.includes(topOf(scope.path)))
    if (until < start || !reaches) return undefined
    const { event, place, severity } = warning.summary
    return {
      page: `/alerts/${last.id}`,
      cells: [
        messages.numberOf(alertId) ?? '',
        event,
        place,
        say(`severity.${severity}`),
        context.time(first.changedAt),
        context.time(until),
        say(`standing.${alertState(last.kind, last.expiresAt ?? 0, end)}`),
      ],
    }
  })
  const columns = [
    { title: say('field.code') },
    { title: say('field.type'), grow: 1.4 },
    { title: say('field.area'), grow: 2 },
    { title: say('report.severity'), grow: 0.8 },
    { title: say('report.issuedAt'), grow: 1.2 },
    { title: say('report.to'), grow: 1.2 },
    { title: say('field.state') },
  ]
  return { kind: 'table', title: say('report.alerts'), columns, rows }
}

/** A past period says nothing of alerts: only those live now are known by their shapes. */
function sheltersAtRisk(context: Context, used: Used[]): Section[] {
  const { say, scope, reading, areas } = context
  const isCurrent = (scope.to ?? Infinity) >= reading.now
  const alertsOver = new Exposure(new Messages(context.store)).at(reading.now, scope.exercise)
  const rows = context.rows(used, (each) => {
    const { id, areaPath, fields } = each.shelter
    const alerts =
      isCurrent && each.isOpen ? alertsOver({ areaPath, point: fields.position ?? areas.centreOf(fields.areaId) }) : []
    if (!isOverCapacity(each) && alerts.length === 0) return undefined
    const hazards = distinct(alerts.map(({ summary }) => summary.event)).join(', ')
    const causes = [isOverCapacity(each) && say('shelterState.over'), hazards && `${say('report.inAlert')}: ${hazards}`]
    return {
      page: `/shelters/${id}`,
      cells: [fields.name, context.placeOf(areaPath), causes.filter(Boolean).join('. '), fields.capacity, each.people],
    }
  })
  const columns = [
    { title: say('field.shelter') },
    { title: say('field.area') },
    { title: say('common.reason'), grow: 1.4 },
    { title: say('field.capacity'), isNumber: true },
    { title: say('field.people'), isNumber: true },
  ]
  return rows.length > 0 ? [{ kind: 'table', title: say('report.sheltersAtRisk'), columns, rows }] : []
}
