import { ageKey, ageName } from '../../../../shared/ages.ts'
import type { Row, Section } from '../../../../shared/reports/document.ts'
import { peopleIn, type CensusFields, type StayFields } from '../../../../shared/shelters/records.ts'
import { Shelters, type Shelter } from '../../shelters/index.ts'
import type { Context } from '../context.ts'
import { picturesOf } from '../pictures.ts'
import { areaTable, depthOf, type Amount, type Measure } from '../roll-up.ts'
import { figuresOf } from './damage.ts'
import { isWanted } from './shelters.ts'

/** A shelter that was open at some time in the period, as it stood at the period's end. One opened twice is one. */
export interface Used {
  shelter: Shelter
  stay: StayFields
  isOpen: boolean
  census: CensusFields | undefined
  people: number | null
  peak: number | null
}

export function sheltersInUse(context: Context): Used[] {
  const { scope } = context
  const [from, to] = [scope.from ?? -Infinity, scope.to ?? Infinity]
  const shelters = new Shelters(context.store)
  context.note('note.disabledStays')
  context.note('note.census')
  return shelters.within(scope.path).flatMap((shelter): Used | [] => {
    // One that has been disabled since, say because it was pulled down, still sheltered those people.
    if (!isWanted(context, shelter.areaPath, { ...shelter.fields, enabled: true })) return []
    const stays = shelters
      .stays(shelter.id)
      .filter(({ enabled, exercise }) => enabled && exercise === scope.exercise)
      .filter(({ fields }) => (scope.eventId ?? fields.eventId) === fields.eventId)
      .filter(({ fields }) => fields.openedAt < to && (fields.closedAt ?? Infinity) >= from)
      .sort(
        (a, b) =>
          Number(a.fields.closedAt === null) - Number(b.fields.closedAt === null) ||
          a.fields.openedAt - b.fields.openedAt,
      )
    const counted = stays.map(({ censuses }) => censuses.filter(({ enabled, fields }) => enabled && fields.at < to))
    const [last, census] = [stays.at(-1), counted.at(-1)?.at(-1)?.fields]
    if (!last) return []
    // The census in force when the period began counts as one of its own.
    const during = counted.flatMap((all) => all.filter((_, index) => (all[index + 1]?.fields.at ?? Infinity) > from))
    return {
      shelter,
      census,
      stay: last.fields,
      isOpen: (last.fields.closedAt ?? Infinity) >= to,
      people: census ? peopleIn(census) : null,
      peak: during.length > 0 ? Math.max(...during.map(({ fields }) => peopleIn(fields))) : null,
    }
  })
}

export function isOverCapacity({ isOpen, people, shelter }: Used): boolean {
  return isOpen && (people ?? 0) > (shelter.fields.capacity ?? Infinity)
}

export function useAmounts(used: Used[]): Amount[] {
  return used.flatMap((each) => {
    const { shelter, isOpen, people, census } = each
    const values = {
      used: 1,
      open: Number(isOpen),
      over: Number(isOverCapacity(each)),
      sheltered: isOpen ? people : null,
      people,
      families: census?.families ?? null,
    }
    return Object.entries(values).map(([key, value]) => ({ areaPath: shelter.areaPath, key, value }))
  })
}

export function useMeasures({
  say,
}: Context): Record<'used' | 'open' | 'over' | 'sheltered' | 'people' | 'families', Measure> {
  const all = { name: 'shelter-census' } as const
  const open = { ...all, filter: { shelterState: 'open' } } as const
  return {
    used: { key: 'used', title: say('report.sheltersUsed'), none: 0, opens: all },
    people: { key: 'people', title: say('report.lastCensus'), none: null, opens: all },
    families: { key: 'families', title: say('report.lastFamilies'), none: null, opens: all },
    open: { key: 'open', title: say('report.sheltersOpen'), none: 0, opens: open },
    sheltered: { key: 'sheltered', title: say('field.people'), none: null, opens: open },
    over: {
      key: 'over',
      title: say('shelterState.over'),
      none: 0,
      opens: { ...all, filter: { shelterState: 'over' } },
    },
  }
}

/** Female, male and all, of one age band or of everyone. */
function bySex(used: Used[], ages: string | undefined): [number, number, number] {
  const groups = used
    .flatMap(({ census }) => census?.groups ?? [])
    .filter((group) => (ages ?? ageKey(group)) === ageKey(group))
  const add = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0)
  const [female, male] = [add(groups.map((group) => group.female)), add(groups.map((group) => group.male))]
  const unsorted = ages === undefined || ages === 'unknown' ? add(used.map(({ census }) => census?.unsorted ?? 0)) : 0
  return [female, male, female + male + unsorted]
}

export function sheltersUsed(context: Context): Section[] {
  const { say } = context
  const used = sheltersInUse(context)
  const amounts = useAmounts(used)
  const measures = useMeasures(context)
  const depth = depthOf(context)
  const groups = used
    .flatMap(({ census }) => census?.groups ?? [])
    .sort((a, b) => a.from - b.from || (a.to ?? 999) - (b.to ?? 999))
  const byAge = [...new Set(groups.map(ageKey)), 'unknown'].map((ages): Row => ({
    cells: [ages === 'unknown' ? say('census.unsorted') : ageName(ages, say), ...bySex(used, ages)],
    narrows: { ages },
  }))
  return [
    figuresOf(say('report.summary'), amounts, Object.values(measures)),
    picturesOf(context, amounts, measures.people, depth),
    {
      kind: 'table',
      title: say('report.by', { what: say('report.shelters'), by: say('report.byArea') }),
      ...areaTable(context, amounts, Object.values(measures), depth),
    },
    {
      kind: 'table',
      title: say('report.by', { what: say('report.lastCensus'), by: say('report.bySexAndAge') }),
      columns: [
        { title: say('field.age') },
        ...[say('census.women'), say('census.men'), say('report.total')].map((title) => ({
          title,
          isNumber: true,
          opens: measures.people.opens,
        })),
      ],
      rows: [...byAge, { cells: [say('report.total'), ...bySex(used, undefined)], weight: 'total', narrows: {} }],
    },
    listOf(context, used),
  ]
}

export function shelterCensus(context: Context): Section[] {
  const { shelterState, ages } = context.filter
  const used = sheltersInUse(context)
    .filter((each) => (shelterState === 'over' ? isOverCapacity(each) : !shelterState || each.isOpen))
    .filter((each) => ages === undefined || bySex([each], ages)[2] > 0)
  return [listOf(context, used)]
}

function listOf(context: Context, used: Used[]): Section {
  const { say, filter } = context
  const collator = new Intl.Collator('es')
  const ordered = used
    .map((each) => ({ ...each, place: context.placeOf(each.shelter.areaPath) }))
    .sort(
      (a, b) => collator.compare(a.place, b.place) || collator.compare(a.shelter.fields.name, b.shelter.fields.name),
    )
  const rows = context.rows(ordered, (each) => {
    const { shelter, stay, census, isOpen, peak, place } = each
    const [female, male, people] = bySex([each], filter.ages)
    return {
      page: `/shelters/${shelter.id}`,
      cells: [
        shelter.fields.name,
        place,
        context.time(stay.openedAt),
        isOpen
          ? say(isOverCapacity(each) ? 'shelterState.over' : 'shelterState.open')
          : context.time(stay.closedAt ?? 0),
        census ? context.time(census.at) : '',
        shelter.fields.capacity,
        peak,
        census?.families ?? null,
        ...(census?.groups.length ? [female, male] : [null, null]),
        census ? people : null,
      ],
    }
  })
  const families = used.reduce((total, { census }) => total + (census?.families ?? 0), 0)
  const total = [
    `${say('report.total')}: ${used.length}`,
    ...Array<string>(6).fill(''),
    families,
    ...bySex(used, filter.ages),
  ]
  const numbers = [
    'field.capacity',
    'report.peak',
    'field.families',
    'census.women',
    'census.men',
    'report.people',
  ] as const
  return {
    kind: 'table',
    title: say('report.shelters'),
    columns: [
      { title: say('field.shelter'), grow: 1.8 },
      { title: say('field.area'), grow: 1.4 },
      ...(['openedAt', 'closedAt', 'censusAt'] as const).map((field) => ({ title: say(`field.${field}`) })),
      ...numbers.map((word) => ({ title: say(word), isNumber: true })),
    ],
    rows: [...rows, { cells: total, weight: 'total' }],
  }
}
