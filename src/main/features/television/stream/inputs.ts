import { createSocket } from 'node:dgram'
import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { isIPv6 } from 'node:net'
import { PacketFinder } from '../../../../protocols/isdb/packet-finder.ts'
import { StreamClock } from '../../../../protocols/isdb/stream-clock.ts'
import { hasPcr, pidAt } from '../../../../protocols/isdb/timestamps.ts'
import { rtpPayload } from '../../../../protocols/isdb/rtp.ts'

export type InputSettings = { kind: 'relay-file'; path: string } | { kind: 'relay-udp'; host: string; port: number }

/** A broadcaster's own stream. */
export interface Input {
  /** What has come, or is due, by an instant in milliseconds. It throws when the input is broken. */
  take(now: number): Buffer
  close(): void
}

const CHUNK_BYTES = 7 * 188
/** Over a second of the fastest stream. */
const MOST_BYTES = 6 * 1024 * 1024

export function openInput(settings: InputSettings): Input {
  return settings.kind === 'relay-udp' ? listen(settings.host, settings.port) : playFile(settings.path, true)
}

export function isMulticast(host: string): boolean {
  return /^(22[4-9]|23\d)\.\d|^ff[\da-f]{2}:/i.test(host)
}

function listen(host: string, port: number): Input {
  const isGroup = isMulticast(host)
  const socket = createSocket({ type: isIPv6(host) ? 'udp6' : 'udp4', reuseAddr: isGroup, recvBufferSize: MOST_BYTES })
  let waiting: Buffer[] = []
  let fault: Error | undefined
  socket.on('error', (error) => (fault = error))
  socket.on('message', (datagram) => waiting.length < MOST_BYTES / CHUNK_BYTES && waiting.push(rtpPayload(datagram)))
  // Windows cannot bind to a group's address, and elsewhere not doing so lets in every group on the port.
  socket.bind(port, isGroup && process.platform === 'win32' ? undefined : host, () => {
    try {
      if (isGroup) socket.addMembership(host)
    } catch (error) {
      fault = error as Error
    }
  })
  return {
    take() {
      if (fault) throw fault
      const taken = Buffer.concat(waiting)
      waiting = []
      return taken
    },
    close: () => void socket.close(),
  }
}

/** At the pace of its own clock references. Without `loops`, it gives nothing once it has ended. */
export function playFile(path: string, loops: boolean): Input {
  if (!statSync(path).isFile()) throw new Error('not a plain file')
  const file = openSync(path, 'r')
  const clock = new StreamClock()
  const finder: PacketFinder = new PacketFinder(
    (stream, at) => hasPcr(stream, at) && clock.note(pidAt(stream, at), stream, at, finder.packets),
  )
  let offset = 0
  let startedAt: number | undefined
  return {
    take(now) {
      const chunks: Buffer[] = []
      for (const due = now - (startedAt ??= now); (clock.timeOf(finder.packets) ?? 0) <= due;) {
        const chunk = Buffer.allocUnsafe(CHUNK_BYTES)
        const length = readSync(file, chunk, 0, CHUNK_BYTES, offset)
        if (length === 0 && !loops) break
        if (chunks.length > MOST_BYTES / CHUNK_BYTES) throw new Error('no clock references')
        offset = length === 0 ? 0 : offset + length
        chunks.push(chunk.subarray(0, length))
        finder.push(chunk.subarray(0, length))
      }
      return Buffer.concat(chunks)
    },
    close: () => closeSync(file),
  }
}
