import { v7 as uuid } from 'uuid'
import { composeReport } from '../../src/main/features/reports/compose.ts'
import type { Store } from '../../src/main/platform/store/store.ts'
import {
  BLANK_DAMAGE,
  BLANK_PERSON,
  type DamageFields,
  type Figure,
  type Person,
} from '../../src/shared/damage/records.ts'
import type { Cell, Report } from '../../src/shared/reports/document.ts'
import type { Filter, ReportName } from '../../src/shared/reports/request.ts'
import { BLANK_SHELTER, type CensusFields, type ShelterFields } from '../../src/shared/shelters/records.ts'
import type { Client } from './client.ts'
import { present } from './files.ts'
import { APANECA } from './incidents.ts'

export function person(fields: Partial<Person> = {}): Person {
  return { ...BLANK_PERSON, id: uuid(), ...fields }
}

export function damage(damageTypeId: string, quantity: Figure, fields: Partial<DamageFields> = {}) {
  return { ...BLANK_DAMAGE, damageTypeId, quantity, at: Date.now(), ...fields }
}

/** As an operator who sees the present figures would. Returns the new assessment's id. */
export async function assess(client: Client, incidentId: string, ...figure: Parameters<typeof damage>) {
  const fields = damage(...figure)
  const seen = (await client.damage.ofIncident.query({ incidentId })).find(
    ({ state, fields: { damageTypeId, areaId, site } }) =>
      state === 'current' && damageTypeId === fields.damageTypeId && areaId === fields.areaId && site === fields.site,
  )
  const id = uuid()
  await client.damage.assess.mutate({ ...fields, id, incidentId, seenId: seen?.id ?? null })
  return id
}

export function shelter(fields: Partial<ShelterFields> = {}): ShelterFields {
  return { ...BLANK_SHELTER, name: 'Centro Escolar', type: 'school', areaId: APANECA, capacity: 100, ...fields }
}

export function census(unsorted: number, fields: Partial<CensusFields> = {}): CensusFields {
  return { at: Date.now(), families: null, groups: [], unsorted, ...fields }
}

/** Opened a day ago. */
export async function openShelter(client: Client, fields: Partial<ShelterFields> = {}, people?: number) {
  const { id } = await client.shelters.save.mutate(shelter(fields))
  await client.shelters.open.mutate({ id, eventId: 'daily', openedAt: Date.now() - 86_400_000 })
  const ids = { id, stayId: present((await client.shelters.view.query({ id })).stays[0]).id }
  if (people !== undefined) await client.shelters.count.mutate({ ...census(people), ...ids })
  return ids
}

/** In English, and in this thread, which saves starting a worker for each. */
export function reportOf(
  store: Store,
  name: ReportName,
  filter: Filter = {},
  jurisdiction: string | null = null,
  exercise = false,
) {
  const request = { name, filter, exercise, language: 'en' } as const
  return composeReport(store, { request, jurisdiction, now: Date.now(), rows: { limit: Infinity, beyond: 'refuse' } })
}

/** The headline figures, by label. */
export function figuresIn({ sections }: Report): Record<string, Cell> {
  const figures = sections.flatMap((section) => (section.kind === 'figures' ? section.figures : []))
  return Object.fromEntries(figures.map(({ label, value }) => [label, value]))
}

export function tablesIn({ sections }: Report) {
  return sections.filter((section) => section.kind === 'table')
}

/** A table's rows, each by its columns' titles. */
export function rowsIn(report: Report, title = ''): Record<string, Cell | undefined>[] {
  const { columns, rows } = present(tablesIn(report).find((table) => table.title.startsWith(title)))
  return rows.map(({ cells }) => Object.fromEntries(columns.map((column, index) => [column.title, cells[index]])))
}

export function textOf(cells: (Cell | undefined)[], separator = ' '): string {
  return cells.map((cell) => (cell && typeof cell === 'object' ? JSON.stringify(cell) : cell)).join(separator)
}
