export { mailChannel } from './channel.ts'
