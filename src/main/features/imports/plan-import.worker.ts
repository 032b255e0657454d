import { readFileSync, statSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { isWithin } from '../../../shared/areas.ts'
import type { ImportKind, ImportOptions, ImportReport, RowRemark } from '../../../shared/imports.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { MEGABYTE, UPLOADS } from '../../../shared/uploads.ts'
import { readOpenStore, type Store } from '../../platform/store/store.ts'
import type { ImportContext, ImportPlan } from '../../platform/tables/importer.ts'
import type { Table } from '../../platform/tables/table.ts'
import { answer } from '../../platform/worker.ts'
import { Areas, loadAreaImport } from '../areas/index.ts'
import { damageTypes, loadDamageImport } from '../damage/index.ts'
import { loadContactImport } from '../directory/index.ts'
import { loadIncidentImport } from '../incidents/index.ts'
import { readProfile } from '../profile/index.ts'
import { loadRadioImport } from '../radio/index.ts'
import { loadShelterImport } from '../shelters/index.ts'

export interface PlanRequest extends Omit<ImportContext, 'store'> {
  folder: string
  kind: ImportKind
  path: string
  /** Where to write the changes, one per line. A preview gives none. */
  stagePath?: string
  mostWarnings?: number
}

interface Importer {
  read(bytes: Uint8Array, options: ImportOptions): Promise<Table>
  plan(table: Table, context: ImportContext): ImportPlan<unknown>
}

const IMPORTERS: Record<ImportKind, (folder: string) => Promise<Importer>> = {
  areas: () => loadAreaImport().then(({ readAreaTable, planAreas }) => ({ read: readAreaTable, plan: planAreas })),
  incidents: () =>
    loadIncidentImport().then(({ readIncidentTable, planIncidents }) => ({
      read: readIncidentTable,
      plan: planIncidents,
    })),
  contacts: () =>
    loadContactImport().then(({ readContactTable, planContacts }) => ({ read: readContactTable, plan: planContacts })),
  radios: () =>
    loadRadioImport().then(({ readRadioTable, planRadios }) => ({ read: readRadioTable, plan: planRadios })),
  shelters: () =>
    loadShelterImport().then(({ readShelterTable, planShelters }) => ({ read: readShelterTable, plan: planShelters })),
  async damage(folder) {
    const { readDamageTable, planDamage } = await loadDamageImport()
    const types = readOpenStore(folder, (store) => damageTypes(store).all())
    return { read: (bytes, options) => readDamageTable(bytes, options, types), plan: planDamage }
  },
}

const SAMPLE_ROWS = 5

await answer(async (request: PlanRequest): Promise<ImportReport> => {
  const { folder, kind, path, stagePath, mostWarnings = Infinity, ...context } = request
  const { megabytes } = UPLOADS[kind === 'areas' ? 'boundaries' : 'table']
  if (statSync(path).size > megabytes * MEGABYTE) throw new Refusal('file.tooLarge', { megabytes })
  const importer = await IMPORTERS[kind](folder)
  const table = await importer.read(readFileSync(path), context.options)
  const seen = {
    sheets: table.sheets,
    columns: table.columns,
    mapping: table.mapping,
    sample: table.rows.slice(0, SAMPLE_ROWS).map(({ row, values }) => ({ row, values })),
    read: table.rows.length,
  }

  let plan: ImportPlan<unknown>
  try {
    plan = readOpenStore(folder, (store) =>
      importer.plan(table, { ...context, store, jurisdiction: reachOf(store, request) }),
    )
  } catch (error) {
    // The columns are still returned, so that the user can say which is which.
    if (!(error instanceof Refusal)) throw error
    return { ...seen, obstacle: error.reason, imported: 0, unchanged: 0, rejected: [], warnings: [], totals: {} }
  }
  const { changes, imported, unchanged, rejected, warnings, totals } = plan
  if (stagePath !== undefined) await writeFile(stagePath, inBlocks(changes), { flush: true })
  return { ...seen, obstacle: null, imported, unchanged, rejected, warnings: atMost(mostWarnings, warnings), totals }
})

/** A station with a territory records nothing outside it, whoever imports. Its fleet is its own. */
function reachOf(store: Store, { kind, jurisdiction }: PlanRequest): string | null {
  const territory = readProfile(store)?.jurisdiction ?? null
  if (kind === 'radios' || territory === null) return jurisdiction
  return jurisdiction === null || isWithin(new Areas(store).get(territory).path, jurisdiction)
    ? territory
    : jurisdiction
}

function atMost(limit: number, warnings: RowRemark[]): RowRemark[] {
  const total = warnings.length - limit
  return total > 0
    ? [{ row: 0, reason: { code: 'table.moreWarnings', params: { total } } }, ...warnings.slice(0, limit)]
    : warnings
}

function* inBlocks(changes: unknown[]): Generator<string> {
  for (let start = 0; start < changes.length; start += 200)
    yield changes
      .slice(start, start + 200)
      .map((change) => `${JSON.stringify(change)}\n`)
      .join('')
}
