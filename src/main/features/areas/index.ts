export { applyAreaChange, type AreaChange } from './changes.ts'
export { Areas, depth } from './areas.ts'
export { Basemaps } from './basemaps.ts'
export { areaMigrations } from './migrations.ts'
export { coveringOutline } from './outline.ts'
export { overlaps } from './overlap.ts'
export { packOf } from './pack.ts'
export { outlinesInFile } from './outlines-in-file.ts'
export { PLACE_TITLES, PlaceFinder, type RowPlace } from './place-finder.ts'
export { areasRouter } from './router.ts'
export { AREA_TITLES, areaOfRow } from './row-area.ts'
export { areaSharing, placeOfArea } from './sharing.ts'

// Loaded on demand: only workers need the readers of boundary files.

export function loadFeatureReader(): Promise<typeof import('./feature-table.ts')> {
  return import('./feature-table.ts')
}
export function loadShapeReader(): Promise<typeof import('./shape-files.ts')> {
  return import('./shape-files.ts')
}
export function loadAreaImport(): Promise<typeof import('./import.ts')> {
  return import('./import.ts')
}
