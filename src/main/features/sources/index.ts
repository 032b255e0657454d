export { sourceMigrations } from './migrations.ts'
export { Poller, type Reader } from './poller.ts'
export { sourcesRouter } from './router.ts'
export { Sources } from './sources.ts'
