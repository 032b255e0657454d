import * as fc from 'fast-check'
import { v7 as uuid } from 'uuid'
import { expect, it } from 'vitest'
import { call } from '../../../../tests/support/incidents.ts'
import {
  census,
  damage,
  figuresIn,
  person,
  reportOf,
  rowsIn,
  textOf,
  shelter,
  tablesIn,
} from '../../../../tests/support/relief.ts'
import { salvadoranStation } from '../../../../tests/support/station.ts'
import { isWithin } from '../../../shared/areas.ts'
import { SEXES } from '../../../shared/damage/records.ts'
import { behind, numberIn, type Opening, type Report } from '../../../shared/reports/document.ts'
import { LEVELS, type Filter, type ReportName } from '../../../shared/reports/request.ts'
import { peopleIn } from '../../../shared/shelters/records.ts'
import { DAY } from '../../../shared/time.ts'
import { pack } from '../damage/records.ts'

const AREAS = [
  'SV-AH',
  'SV-AH-centro',
  'SV-D0102',
  'SV-D0101',
  'SV-D0107',
  'SV-LI',
  'SV-LI-sur',
  'SV-D0511',
  'SV-D0509',
  'unplaced',
]
const NOW = Date.now()

const worlds = fc.array(
  fc.record({
    areaId: fc.constantFrom(...AREAS),
    state: fc.constantFrom('entered', 'working', 'closed', 'false'),
    typeId: fc.constantFrom('flood', 'landslide'),
    daysAgo: fc.nat(4),
    exercise: fc.constantFrom(false, false, false, true),
    /** Of the same thing, oldest first. */
    dead: fc.array(fc.nat(30), { maxLength: 3 }),
    injured: fc.array(fc.record({ sex: fc.constantFrom(...SEXES), age: fc.option(fc.nat(90)) }), { maxLength: 3 }),
    injuredAt: fc.constantFrom(...AREAS),
    capacity: fc.option(fc.nat(600)),
    sheltered: fc.option(fc.nat(90)),
  }),
  { minLength: 1, maxLength: 14 },
)
type World = typeof worlds extends fc.Arbitrary<infer Value> ? Value : never

/** Runs `check` on a station that holds one world, which is then rolled back. */
async function inEachWorld(
  numRuns: number,
  check: (world: World, report: (name: ReportName, filter: Filter) => Report, pathOf: (id: string) => string) => void,
) {
  const { platform, areas, desk, assessments, shelterDesk } = (await salvadoranStation()).services()
  const { store } = platform
  const author = { actor: 'folder-owner' }
  const pathOf = (id: string) => areas.get(id).path
  const property = fc.property(worlds, (world) => {
    store.run('BEGIN')
    try {
      for (const { areaId, state, typeId, daysAgo, exercise, dead, injured, injuredAt, capacity, sheltered } of world) {
        const at = NOW - daysAgo * DAY
        const { id, ...fields } = call({ areaId, typeId, occurredAt: at })
        desk.write({ id, fields, state, exercise, importKey: null }, author)
        for (const quantity of dead)
          assessments.write(id, [{ id: uuid(), fields: pack(damage('dead', quantity, { at })) }], author)
        const hurt = damage('injured', injured.length + daysAgo, { at, areaId: injuredAt, people: injured.map(person) })
        assessments.write(id, [{ id: uuid(), areaPath: pathOf(injuredAt), fields: pack(hurt) }], author)

        const opens = {
          id: uuid(),
          exercise,
          fields: { eventId: 'daily', openedAt: at, closedAt: state === 'closed' ? at : null },
        }
        const counted = census(sheltered ?? 0, {
          at,
          families: daysAgo,
          groups: [{ from: 0, to: 4, female: daysAgo, male: 1 }],
        })
        const use = sheltered === null ? {} : { opens, counts: { id: uuid(), stayId: opens.id, fields: counted } }
        shelterDesk.apply(
          { id, fields: shelter({ areaId, capacity, type: typeId === 'flood' ? 'school' : 'hall' }), ...use },
          author,
        )
      }
      check(world, (name, filter) => reportOf(store, name, filter), pathOf)
    } finally {
      store.run('ROLLBACK')
    }
  })
  await fc.assert(property, { numRuns })
}

const add = (numbers: number[]) => numbers.reduce((all, each) => all + each, 0)

it('sums every level to the one above, and to what was recorded', async () => {
  await inEachWorld(30, (world, report, pathOf) => {
    const real = world.filter(({ state, exercise }) => state !== 'false' && !exercise)
    const expected = ({ areaId, exactArea }: Filter) => {
      const holds = (id: string) => (exactArea ? id === areaId : isWithin(pathOf(id), areaId ?? null))
      const here = real.filter((each) => holds(each.areaId))
      const injured = real.filter(({ injuredAt }) => holds(injuredAt)).map((each) => each.injured.length + each.daysAgo)
      return [here.length, add(here.map(({ dead }) => dead.at(-1) ?? 0)), add(injured)]
    }
    for (const level of LEVELS.slice(1)) {
      const { columns, rows } = tablesIn(report('incidents', { level }))[0] ?? { columns: [], rows: [] }
      const figures = ({ cells }: (typeof rows)[number]) =>
        ['Incidents', 'Dead', 'Injured'].map((title) =>
          numberIn(cells[columns.findIndex((column) => column.title === title)]),
        )
      const leaves = rows.filter(({ weight }) => !weight)
      expect(rows.at(-1)?.weight).toBe('total')
      for (const row of rows) {
        expect(figures(row)).toEqual(expected(row.narrows ?? {}))
        const below = leaves.filter(({ narrows }) =>
          isWithin(pathOf(narrows?.areaId ?? ''), row.narrows?.areaId ?? null),
        )
        if (row.weight)
          expect([0, 1, 2].map((index) => add(below.map((leaf) => figures(leaf)[index] ?? 0)))).toEqual(figures(row))
      }
      expect(
        rowsIn(report('damage', { level }))
          .map((row) => numberIn(row.Dead))
          .at(-1),
      ).toBe(expected({})[1])
    }
    const open = world.filter(({ sheltered, exercise, state }) => sheltered !== null && !exercise && state !== 'closed')
    expect(numberIn(figuresIn(report('shelters', {}))['People sheltered'])).toBe(
      add(open.map(({ sheltered, daysAgo }) => peopleIn({ unsorted: (sheltered ?? 0) + daysAgo + 1, groups: [] }))),
    )
  })
})

/** What the listed records come to, for the total that had this title. */
function recount(opened: Report, name: ReportName, title: string) {
  const rows = rowsIn(opened).filter((row) => !textOf(Object.values(row).slice(0, 1)).startsWith('Total'))
  const sumOf = (column: string) => add(rows.map((row) => numberIn(row[column])))
  if (name === 'damage-detail') return sumOf('Adds to the total')
  if (name === 'shelter-detail' && /Capacity|People/.test(title)) return sumOf(title)
  if (name !== 'shelter-census' || /helters|capacity/.test(title)) return rows.length
  return sumOf(/Female|Male/.test(title) ? title : title.startsWith('Families') ? 'Families sheltered' : 'People')
}

it('opens behind every total the records that make it', { timeout: 120_000 }, async () => {
  const filter = { level: 'departmental', from: NOW - 3.5 * DAY, eventId: 'daily' } as const
  const names = [
    'situation',
    'incidents',
    'damage',
    'people-by-area',
    'people-by-age',
    'shelters',
    'shelters-used',
    'events',
  ] as const
  await inEachWorld(4, (_world, report) => {
    for (const source of names) {
      const own = source === 'events' ? { from: filter.from } : filter
      const check = (title: string, value: number, opens: Opening | undefined, narrows?: Filter) => {
        // "No record" opens the assessments, of which it is only a part.
        if (!opens || value === 0 || title === 'No record') return
        const { name, filter: narrowed } = behind(own, opens, narrows)
        expect([source, title, narrowed, recount(report(name, narrowed), name, title)]).toEqual([
          source,
          title,
          narrowed,
          value,
        ])
      }
      for (const section of report(source, own).sections) {
        if (section.kind === 'figures')
          for (const { label, value, opens } of section.figures) check(label, numberIn(value), opens)
        if (section.kind !== 'table') continue
        for (const { cells, narrows } of section.rows.filter((row) => row.narrows))
          section.columns.forEach(({ title, opens }, index) => check(title, numberIn(cells[index]), opens, narrows))
      }
    }
  })
})
