import { formatPosition } from '../../../../shared/coordinates.ts'
import type { Row, Section } from '../../../../shared/reports/document.ts'
import { CAPACITY_BANDS, type Filter } from '../../../../shared/reports/request.ts'
import {
  answerText,
  peopleIn,
  SHELTER_TYPES,
  shelterState,
  type ShelterFields,
} from '../../../../shared/shelters/records.ts'
import { questionsOf, SURVEY_SECTIONS } from '../../../../shared/shelters/survey.ts'
import type { Say } from '../../../../shared/words/index.ts'
import { Shelters, type ShelterSummary } from '../../shelters/index.ts'
import type { Context } from '../context.ts'
import { chartOf, picturesOf } from '../pictures.ts'
import { areaTable, depthOf, totalOf, type Amount, type Measure } from '../roll-up.ts'
import { figuresOf } from './damage.ts'

type Band = (typeof CAPACITY_BANDS)[number]

function bandOf(capacity: number | null): Band {
  const band = CAPACITY_BANDS.findLast((each) => (capacity ?? -1) >= parseInt(each))
  return band ?? 'unknown'
}

export function capacityName(band: Band, say: Say): string {
  const [from = '', to] = band.split('-')
  return say(to === undefined ? 'answer.unknown' : to === '' ? 'report.capacityOver' : 'report.capacityRange', {
    from,
    to: to ?? '',
  })
}

/** Whether a shelter passes the filters that its path alone does not settle. */
export function isWanted(
  { filter, scope }: Context,
  areaPath: string,
  fields: Pick<ShelterFields, 'type' | 'enabled'>,
): boolean {
  return (
    fields.enabled &&
    (filter.shelterType ?? fields.type) === fields.type &&
    (!scope.exactArea || areaPath === scope.path)
  )
}

function listed(context: Context): ShelterSummary[] {
  const { store, scope, filter } = context
  context.note('note.disabledLeftOut')
  const inState = (shelter: ShelterSummary): boolean =>
    filter.shelterState === 'over' ? shelterState(shelter) === 'over' : !filter.shelterState || shelter.open
  const shelters = new Shelters(store)
    .summaries(scope.path, scope.exercise)
    .filter((each) => isWanted(context, each.areaPath, each) && inState(each))
    .filter(({ capacity }) => (filter.capacity ?? bandOf(capacity)) === bandOf(capacity))
  const unknown = shelters.filter(({ capacity }) => capacity === null).length
  if (unknown > 0) context.note('note.noCapacity', { total: unknown })
  return shelters
}

function amountsOf(shelters: ShelterSummary[]): Amount[] {
  return shelters.flatMap(({ areaPath, capacity, open, people }) =>
    Object.entries({ shelters: 1, capacity, open: Number(open), people }).map(([key, value]) => ({
      areaPath,
      key,
      value,
    })),
  )
}

function measuresOf({ say }: Context): [Measure, Measure, ...Measure[]] {
  const all = { name: 'shelter-detail' } as const
  const open = { ...all, filter: { shelterState: 'open' } } as const
  return [
    { key: 'shelters', title: say('report.shelters'), none: 0, opens: all },
    { key: 'capacity', title: say('field.capacity'), none: null, opens: all },
    { key: 'open', title: say('report.sheltersOpen'), none: 0, opens: open },
    { key: 'people', title: say('field.people'), none: null, opens: open },
  ]
}

export function consolidatedShelters(context: Context): Section[] {
  const { say } = context
  const shelters = listed(context)
  const amounts = amountsOf(shelters)
  const measures = measuresOf(context)
  const what = say('report.shelters')
  const rowOf = (label: string, some: ShelterSummary[], narrows: Filter): Row => {
    const own = amountsOf(some)
    return { cells: [label, ...measures.map((measure) => totalOf(own, measure))], narrows }
  }
  const table = (by: string, title: string, rows: Row[]): Section => ({
    kind: 'table',
    title: say('report.by', { what, by }),
    columns: [{ title }, ...measures.map(({ title: name, opens }) => ({ title: name, opens, isNumber: true }))],
    rows: [
      ...rows.filter(({ cells }) => cells[1] !== 0),
      { ...rowOf(say('report.total'), shelters, {}), weight: 'total' },
    ],
  })
  const byType = SHELTER_TYPES.map((type) => ({
    type,
    label: say(`shelterType.${type}`),
    some: shelters.filter((each) => each.type === type),
  }))
  const chart = chartOf(
    context,
    what,
    say('report.byType'),
    byType.map(({ label, some }) => ({ label, value: some.length })),
  )
  const depth = depthOf(context)
  return [
    figuresOf(say('report.summary'), amounts, measures),
    { ...picturesOf(context, amounts, measures[shelters.some(({ capacity }) => capacity) ? 1 : 0], depth), chart },
    table(
      say('report.byType'),
      say('field.type'),
      byType.map(({ type, label, some }) => rowOf(label, some, { shelterType: type })),
    ),
    table(
      say('report.byCapacity'),
      say('field.capacity'),
      CAPACITY_BANDS.map((band) =>
        rowOf(
          capacityName(band, say),
          shelters.filter(({ capacity }) => bandOf(capacity) === band),
          { capacity: band },
        ),
      ),
    ),
    {
      kind: 'table',
      title: say('report.by', { what, by: say('report.byArea') }),
      ...areaTable(context, amounts, measures, depth),
    },
  ]
}

/** Its titles are those that the import reads. */
export function shelterDetail(context: Context): Section[] {
  const { say } = context
  const records = new Shelters(context.store)
  const collator = new Intl.Collator('es')
  const shelters = listed(context)
    .map((each) => ({ ...each, place: context.placeOf(each.areaPath) }))
    .sort((a, b) => collator.compare(a.place, b.place))
  const rows = context.rows(shelters, (shelter) => {
    const { id, code, name, type, place, address, capacity, people } = shelter
    const { responsible = '', phone = '' } = records.find(id)?.fields ?? {}
    const state = say(`shelterState.${shelterState(shelter)}`)
    return {
      page: `/shelters/${id}`,
      cells: [code, name, say(`shelterType.${type}`), place, address, responsible, phone, state, capacity, people],
    }
  })
  const [, capacity, , people = capacity] = measuresOf(context)
  const amounts = amountsOf(shelters)
  const total = [
    `${say('report.total')}: ${shelters.length}`,
    ...Array<string>(7).fill(''),
    totalOf(amounts, capacity),
    totalOf(amounts, people),
  ]
  const columns = [
    { title: say('field.code'), grow: 1.9 },
    { title: say('field.name'), grow: 2 },
    { title: say('field.type'), grow: 1.1 },
    { title: say('field.area'), grow: 1.5 },
    { title: say('field.address'), grow: 1.5 },
    { title: say('field.responsible'), grow: 1.2 },
    { title: say('field.phone'), grow: 1.1 },
    { title: say('field.state') },
    { title: capacity.title, isNumber: true },
    { title: people.title, isNumber: true },
  ]
  return [{ kind: 'table', title: say('report.shelters'), columns, rows: [...rows, { cells: total, weight: 'total' }] }]
}

export function shelterForm(context: Context): Section[] {
  const { say, scope, reading } = context
  const shelters = new Shelters(context.store)
  const { id, code, areaPath, fields } = shelters.visible(reading.jurisdiction, context.recordId())
  context.note('note.disabledLeftOut')
  if (!fields.enabled) context.caution = say('shelterState.disabled')
  const given = (
    field: 'address' | 'responsible' | 'contact' | 'phone' | 'capacity' | 'familyCapacity',
  ): [string, string | number] => [
    say(`field.${field}`),
    (fields[field] === '' ? null : fields[field]) ?? say('answer.unknown'),
  ]
  const identity: [string, string | number][] = [
    [say('field.name'), fields.name],
    [say('field.code'), code],
    [say('field.type'), say(`shelterType.${fields.type}`)],
    [say('field.area'), context.placeOf(areaPath)],
    [say('field.position'), fields.position ? formatPosition(fields.position) : say('answer.unknown')],
    ...(['address', 'responsible', 'contact', 'phone'] as const).map(given),
    ...(['reference', 'observations'] as const).flatMap((field): [string, string][] =>
      fields[field] ? [[say(`field.${field}`), fields[field]]] : [],
    ),
  ]
  const rows = shelters
    .stays(id)
    .filter(({ enabled, exercise }) => enabled && exercise === scope.exercise)
    .map(({ fields: { eventId, openedAt, closedAt }, censuses }): Row => {
      const counts = censuses.filter(({ enabled }) => enabled).map((census) => peopleIn(census.fields))
      const peak = counts.length > 0 ? Math.max(...counts) : null
      return {
        cells: [
          context.name(eventId),
          context.time(openedAt),
          closedAt === null ? '' : context.time(closedAt),
          peak,
          counts.at(-1) ?? null,
        ],
      }
    })
  return [
    { kind: 'facts', title: say('survey.identity'), facts: identity },
    ...SURVEY_SECTIONS.map((section): Section => ({
      kind: 'facts',
      title: say(`survey.${section}`),
      facts: [
        ...(section === 'space' ? (['capacity', 'familyCapacity'] as const).map(given) : []),
        ...questionsOf(section).map(([question]): [string, string | number] => [
          say(`field.${question}`),
          answerText(fields.survey, question, say),
        ]),
      ],
    })),
    {
      kind: 'table',
      title: say('report.stays'),
      columns: [
        ...(['event', 'openedAt', 'closedAt'] as const).map((field) => ({ title: say(`field.${field}`) })),
        ...(['peak', 'lastCensus'] as const).map((word) => ({ title: say(`report.${word}`), isNumber: true })),
      ],
      rows,
    },
  ]
}
