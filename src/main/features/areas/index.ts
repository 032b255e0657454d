export { applyAreaChange, type AreaChange } from './changes.ts'
export { Areas } from './areas.ts'
export { Basemaps } from './basemaps.ts'
export { areaMigrations } from './migrations.ts'
export { overlaps } from './overlap.ts'
export { PLACE_TITLES, PlaceFinder, type RowPlace } from './place-finder.ts'
export { areasRouter } from './router.ts'
export { AREA_TITLES, areaOfRow } from './row-area.ts'

// Loaded on demand: only the import worker needs the readers of boundary files.

export function loadFeatureReader(): Promise<typeof import('./feature-table.ts')> {
  return import('./feature-table.ts')
}
export function loadAreaImport(): Promise<typeof import('./import.ts')> {
  return import('./import.ts')
}
