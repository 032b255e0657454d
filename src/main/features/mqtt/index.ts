export { mqttChannel } from './channel.ts'
