export { Areas } from './areas.ts'
export { overlaps } from './overlap.ts'
export { areasRouter } from './router.ts'
