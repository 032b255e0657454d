export { ShelterDesk, type ShelterChange } from './desk.ts'
export { Exposure } from './exposure.ts'
export { shelterMigrations } from './migrations.ts'
export { Shelters, type Shelter, type ShelterSummary, type Stay } from './records.ts'
export { sheltersRouter } from './router.ts'
export { shelterSharing } from './sharing.ts'
export { ShelterViews } from './views.ts'

/** Loaded on demand: only the import worker needs the table reader. */
export function loadShelterImport(): Promise<typeof import('./import/plan.ts')> {
  return import('./import/plan.ts')
}
