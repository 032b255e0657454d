export { Imports, planImport } from './imports.ts'
export { importMigrations } from './migrations.ts'
export { importsRouter } from './router.ts'
