export { radioChannel } from './channel.ts'
export { sendConfirmed } from './confirmed-text.ts'
export type { FleetChange } from './fleet.ts'
export { Gateway } from './gateway.ts'
export { radioMigrations } from './migrations.ts'
export { fleetRouter, radioRouter } from './router.ts'
export type { Incoming } from './services.ts'
export { Terminal, type Heard } from './terminal.ts'

/** Loaded on demand: only the import worker needs the table reader. */
export function loadRadioImport(): Promise<typeof import('./import.ts')> {
  return import('./import.ts')
}
