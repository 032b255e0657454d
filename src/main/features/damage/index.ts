export { Assessments } from './assessments.ts'
export { DamageFigures, type DamageLine, type DamageScope } from './figures.ts'
export type { DamageChange } from './import/changes.ts'
export { damageMigrations } from './migrations.ts'
export { damageOf, damageTypes, shippedDamageTypes } from './records.ts'
export { damageRouter } from './router.ts'
export { damageSharing } from './sharing.ts'

/** Loaded on demand: only the import worker needs the table reader. */
export function loadDamageImport(): Promise<typeof import('./import/plan.ts')> {
  return import('./import/plan.ts')
}
