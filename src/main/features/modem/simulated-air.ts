import { once } from 'node:events'
import { createServer, type Socket } from 'node:net'
import type { Readable } from 'node:stream'
import { SIGNAL_RMS } from '../../../protocols/modem/modulator.ts'
import { hertzOf, SAMPLE_BYTES, type Rate } from '../../../protocols/modem/formats.ts'

const SEGMENT_HZ = 3e6 / 7
/** A listener that takes nothing for this long is dropped. */
const DEAF_MS = 3000

/** What the transmitting flowgraph needs to know to add noise in proportion. */
export function signalFigures(rate: Rate): { hertz: number; signalHz: number; signalRms: number } {
  return { hertz: hertzOf(rate), signalHz: (rate === '64/63' ? 1 : 13) * SEGMENT_HZ, signalRms: SIGNAL_RMS }
}

/** Serves samples on this computer. A slow listener slows the air down, so a busy machine loses none. Returns the way to stop. */
export async function serveSamples(port: number, samples: Readable): Promise<() => void> {
  const listeners = new Set<Socket>()
  const server = createServer((socket) => {
    listeners.add(socket)
    socket.on('error', () => socket.destroy()).on('close', () => listeners.delete(socket))
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  let rest: Buffer = Buffer.alloc(0)
  const pass = (socket: Socket, bytes: Buffer): Promise<void> =>
    new Promise((resolve) => {
      const timer = setTimeout(() => socket.destroy(), DEAF_MS)
      socket.write(bytes, () => {
        clearTimeout(timer)
        resolve()
      })
    })
  samples.on('data', (chunk: Buffer) => {
    // Whole samples only, since a listener may join between any two chunks.
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk
    const whole = bytes.length - (bytes.length % SAMPLE_BYTES.ci16_le)
    rest = bytes.subarray(whole)
    samples.pause()
    void Promise.all([...listeners].map((socket) => pass(socket, bytes.subarray(0, whole)))).then(() =>
      samples.resume(),
    )
  })
  return () => {
    server.close()
    for (const socket of listeners) socket.destroy()
  }
}
