export { DutyLog } from './duty-log.ts'
export { shiftMigrations } from './migrations.ts'
export { shiftsRouter } from './router.ts'
