export { televisionChannel } from './channel.ts'
export { extractCarousel } from './extract.ts'
export { televisionMigrations } from './migrations.ts'
