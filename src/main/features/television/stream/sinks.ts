import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { mkdir, open, rename, stat, type FileHandle } from 'node:fs/promises'
import { isIPv6 } from 'node:net'
import { dirname } from 'node:path'
import { BROADCAST_PACKET_SIZE } from '../../../../protocols/isdb/broadcast-stream.ts'
import { transmissionOf, type Multiplex } from '../../../../protocols/isdb/multiplex.ts'
import { PACKET_SIZE, SYNC_BYTE } from '../../../../protocols/isdb/packetiser.ts'
import { RtpSender } from '../../../../protocols/isdb/rtp.ts'
import { isTransmitter, type TelevisionSettings } from '../../../../shared/channels/television.ts'
import type { Message } from '../../../../shared/messages/index.ts'
import { loadRadio, type Emission } from '../../modem/index.ts'
import { isMulticast } from './inputs.ts'

export type Destination = Exclude<TelevisionSettings['destination'], { kind: 'inserter' }>

export interface Sink {
  /** Resolves with the bytes as they left: read back from the disk, or as the network took them. */
  write(packets: Buffer, packetSize: number): Promise<Buffer>
  close(): Promise<void>
  /** Of our own modulator, which takes one frame at a time and sets the pace. */
  radio?: { readonly trouble: Message | null; emission(): Emission }
}

const PACKETS_PER_DATAGRAM = 7
/** Enough routers for a broadcaster's own network. */
const MULTICAST_HOPS = 8
const MAX_FILE_BYTES = 256 * 1024 * 1024

export function addressOf(destination: TelevisionSettings['destination']): string {
  if (destination.kind === 'pluto') return `pluto ${destination.uri}`
  if (destination.kind === 'simulated') return `127.0.0.1:${destination.port}`
  return destination.kind === 'file'
    ? destination.path
    : `${destination.kind}://${destination.host}:${destination.port}`
}

export function detailOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? (error instanceof Error ? error.message : String(error))
}

export async function openSink(destination: Destination, multiplex: Multiplex, signal: AbortSignal): Promise<Sink> {
  if (destination.kind === 'file') return openFile(destination.path)
  if (!isTransmitter(destination)) return openUdp(destination, multiplex.format !== 'variable')
  const { Radio } = await loadRadio()
  const radio = await Radio.open(destination, transmissionOf(multiplex), multiplex.physicalChannel, signal)
  return { radio, write: (frame) => radio.send(frame).then(() => frame), close: () => radio.close() }
}

/** Connected, so that a host which answers "nobody is listening" shows as a fault. With `fillsDatagrams`, packets wait until there are seven. */
async function openUdp(
  { kind, host, port }: Extract<Destination, { host: string }>,
  fillsDatagrams: boolean,
): Promise<Sink> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4')
  let fault: Error | undefined
  socket.on('error', (error) => (fault = error))
  try {
    socket.connect(port, host)
    await once(socket, 'connect')
    if (isMulticast(host)) socket.setMulticastTTL(MULTICAST_HOPS)
  } catch (error) {
    socket.close()
    throw error
  }
  const rtp = kind === 'rtp' ? new RtpSender() : undefined
  const send = (packets: Buffer): Promise<void> =>
    new Promise((resolve, reject) =>
      socket.send(rtp?.wrap(packets, performance.now()) ?? packets, (error) => (error ? reject(error) : resolve())),
    )
  let held = Buffer.alloc(0)
  return {
    async write(packets, packetSize) {
      if (fault) throw fault
      const size = PACKETS_PER_DATAGRAM * packetSize
      const all = Buffer.concat([held.length % packetSize === 0 ? held : Buffer.alloc(0), packets])
      const leaving = all.subarray(0, all.length - (fillsDatagrams ? all.length % size : 0))
      held = all.subarray(leaving.length)
      await Promise.all(
        Array.from({ length: Math.ceil(leaving.length / size) }, (_, index) =>
          send(leaving.subarray(index * size, (index + 1) * size)),
        ),
      )
      return leaving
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
  const { buffer, bytesRead } = await file.read(
    Buffer.alloc(3 * BROADCAST_PACKET_SIZE, SYNC_BYTE),
    0,
    3 * BROADCAST_PACKET_SIZE,
    0,
  )
  const packetSize = [PACKET_SIZE, BROADCAST_PACKET_SIZE].find((size) =>
    [0, size, 2 * size].every((at) => buffer[at] === SYNC_BYTE),
  )
  if (!packetSize || (bytesRead > 0 && bytesRead < PACKET_SIZE)) {
    await file.close()
    throw new Error('it holds something other than a transport stream')
  }
  // Writing resumes over any packet that a crash cut short.
  const size = existing?.size ?? 0
  return { file, size: size - (size % packetSize) }
}
