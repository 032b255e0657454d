export { sourceMigrations } from './migrations.ts'
export { Poller, type Reader, type Visit } from './poller.ts'
export { sourcesRouter } from './router.ts'
export { Sources } from './sources.ts'
