export { Alarms } from './alarms.ts'
export { alarmMigrations } from './migrations.ts'
export { alarmsRouter } from './router.ts'
