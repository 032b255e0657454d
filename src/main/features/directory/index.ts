export { Directory, directoryRegisters, type ContactChange } from './directory.ts'
export { Library } from './library.ts'
export { directoryMigrations } from './migrations.ts'
export { directoryRouter } from './router.ts'

/** Loaded on demand: only the import worker needs the table reader. */
export function loadContactImport(): Promise<typeof import('./import.ts')> {
  return import('./import.ts')
}
