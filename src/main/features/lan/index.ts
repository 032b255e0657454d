export { Lan } from './lan.ts'
export type { Listener, Place } from './listener.ts'
export { lanRouter } from './router.ts'
