export { webhookChannel } from './channel.ts'
