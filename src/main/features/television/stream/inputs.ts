import { createSocket } from 'node:dgram'
import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { isIPv6 } from 'node:net'
import { PacketFinder } from '../../../../protocols/isdb/packet-finder.ts'
import { Splicer } from '../../../../protocols/isdb/splicer.ts'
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
  const splicer = new Splicer()
  let packets: Buffer[] = []
  const finder: PacketFinder = new PacketFinder((stream, at, size) => {
    const packet = Buffer.from(stream.subarray(at, at + size))
    if (hasPcr(packet, 0)) clock.note(pidAt(packet, 0), packet, 0, finder.packets)
    splicer.pass(packet)
    packets.push(packet)
  })
  const chunk = Buffer.alloc(CHUNK_BYTES)
  let offset = 0
  let startedAt: number | undefined
  return {
    take(now) {
      const due = now - (startedAt ??= now)
      packets = []
      for (let reads = 0; (clock.timeOf(finder.packets) ?? 0) <= due; reads++) {
        const length = readSync(file, chunk, 0, CHUNK_BYTES, offset)
        if (reads > MOST_BYTES / CHUNK_BYTES) throw new Error('no clock references')
        finder.push(chunk.subarray(0, length))
        offset += length
        if (length > 0) continue
        finder.end()
        if (!loops) break
        offset = 0
        splicer.splice()
      }
      return Buffer.concat(packets)
    },
    close: () => closeSync(file),
  }
}
