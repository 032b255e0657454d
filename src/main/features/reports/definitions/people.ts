import { AGE_BANDS, ageKey, ageName, bandOf } from '../../../../shared/ages.ts'
import { SEXES, type Person } from '../../../../shared/damage/records.ts'
import { numberIn, type Column, type Row, type Section } from '../../../../shared/reports/document.ts'
import type { Filter } from '../../../../shared/reports/request.ts'
import { DamageFigures, type DamageLine } from '../../damage/index.ts'
import type { Context } from '../context.ts'
import { picturesOf } from '../pictures.ts'
import { areaTable, depthOf, totalOf, type Amount, type Measure } from '../roll-up.ts'
import { damageAmounts, damageMeasure, leadingMeasure, reportedKeys } from './damage.ts'

const UNLISTED = 'no record'

type Listed = DamageLine & { person: Person }

function listedPeople(context: Context): Listed[] {
  return [...new DamageFigures(context.store).lines(context.damageScope, true)].flatMap((line) =>
    line.fields.people.map((person) => ({ ...line, person })),
  )
}

interface Kind {
  damageTypeId: string
  amounts: Amount[]
}

/** Each kind of harm, split by some trait of those who have a record. The rest are "no record", so that it adds up. */
function split(context: Context, traitOf: (person: Person) => string): Kind[] {
  const totals = damageAmounts(context)
  const listed = Map.groupBy(listedPeople(context), ({ damageTypeId }) => damageTypeId)
  const isPeople = (key: string): boolean =>
    context.damageTypes.some(({ id, category }) => id === key && category === 'people')
  return reportedKeys(context, totals)
    .filter(isPeople)
    .map((damageTypeId) => ({
      damageTypeId,
      amounts: [
        ...totals.filter(({ key }) => key === damageTypeId).flatMap((total) => [total, { ...total, key: UNLISTED }]),
        ...(listed.get(damageTypeId) ?? []).flatMap(({ areaPath, person }) => [
          { areaPath, key: traitOf(person), value: 1 },
          { areaPath, key: UNLISTED, value: -1 },
        ]),
      ],
    }))
}

function measuresOf(
  context: Context,
  damageTypeId: string,
  traits: [key: string, title: string, filter: Filter][],
): Measure[] {
  const whole = damageMeasure(context, damageTypeId)
  return [
    ...traits.map(([key, title, filter]): Measure => ({
      key,
      title,
      none: null,
      opens: { name: 'people', filter: { ...filter, damageTypeId } },
    })),
    { ...whole, key: UNLISTED, title: context.say('report.noRecord') },
    { ...whole, title: context.say('report.total') },
  ]
}

export function peopleByArea(context: Context): Section[] {
  const { say } = context
  const titles = { female: say('census.women'), male: say('census.men'), unknown: say('report.sexUnknown') }
  const kinds = split(context, ({ sex }) => sex)
  const all = kinds.flatMap(({ amounts }) => amounts)
  const depth = depthOf(context)
  const leading = leadingMeasure(
    all,
    kinds.map(({ damageTypeId }) => damageMeasure(context, damageTypeId)),
  )
  return [
    ...leading.map((measure) => picturesOf(context, all, measure, depth)),
    ...kinds.map(({ damageTypeId, amounts }): Section => {
      const measures = measuresOf(
        context,
        damageTypeId,
        SEXES.map((sex) => [sex, titles[sex], { sex }]),
      )
      return { kind: 'table', title: context.name(damageTypeId), ...areaTable(context, amounts, measures, depth) }
    }),
  ]
}

export function peopleByAge(context: Context): Section[] {
  const { say } = context
  const traits = [...AGE_BANDS, undefined]
    .map(ageKey)
    .map((ages): [string, string, Filter] => [ages, ageName(ages, say), { ages }])
  const kinds = split(context, ({ age }) => ageKey(bandOf(age)))
  const rows = kinds.map(({ damageTypeId, amounts }): Row => ({
    cells: [
      context.name(damageTypeId),
      ...measuresOf(context, damageTypeId, traits).map((measure) => totalOf(amounts, measure)),
    ],
    narrows: { damageTypeId },
  }))
  const columns: Column[] = [
    { title: say('field.damageType') },
    ...traits.map(([, title, filter]): Column => ({ title, isNumber: true, opens: { name: 'people', filter } })),
    ...[say('report.noRecord'), say('report.total')].map((title): Column => ({
      title,
      isNumber: true,
      opens: { name: 'damage-detail' },
    })),
  ]
  const charts = kinds.flatMap(({ damageTypeId, amounts }): Section[] => {
    const bars = traits.map(([key, label]) => ({ label, value: numberIn(totalOf(amounts, { key, none: 0 })) }))
    const title = say('report.by', { what: context.name(damageTypeId), by: say('report.byAge') })
    return bars.some(({ value }) => value > 0) ? [{ kind: 'pictures', chart: { title, bars } }] : []
  })
  return [
    { kind: 'table', title: say('report.by', { what: say('report.people'), by: say('report.byAge') }), columns, rows },
    ...charts,
  ]
}

export function personDetail(context: Context): Section[] {
  const { say, filter, incidents } = context
  context.caution = say('note.confidential')
  context.noteLeftOut()
  const isWanted = ({ person }: Listed): boolean =>
    (filter.sex ?? person.sex) === person.sex && [undefined, ageKey(bandOf(person.age))].includes(filter.ages)
  const wanted = listedPeople(context).filter(isWanted)
  const rows = context.rows(wanted, ({ person, damageTypeId, areaPath, incidentId, fields }) => ({
    page: context.pageOf(incidents.get(incidentId)),
    cells: [
      person.name,
      context.name(damageTypeId),
      person.age,
      say(`sex.${person.sex}`),
      say(`disability.${person.disability}`),
      person.centre,
      [context.placeOf(areaPath), fields.site].filter(Boolean).join(', '),
      incidents.get(incidentId).code,
    ],
  }))
  const columns = [
    { title: say('field.name'), grow: 2 },
    { title: say('field.damageType') },
    { title: say('field.age'), isNumber: true },
    { title: say('field.sex'), grow: 0.7 },
    { title: say('field.disability') },
    { title: say('field.centre'), grow: 1.5 },
    { title: say('field.area'), grow: 2 },
    { title: say('field.incident'), grow: 1.6 },
  ]
  return [{ kind: 'table', title: `${say('report.people')}: ${wanted.length}`, columns, rows }]
}
