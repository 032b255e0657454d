export { profileMigrations } from './migrations.ts'
export { Profile, readProfile } from './profile.ts'
export { profileRouter } from './router.ts'
