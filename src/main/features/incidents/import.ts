import { createHash } from 'node:crypto'
import { v7 as uuid } from 'uuid'
import type { Position } from '../../../protocols/cap/model.ts'
import { parseDegrees, parsePosition } from '../../../shared/coordinates.ts'
import type { ImportOptions } from '../../../shared/imports.ts'
import { INCIDENT_STATES } from '../../../shared/incidents/lifecycle.ts'
import {
  DAILY_EVENT_ID,
  incidentFieldsSchema,
  PRIORITIES,
  type IncidentFields,
} from '../../../shared/incidents/records.ts'
import { dateOrder, parseLocalTime } from '../../../shared/local-time.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import { DAY } from '../../../shared/time.ts'
import { cellText } from '../../platform/tables/grid.ts'
import { ImportPlan, parseCount, type Cells, type ImportContext } from '../../platform/tables/importer.ts'
import { readTable, type FieldTitles, type Table } from '../../platform/tables/table.ts'
import { AREA_TITLES, areaOfRow, Areas } from '../areas/index.ts'
import { readProfile } from '../profile/index.ts'
import { checkIncident, placeConflict } from './checks.ts'
import { COLUMNS, spellings } from './columns.ts'
import { Incidents, type NewIncident } from './records.ts'

const FIELDS: FieldTitles = {
  ...Object.fromEntries(Object.entries(COLUMNS).map(([field, titles]) => [field, titles.map(foldWords)])),
  ...AREA_TITLES,
  time: ['hora', 'time'],
  position: ['coordenadas', 'coordinates', 'posicion', 'position'],
}

const OUR_CODE = /^(SIM-)?EV\d+-[A-Z0-9]+-\d{6}$/
const NAMES = {
  state: spellings('incidentState', INCIDENT_STATES),
  priority: spellings('incidentPriority', PRIORITIES),
}

export function readIncidentTable(bytes: Uint8Array, { mapping }: ImportOptions): Promise<Table> {
  return readTable(bytes, FIELDS, mapping)
}

export function planIncidents(
  table: Table,
  { store, options, jurisdiction, now }: ImportContext,
): ImportPlan<NewIncident> {
  const plan = new ImportPlan<NewIncident>(table)
  plan.require('type')
  plan.require('date')
  plan.require('area', 'parent', 'subarea', 'areaCode')
  judgeDateOrder(table, plan)
  const profile = readProfile(store)
  if (!profile) throw new Refusal('station.notSetUp')
  const areas = new Areas(store)
  const incidents = new Incidents(store)
  const types = new Map(
    incidents.catalogue
      .all()
      .flatMap(({ id, categoryId, name, nameInEnglish }) =>
        categoryId ? [nameInEnglish, name].filter(Boolean).map((text) => [foldWords(text), id] as const) : [],
      ),
  )
  const events = new Map(
    incidents.events.all().flatMap(({ id, code, name }) => [code, name].map((text) => [foldWords(text), id] as const)),
  )
  const usualEvent = incidents.events.get(options.eventId ?? DAILY_EVENT_ID)
  const rowsOf = new Map<string, number>()

  plan.eachRow((cells) => {
    const typeId = [/$/, /s\b/g, /es\b/g]
      .map((plural) => types.get(foldWords(cells.required('type')).replace(plural, '')))
      .find(Boolean)
    if (typeId === undefined) throw new Refusal('row.unknownType', { value: cells.text('type') })
    const when = `${cells.required('date')} ${cells.text('time')}`.trim()
    const occurredAt = parseLocalTime(when.replace(/^[3-6]\d{4}([.,]\d+)?(?= |$)/, serialDate), profile.timeZone)
    if (occurredAt === undefined) throw new Refusal('row.badDate', { value: when })
    const eventId = events.get(foldWords(cells.text('event')))
    if (!eventId && cells.text('event'))
      cells.warnings.push({ code: 'row.unknownEvent', params: { value: cells.text('event'), name: usualEvent.name } })
    const code = OUR_CODE.test(cells.text('code')) ? cells.text('code') : undefined
    const fields = cells.checked(incidentFieldsSchema, {
      ...Object.fromEntries(
        ['informantName', 'address', 'landmark', 'description', 'firstAction'].map((field) => [
          field,
          cells.text(field),
        ]),
      ),
      phone: cells.parsed('phone', (text) => text) ?? '',
      eventId: eventId ?? usualEvent.id,
      areaId: areaOfRow(cells, areas)?.id,
      typeId,
      occurredAt,
      position: positionOf(cells),
      altitude: cells.parsed('altitude', parseMetres),
      priority: cells.choice('priority', NAMES.priority) ?? 'medium',
      reference: cells.text('reference') || (code ? '' : cells.text('code')),
    })
    checkIncident(fields, jurisdiction, now, areas, incidents)
    // Old records are kept as they were written.
    const conflict = placeConflict(fields, areas)
    if (conflict) cells.warnings.push(conflict)
    const state = cells.choice('state', NAMES.state) ?? 'entered'

    // An exercise's record stays one, and a real one stays real, whatever the station's mode.
    const exercise = code ? code.startsWith('SIM-') : profile.mode === 'exercise'
    const importKey = code ?? fingerprint(fields, exercise)
    const earlier = rowsOf.get(importKey)
    if (earlier !== undefined) cells.warnings.push({ code: 'row.repeated', params: { row: earlier } })
    if (
      earlier !== undefined ||
      store.get('SELECT 1 FROM incidents WHERE import_key = ? OR code = ?', importKey, importKey)
    )
      return 'unchanged'
    rowsOf.set(importKey, cells.row)
    return { id: uuid(), code, exercise, state, importKey, fields }
  })
  // Rows that bring a code go first, so that none finds its own already given to a row without one.
  plan.changes.sort((a, b) => Number(a.code === undefined) - Number(b.code === undefined))
  return plan
}

/** 03/04/2024 is read day first, as the region writes it, unless the file itself shows that it is not so written. */
function judgeDateOrder({ rows }: Table, plan: ImportPlan<NewIncident>): void {
  const first = (order: ReturnType<typeof dateOrder>): (typeof rows)[number] | undefined =>
    rows.find(({ values }) => dateOrder(values.date ?? '') === order)
  if (first('day-first')) return
  const [monthFirst, either] = [first('month-first'), first('either')]
  if (monthFirst) throw new Refusal('table.monthFirst', { row: monthFirst.row, value: monthFirst.values.date ?? '' })
  if (either)
    plan.warnings.push({
      row: 0,
      reason: { code: 'table.assumedDayFirst', params: { value: either.values.date ?? '' } },
    })
}

function positionOf(cells: Cells): Position | null {
  const lat = cells.parsed('latitude', (text) => parseDegrees(text, 'lat'))
  const lon = cells.parsed('longitude', (text) => parseDegrees(text, 'lon'))
  if (lat === null && lon === null) return cells.parsed('position', parsePosition)
  if (lat === null || lon === null)
    throw new Refusal('row.missing', { column: cells.title(lat === null ? 'latitude' : 'longitude') })
  // Some systems write an unknown position as zeros.
  return lat === 0 && lon === 0 ? null : [lon, lat]
}

/** A spreadsheet's date whose format was lost: days since 30 December 1899. */
function serialDate(days: string): string {
  return cellText(new Date(Date.UTC(1899, 11, 30) + Number(days.replace(',', '.')) * DAY))
}

/** Nobody gives an altitude to the millimetre, so three digits after the mark are thousands. */
function parseMetres(text: string): number | undefined {
  const bare = text.replace(/ ?m(snm)?\.?$/i, '')
  const ungrouped = bare.replace(/^(\d)[., ](?=\d{3}[.,]\d)/, '$1')
  return parseCount(bare) ?? (/^-?\d+([.,]\d+)?$/.test(ungrouped) ? Number(ungrouped.replace(',', '.')) : undefined)
}

/** What was reported, leaving out what changes as it is worked on. */
function fingerprint(
  { areaId, typeId, occurredAt, position, reference, phone, address, description }: IncidentFields,
  exercise: boolean,
): string {
  const texts = [reference, phone, address, description].map(foldWords)
  return createHash('sha256')
    .update(JSON.stringify([exercise, areaId, typeId, occurredAt, position, ...texts]))
    .digest('base64url')
    .slice(0, 22)
}
