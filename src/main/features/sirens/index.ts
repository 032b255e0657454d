export { sirenChannel } from './channel.ts'
