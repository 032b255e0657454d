export { Desk } from './desk.ts'
export { IncidentLists } from './lists.ts'
export { incidentMigrations } from './migrations.ts'
export { Incidents, type NewIncident } from './records.ts'
export { incidentsRouter } from './router.ts'
export { watchUnanswered } from './unanswered.ts'
export { IncidentViews } from './views.ts'

/** Loaded on demand: only the import worker needs the table reader. */
export function loadIncidentImport(): Promise<typeof import('./import.ts')> {
  return import('./import.ts')
}
