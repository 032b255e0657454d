export { feedChannel, type Site } from './channel.ts'
export { Feeds } from './feeds.ts'
export { feedMigrations } from './migrations.ts'
