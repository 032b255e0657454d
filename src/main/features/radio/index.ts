export { radioChannel } from './channel.ts'
