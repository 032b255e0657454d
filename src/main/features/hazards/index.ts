export { Layers } from './layers.ts'
export { hazardMigrations } from './migrations.ts'
export { Overlays } from './overlays.ts'
export { hazardsRouter } from './router.ts'
