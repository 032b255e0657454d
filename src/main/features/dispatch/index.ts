export { Dispatcher } from './dispatcher.ts'
export { openIncidentsForRadios } from './field-reports.ts'
export { dispatchMigrations } from './migrations.ts'
export { dispatchRouter } from './router.ts'
