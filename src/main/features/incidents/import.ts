import { createHash } from 'node:crypto'
import { v7 as uuid } from 'uuid'
import type { ImportOptions } from '../../../shared/imports.ts'
import { INCIDENT_STATES } from '../../../shared/incidents/lifecycle.ts'
import { incidentFieldsSchema, PRIORITIES, type IncidentFields } from '../../../shared/incidents/records.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { foldWords } from '../../../shared/text.ts'
import { judgeDateOrder, parseCellDate } from '../../platform/tables/dates.ts'
import { parseCount } from '../../../shared/numbers.ts'
import { ImportPlan, type ImportContext } from '../../platform/tables/importer.ts'
import { readTable, type FieldTitles, type Table } from '../../platform/tables/table.ts'
import { AREA_TITLES, areaOfRow, Areas } from '../areas/index.ts'
import { readProfile } from '../profile/index.ts'
import { checkIncident, placeConflict } from './checks.ts'
import { COLUMNS, spellings } from './columns.ts'
import { Incidents, type NewIncident } from './records.ts'
import { RowEvents, typeFinder } from './row-names.ts'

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

export function readIncidentTable(bytes: Uint8Array, options: ImportOptions): Promise<Table> {
  return readTable(bytes, FIELDS, options)
}

export function planIncidents(
  table: Table,
  { store, options, jurisdiction, now }: ImportContext,
): ImportPlan<NewIncident> {
  const plan = new ImportPlan<NewIncident>(table)
  plan.require('type')
  plan.require('date')
  plan.require('area', 'parent', 'subarea', 'areaCode')
  judgeDateOrder(table, 'date', plan)
  const profile = readProfile(store)
  if (!profile) throw new Refusal('station.notSetUp')
  const areas = new Areas(store)
  const incidents = new Incidents(store)
  const findType = typeFinder(incidents)
  const events = new RowEvents(incidents, options.eventId)
  const rowsOf = new Map<string, number>()

  plan.eachRow((cells) => {
    const typeId = findType(cells.required('type'))
    if (typeId === undefined) throw new Refusal('row.unknownType', { value: cells.text('type') })
    const when = `${cells.required('date')} ${cells.text('time')}`.trim()
    const occurredAt = parseCellDate(when, profile.timeZone)
    if (occurredAt === undefined) throw new Refusal('row.badDate', { value: when })
    const code = OUR_CODE.test(cells.text('code')) ? cells.text('code') : undefined
    const fields = cells.checked(incidentFieldsSchema, {
      ...Object.fromEntries(
        ['informantName', 'address', 'landmark', 'description', 'firstAction'].map((field) => [
          field,
          cells.text(field),
        ]),
      ),
      phone: cells.parsed('phone', (text) => text) ?? '',
      eventId: events.ofRow(cells).id,
      areaId: areaOfRow(cells, areas)?.id,
      typeId,
      occurredAt,
      position: cells.position(),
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
