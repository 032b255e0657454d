export { checkPlace, checkTime, placeConflict } from './checks.ts'
export { Desk } from './desk.ts'
export { endedAt, followIncidents } from './entries.ts'
export { IncidentFigures, scopeSql, type Scope, type Sql } from './figures.ts'
export { IncidentLists, openCount, pathRange } from './lists.ts'
export { idOfCopy, Merging, type Carrier } from './merging.ts'
export { INCIDENT_FAMILY, incidentSharing, STANDS_ALONE } from './sharing.ts'
export { incidentMigrations } from './migrations.ts'
export {
  incidentFacts,
  Incidents,
  shippedCatalogue,
  type Imported,
  type Incident,
  type IncidentFacts,
  type Item,
  type NewIncident,
} from './records.ts'
export { incidentsRouter } from './router.ts'
export { RowEvents, typeFinder } from './row-names.ts'
export { watchUnanswered } from './unanswered.ts'
export { IncidentViews } from './views.ts'

/** Loaded on demand: only the import worker needs the table reader. */
export function loadIncidentImport(): Promise<typeof import('./import.ts')> {
  return import('./import.ts')
}
