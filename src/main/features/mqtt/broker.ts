import type { MqttClient } from 'mqtt'
import type { MqttSettings } from '../../../shared/channels/mqtt.ts'
import { SECOND } from '../../../shared/time.ts'
import { networkCause } from '../../platform/network-errors.ts'
import { DeviceFailure } from '../../platform/outbox/channel.ts'

const CONNECT_MS = 8 * SECOND
const LIMIT_MS = 60 * SECOND

/**
 * A connection for one piece of work. A lasting one would resend from the library's own queue what has been withdrawn.
 * It speaks MQTT 5, because in 3.1.1 a broker acknowledges even what it refuses.
 */
export async function withBroker<Result>(
  { host, port, tls, userName, password }: MqttSettings,
  signal: AbortSignal,
  work: (client: MqttClient) => Promise<Result>,
): Promise<Result> {
  const { default: mqtt } = await import('mqtt')
  signal.throwIfAborted()
  const client = mqtt.connect({
    protocol: tls ? 'mqtts' : 'mqtt',
    host,
    port,
    protocolVersion: 5,
    reconnectPeriod: 0,
    connectTimeout: CONNECT_MS,
    ...(userName && { username: userName, password }),
  })
  const stop = AbortSignal.any([signal, AbortSignal.timeout(LIMIT_MS)])
  try {
    const result = await new Promise<Result>((resolve, reject) => {
      stop.addEventListener('abort', () => reject(new Error('timeout')), { once: true })
      client.on('error', reject).once('close', () => reject(new Error('closed')))
      client.once('connect', () => void work(client).then(resolve, reject))
    })
    client.end()
    return result
  } catch (error) {
    client.end(true)
    const { code, message } = error as { code?: unknown; message: string }
    // The broker's own reasons are numbers, and a socket's are names.
    if (typeof code === 'number') throw new DeviceFailure({ code: 'mqtt.refused', raw: message })
    throw new DeviceFailure(networkCause(error, `${host}:${port}`))
  }
}
