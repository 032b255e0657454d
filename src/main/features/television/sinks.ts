import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { mkdir, open, rename, stat, type FileHandle } from 'node:fs/promises'
import { isIPv6 } from 'node:net'
import { dirname } from 'node:path'
import { PACKET_SIZE, SYNC_BYTE } from '../../../protocols/isdb/packetiser.ts'
import type { TelevisionSettings } from '../../../shared/channels/television.ts'

export type Destination = TelevisionSettings['destination']

export interface Sink {
  /** Resolves with the bytes as they left: read back from the disk, or as the network took them. */
  write(packets: Buffer): Promise<Buffer>
  close(): Promise<void>
}

const PACKETS_PER_DATAGRAM = 7
const MAX_FILE_BYTES = 256 * 1024 * 1024

export function addressOf(destination: Destination): string {
  return destination.kind === 'udp' ? `udp://${destination.host}:${destination.port}` : destination.path
}

export function openSink(destination: Destination): Promise<Sink> {
  return destination.kind === 'udp' ? openUdp(destination.host, destination.port) : openFile(destination.path)
}

/** Connected, so that a host which answers "nobody is listening" shows as a fault. */
async function openUdp(host: string, port: number): Promise<Sink> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4')
  let fault: Error | undefined
  socket.on('error', (error) => (fault = error))
  try {
    socket.connect(port, host)
    await once(socket, 'connect')
  } catch (error) {
    socket.close()
    throw error
  }
  const send = (datagram: Buffer): Promise<void> =>
    new Promise((resolve, reject) => socket.send(datagram, (error) => (error ? reject(error) : resolve())))
  return {
    async write(packets) {
      if (fault) throw fault
      const size = PACKETS_PER_DATAGRAM * PACKET_SIZE
      await Promise.all(
        Array.from({ length: Math.ceil(packets.length / size) }, (_, index) =>
          send(packets.subarray(index * size, (index + 1) * size)),
        ),
      )
      return packets
    },
    close: () => new Promise((resolve) => socket.close(resolve)),
  }
}

/** Appends. A full file is renamed NAME.1.ts, replacing the one before, so a long alert cannot fill the disk. */
async function openFile(path: string): Promise<Sink> {
  let { file, size } = await openStream(path)
  return {
    async write(packets) {
      if (size > MAX_FILE_BYTES) {
        await file.close()
        await rename(path, path.replace(/\.ts$/i, '.1.ts'))
        ;({ file, size } = await openStream(path))
      }
      const { bytesWritten } = await file.write(packets, 0, packets.length, size)
      const { buffer, bytesRead } = await file.read(Buffer.alloc(packets.length), 0, packets.length, size)
      if (bytesWritten !== packets.length || (await file.stat()).nlink === 0)
        throw new Error('the file is full or was removed')
      size += bytesWritten
      return buffer.subarray(0, bytesRead)
    },
    close: () => file.close(),
  }
}

async function openStream(path: string): Promise<{ file: FileHandle; size: number }> {
  await mkdir(dirname(path), { recursive: true })
  const existing = await stat(path).catch(() => undefined)
  if (existing && !existing.isFile()) throw new Error('not a plain file')
  const file = await open(path, existing ? 'r+' : 'w+')
  const { buffer, bytesRead } = await file.read(Buffer.alloc(PACKET_SIZE + 1, SYNC_BYTE), 0, PACKET_SIZE + 1, 0)
  if (bytesRead > 0 && (bytesRead < PACKET_SIZE || buffer[0] !== SYNC_BYTE || buffer[PACKET_SIZE] !== SYNC_BYTE)) {
    await file.close()
    throw new Error('it holds something other than a transport stream')
  }
  // Writing resumes over any packet that a crash cut short.
  const size = existing?.size ?? 0
  return { file, size: size - (size % PACKET_SIZE) }
}
