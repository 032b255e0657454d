export { coverageRouter } from './router.ts'
