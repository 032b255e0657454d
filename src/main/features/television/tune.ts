import { open } from 'node:fs/promises'
import { crc32 } from '../../../protocols/isdb/crc.ts'
import { NO_PID, Receiver } from '../../../protocols/isdb/receiver.ts'
import { Refusal } from '../../../shared/messages/index.ts'

const CHUNK_BYTES = 1024 * 1024

/** Plays a whole file to a receiver: a transport stream, or sections or PES packets saved back to back. */
export async function tuneTo(path: string): Promise<Receiver> {
  await using file = await open(path)
  const receiver = new Receiver()
  const read = async (into: Buffer): Promise<Buffer> => into.subarray(0, (await file.read(into)).bytesRead)
  let [chunk, spare]: [Buffer, Buffer] = [await read(Buffer.allocUnsafe(CHUNK_BYTES)), Buffer.allocUnsafe(CHUNK_BYTES)]
  if (chunk.length === 0) throw new Refusal('file.empty')
  const unit = bareUnitOf(chunk)
  let rest: Buffer = Buffer.alloc(0)
  while (chunk.length > 0) {
    // The disk works on the next piece while this one is decoded.
    const next = read(spare)
    if (unit) rest = readBare(Buffer.concat([rest, chunk]), unit, receiver)
    else receiver.push(chunk)
    spare = Buffer.from(chunk.buffer, chunk.byteOffset, CHUNK_BYTES)
    chunk = await next
  }
  receiver.end()
  if (!unit && receiver.packets === 0) throw new Refusal('tv.notStream')
  return receiver
}

const sectionSize = (bytes: Buffer): number => 3 + (bytes.readUInt16BE(1) & 0xfff)

function bareUnitOf(start: Buffer): 'section' | 'pes' | undefined {
  if (start.length < 8) return undefined
  if (start.readUInt32BE(0) === 0x1bf) return 'pes'
  const size = sectionSize(start)
  return size >= 12 && size <= start.length && crc32(start.subarray(0, size)) === 0 ? 'section' : undefined
}

/** Returns what is left of a unit that is not whole yet. */
function readBare(bytes: Buffer, unit: 'section' | 'pes', receiver: Receiver): Buffer {
  let rest = bytes
  while (rest.length >= 6) {
    const size = unit === 'pes' ? 6 + rest.readUInt16BE(4) : sectionSize(rest)
    if (size > rest.length) break
    receiver[unit](NO_PID, rest.subarray(0, size))
    rest = rest.subarray(size)
  }
  return rest
}
