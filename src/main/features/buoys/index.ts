export { Buoys } from './buoys.ts'
export { watchBuoys } from './conditions.ts'
export { buoyMigrations } from './migrations.ts'
export { coastOf } from './pack.ts'
export { Records, type SeaRecord } from './records.ts'
export { buoysRouter } from './router.ts'
export { Seas } from './seas.ts'
export { Telemetry, type Sighting } from './telemetry.ts'
export { analyse, asKnown, seriesOf, type Analysis } from './trace.ts'

/** Loaded on demand: it brings in the XML parser. */
export function loadRecordFiles(): Promise<typeof import('./files.ts')> {
  return import('./files.ts')
}
