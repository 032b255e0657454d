import { join, u8 } from './bytes.ts'

export const PACKET_SIZE = 188
export const SYNC_BYTE = 0x47
const PAYLOAD_SIZE = PACKET_SIZE - 4

/** Cuts sections and PES packets into transport packets, keeping each PID's continuity counter. */
export class Packetiser {
  readonly #counters = new Map<number, number>()

  section(pid: number, section: Buffer): Buffer {
    const pointerField = u8(0)
    return this.#cut(pid, join(pointerField, section), false)
  }

  pes(pid: number, pes: Buffer): Buffer {
    return this.#cut(pid, pes, true)
  }

  /** A packet that carries only the programme clock. Having no payload, it does not count. */
  pcr(pid: number, milliseconds: number): Buffer {
    const packet = Buffer.alloc(PACKET_SIZE, 0xff)
    packet.set([SYNC_BYTE, pid >> 8, pid & 0xff, 0x20, PAYLOAD_SIZE - 1, 0x10])
    const base = Math.round(milliseconds * 90) % 2 ** 33
    packet.writeUIntBE(base * 2 ** 15 + 0x7e00, 6, 6)
    return packet
  }

  #cut(pid: number, unit: Buffer, padInAdaptationField: boolean): Buffer {
    const count = Math.ceil(unit.length / PAYLOAD_SIZE)
    const packets = Buffer.alloc(count * PACKET_SIZE, 0xff)
    let counter = this.#counters.get(pid) ?? 0
    for (let index = 0; index < count; index++) {
      const payload = unit.subarray(index * PAYLOAD_SIZE, (index + 1) * PAYLOAD_SIZE)
      const padding = padInAdaptationField ? PAYLOAD_SIZE - payload.length : 0
      const at = index * PACKET_SIZE
      packets.set([SYNC_BYTE, (index === 0 ? 0x40 : 0) | (pid >> 8), pid & 0xff, (padding ? 0x30 : 0x10) | counter], at)
      if (padding > 0) packets[at + 4] = padding - 1
      if (padding > 1) packets[at + 5] = 0
      packets.set(payload, at + 4 + padding)
      counter = (counter + 1) & 15
    }
    this.#counters.set(pid, counter)
    return packets
  }
}
