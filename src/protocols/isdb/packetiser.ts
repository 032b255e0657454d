import { join, u8 } from './bytes.ts'
import { pidAt } from './timestamps.ts'

export const PACKET_SIZE = 188
export const SYNC_BYTE = 0x47
const PAYLOAD_SIZE = PACKET_SIZE - 4

export const NULL_PACKET = join(u8(SYNC_BYTE, 0x1f, 0xff, 0x10), Buffer.alloc(PAYLOAD_SIZE, 0xff))

/** Each PID's continuity counter. */
export class Counters {
  readonly #next = new Uint8Array(0x2000)

  /** A packet with no payload repeats the counter before it. */
  stamp(stream: Buffer, at: number): void {
    const [pid, flags] = [pidAt(stream, at), stream[at + 3] ?? 0]
    const next = this.#next[pid] ?? 0
    stream[at + 3] = (flags & 0xf0) | ((flags & 0x10 ? next : next - 1) & 15)
    if (flags & 0x10) this.#next[pid] = next + 1
  }
}

export function sectionPackets(pid: number, section: Buffer): Buffer {
  const pointerField = u8(0)
  return cut(pid, join(pointerField, section), false)
}

export function pesPackets(pid: number, pes: Buffer): Buffer {
  return cut(pid, pes, true)
}

/** A packet that carries only the programme clock, which is written as it leaves. */
export function pcrPacket(pid: number): Buffer {
  return join(u8(SYNC_BYTE, pid >> 8, pid & 0xff, 0x20, PAYLOAD_SIZE - 1, 0x10), Buffer.alloc(PAYLOAD_SIZE - 2, 0xff))
}

function cut(pid: number, unit: Buffer, padInAdaptationField: boolean): Buffer {
  const count = Math.ceil(unit.length / PAYLOAD_SIZE)
  const packets = Buffer.allocUnsafe(count * PACKET_SIZE).fill(0xff)
  for (let index = 0; index < count; index++) {
    const payload = unit.subarray(index * PAYLOAD_SIZE, (index + 1) * PAYLOAD_SIZE)
    const padding = padInAdaptationField ? PAYLOAD_SIZE - payload.length : 0
    const at = index * PACKET_SIZE
    packets.set([SYNC_BYTE, (index === 0 ? 0x40 : 0) | (pid >> 8), pid & 0xff, padding ? 0x30 : 0x10], at)
    if (padding > 0) packets[at + 4] = padding - 1
    if (padding > 1) packets[at + 5] = 0
    packets.set(payload, at + 4 + padding)
  }
  return packets
}
