import { isDeepStrictEqual } from 'node:util'
import { v7 as uuid } from 'uuid'
import type { Position } from '../../../../protocols/cap/model.ts'
import { UNPLACED } from '../../../../shared/areas.ts'
import { parsePosition } from '../../../../shared/coordinates.ts'
import { Refusal } from '../../../../shared/messages/index.ts'
import {
  BLANK_SHELTER,
  peopleIn,
  shelterFieldsSchema,
  type ShelterFields,
} from '../../../../shared/shelters/records.ts'
import { QUESTIONS, type Survey } from '../../../../shared/shelters/survey.ts'
import { foldWords, shorten } from '../../../../shared/text.ts'
import { WORDS } from '../../../../shared/words/index.ts'
import { parseCount, parseMeasure } from '../../../../shared/numbers.ts'
import { ImportPlan, type Cells, type ImportContext } from '../../../platform/tables/importer.ts'
import { titles, type Table } from '../../../platform/tables/table.ts'
import { Areas, PlaceFinder, type RowPlace } from '../../areas/index.ts'
import { placeConflict } from '../../incidents/index.ts'
import { readProfile } from '../../profile/index.ts'
import type { ShelterChange } from '../desk.ts'
import { isOpen, Shelters } from '../records.ts'
import { shelterTypeOf } from './columns.ts'
import { UseReader } from './use.ts'

export { readShelterTable } from './columns.ts'

const OUR_CODE = /^[A-Z]{3}-[A-Z0-9]+-[A-Z0-9]{5,6}-\d{3,9}$/
const YES_NO = { yes: titles('sí, yes, true, verdadero, 1, x, activo'), no: titles('no, false, falso, 0, inactivo') }
const STATES = {
  open: titles('abierto, open, activo, active, sobre su capacidad, over capacity'),
  closed: titles('cerrado, closed, inactivo, inactive, disponible, available'),
  disabled: titles('anulado, disabled'),
}

/** A known shelter takes the file's values for the cells that it fills. */
export function planShelters(table: Table, context: ImportContext): ImportPlan<ShelterChange> {
  const { store, jurisdiction } = context
  const plan = new ImportPlan<ShelterChange>(table)
  plan.require('name')
  plan.noteUnreadColumns()
  const profile = readProfile(store)
  if (!profile) throw new Refusal('station.notSetUp')
  const areas = new Areas(store)
  const shelters = new Shelters(store)
  const uses = new UseReader(table, plan, context, profile.timeZone, profile.mode === 'exercise')
  const places = new PlaceFinder(areas, table, jurisdiction ?? uses.usualArea)
  for (const note of places.notes) plan.note(note)

  const existing = shelters.within(areas.pathWithin(null, jurisdiction))
  const byIdentity = Map.groupBy(existing, ({ fields }) => identityOf(fields))
  const rowsOf = new Map<string, number>()
  const add = (field: string, count: number | null | undefined): void => {
    if (typeof count === 'number') plan.totals[field] = (plan.totals[field] ?? 0) + count
  }

  plan.eachRow((cells) => {
    if (cells.isTotal(['name', 'code', 'parent', 'area'])) return 'skipped'
    // A footnote, in a list whose rows have more than a name.
    if (cells.filled < 2 && Object.values(table.mapping).filter(Boolean).length > 2) throw new Refusal('row.notRecord')
    const code = OUR_CODE.test(cells.text('code')) ? cells.text('code') : undefined
    const byCode = code === undefined ? undefined : shelters.withCode(code)
    if (byCode) areas.assertWithin(byCode.fields.areaId, jurisdiction)
    const position = positionOf(cells)
    const namesPlace = ['parent', 'area', 'subarea', 'areaCode'].some((field) => cells.text(field))
    const located = namesPlace
      ? undefined
      : byCode
        ? areas.get(byCode.fields.areaId)
        : position && areas.suggest(position)
    const place = located ? { area: located, rest: '' } : places.find(cells)
    areas.assertWithin(place.area.id, jurisdiction)

    const state = cells.choice('state', STATES)
    const given = givenFields(cells, place, position, code !== undefined, state)
    const fresh = { ...BLANK_SHELTER, type: shelterTypeOf(cells.text('name')) ?? 'other', ...given }
    if (!given.name && !byCode) {
      fresh.name = shorten(fresh.address || place.area.name, 200)
      cells.warnings.push({ code: 'row.unnamed', params: { name: fresh.name } })
    }
    const identity = code ?? identityOf(fresh)
    const earlier = rowsOf.get(identity)
    if (earlier !== undefined && code) {
      cells.warnings.push({ code: 'row.repeated', params: { row: earlier } })
      return 'unchanged'
    }
    if (earlier !== undefined) cells.warnings.push({ code: 'row.namesake', params: { row: earlier } })

    const stored = code ? byCode : byIdentity.get(identity)?.[0]
    const survey = { ...stored?.fields.survey, ...surveyOf(cells) }
    const fields = cells.checked(shelterFieldsSchema, { ...(stored ? { ...stored.fields, ...given } : fresh), survey })
    const stays = stored ? shelters.stays(stored.id) : []
    const { use, census } = uses.read(cells, state === 'disabled' ? null : state, place.area.path, stays)
    const staysOpen = use.opens ? use.opens.fields.closedAt === null : !use.closes && stays.some(isOpen)
    if (!fields.enabled && staysOpen) throw new Refusal('shelter.closeFirst')
    const conflict = placeConflict(fields, areas)
    if (conflict) cells.warnings.push(conflict)
    else if (position && place.area !== UNPLACED && !areas.isNearCountry(position))
      cells.warnings.push({ code: 'position.abroad' })

    // Namesakes are matched in order, so that each finds its own again.
    if (!code) byIdentity.get(identity)?.shift()
    if (earlier === undefined) rowsOf.set(identity, cells.row)
    add('capacity', given.capacity)
    add('familyCapacity', given.familyCapacity)
    add('people', census && peopleIn(census))
    add('families', census?.families)
    const change = { ...use, ...(!isDeepStrictEqual(stored?.fields, fields) && { fields }) }
    return Object.keys(change).length === 0 ? 'unchanged' : { ...change, id: stored?.id ?? uuid(), code }
  })
  // Rows that bring a code go first, so that none finds its own already given to a row without one.
  plan.changes.sort((a, b) => Number(a.code === undefined) - Number(b.code === undefined))
  return plan
}

function identityOf({ reference, name, areaId, address }: ShelterFields): string {
  return [areaId, ...(reference ? [reference] : [name, address]).map(foldWords)].join('\n')
}

function givenFields(
  cells: Cells,
  { area, rest }: RowPlace,
  position: Position | null,
  hasOurCode: boolean,
  state: keyof typeof STATES | null,
): Partial<ShelterFields> {
  const typeText = cells.text('type')
  const type = shelterTypeOf(typeText)
  if (typeText && !type) {
    const [name] = WORDS[`shelterType.${shelterTypeOf(cells.text('name')) ?? 'other'}`]
    cells.warnings.push({ code: 'row.typeKeptAsOther', params: { value: typeText, name } })
  }
  const inUse = cells.choice('enabled', YES_NO)
  const line = (field: string): string => cells.text(field).replace(/\s+/g, ' ')
  const values = {
    ...Object.fromEntries(['name', 'responsible', 'contact', 'phone'].map((field) => [field, line(field)])),
    type,
    position,
    areaId: area.id,
    address: shorten([line('address'), rest === UNPLACED.name ? '' : rest].filter(Boolean).join(', '), 300),
    capacity: cells.parsed('capacity', parseCount),
    familyCapacity: cells.parsed('familyCapacity', parseCount),
    observations: [cells.text('observations'), type ? '' : typeText].filter(Boolean).join('\n'),
    reference: line('reference') || (hasOurCode ? '' : line('code')),
    enabled: inUse === null ? state && state !== 'disabled' : inUse === 'yes',
  }
  return Object.fromEntries(Object.entries(values).filter(([, value]) => (value ?? '') !== ''))
}

/** A link is never followed. Only a long one holds its own coordinates. */
function positionOf(cells: Cells): Position | null {
  return cells.position((text) => {
    const inLink = /^https?:.*?[@=](-?\d+\.\d+),(-?\d+\.\d+)/.exec(text)?.slice(1).join(', ')
    const position = parsePosition(inLink ?? text)
    if (!position) cells.warnings.push({ code: 'row.linkNotPosition', params: { column: cells.title('position') } })
    return position ?? null
  })
}

function surveyOf(cells: Cells): Survey {
  const survey: Survey = {}
  for (const [question, kind] of QUESTIONS) {
    if (cells.text(question) === '' || WORDS['answer.unknown'].some((word) => word === cells.text(question))) continue
    const answer =
      typeof kind === 'string'
        ? cells.parsed<string | number>(question, { count: parseCount, measure: parseMeasure, text: String }[kind])
        : cells.choice(
            question,
            kind[0] === 'yes'
              ? YES_NO
              : Object.fromEntries(kind.map((each) => [each, WORDS[`answer.${each}`].map(foldWords)])),
          )
    if (answer !== null) survey[question] = answer
  }
  return survey
}
