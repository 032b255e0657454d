import { connect } from 'node:net'
import type { Duplex } from 'node:stream'
import type { MessageCode } from '../../../shared/messages/index.ts'
import { serialName, type LinkSettings } from '../../../shared/outputs.ts'

const CONNECT_TIMEOUT_MS = 5000
const KEEP_ALIVE_MS = 10_000

export interface Transport {
  stream: Duplex
  /** Rejects when the far end is gone although the stream has not said so. */
  probe(): Promise<unknown>
  close(): Promise<void>
}

export function openTransport(settings: LinkSettings, signal: AbortSignal): Promise<Transport> {
  return settings.kind === 'tcp' ? openTcp(settings, signal) : openSerial(settings)
}

function openTcp({ host, port }: LinkSettings & { kind: 'tcp' }, signal: AbortSignal): Promise<Transport> {
  return new Promise((resolve, reject) => {
    const socket = connect({
      host,
      port,
      noDelay: true,
      keepAlive: true,
      keepAliveInitialDelay: KEEP_ALIVE_MS,
      timeout: CONNECT_TIMEOUT_MS,
    })
    const giveUp = (): void => void socket.destroy(new Error('The connection was not made'))
    signal.addEventListener('abort', giveUp)
    socket.once('timeout', giveUp).once('error', reject)
    socket.once('close', () => signal.removeEventListener('abort', giveUp))
    socket.once('connect', () => {
      socket.setTimeout(0)
      signal.removeEventListener('abort', giveUp)
      // TCP's own keep-alive is the probe.
      resolve({ stream: socket, probe: () => Promise.resolve(), close: () => Promise.resolve(void socket.destroy()) })
    })
  })
}

async function openSerial({ path, baudRate, rtscts }: LinkSettings & { kind: 'serial' }): Promise<Transport> {
  const { SerialPort } = await import('serialport')
  const port = new SerialPort({ path: serialName(path), baudRate, rtscts, autoOpen: false })
  await new Promise<void>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve())))
  return {
    stream: port,
    // A port unplugged while data flows raises no event. This call fails then, and puts nothing on the wire.
    probe: () => port.port?.getBaudRate() ?? Promise.reject(new Error('The port is closed')),
    close: () => new Promise((resolve) => port.close(() => resolve())),
  }
}

export function explainOpenFailure(settings: LinkSettings, error: unknown): MessageCode {
  if (settings.kind === 'tcp')
    return (error as NodeJS.ErrnoException).code === 'ECONNREFUSED' ? 'link.refused' : 'link.unreachable'
  // serialport's errors carry no code.
  return /no such file|not found/i.test(String(error)) ? 'link.noSuchPort' : 'link.portBusy'
}

/** Empty where the system cannot list its ports; a path can always be typed. */
export async function listSerialPorts(): Promise<string[]> {
  try {
    const { SerialPort } = await import('serialport')
    return (await SerialPort.list()).map(({ path }) => path)
  } catch {
    return []
  }
}
