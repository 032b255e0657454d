/** Timestamps count 90,000 a second, and wrap after about 26.5 hours. */
export const TICKS_PER_MS = 90
export const TICKS_WRAP = 2 ** 33

export function pidAt(stream: Buffer, at: number): number {
  return (((stream[at + 1] ?? 0) & 0x1f) << 8) | (stream[at + 2] ?? 0)
}

export function hasPcr(stream: Buffer, at: number): boolean {
  return ((stream[at + 3] ?? 0) & 0x20) !== 0 && (stream[at + 4] ?? 0) >= 7 && ((stream[at + 5] ?? 0) & 0x10) !== 0
}

/** In milliseconds, as all of these. */
export function readPcr(stream: Buffer, at: number): number {
  const field = stream.readUIntBE(at + 6, 6)
  return (Math.floor(field / 2 ** 15) + (field % 2 ** 9) / 300) / TICKS_PER_MS
}

export function writePcr(stream: Buffer, at: number, milliseconds: number): void {
  const cycles = Math.round((milliseconds % (TICKS_WRAP / TICKS_PER_MS)) * 27_000)
  stream.writeUIntBE((Math.floor(cycles / 300) % TICKS_WRAP) * 2 ** 15 + 0x7e00 + (cycles % 300), at + 6, 6)
}

/** Where the PTS, and then any DTS, stand in a packet that starts a PES. */
export function stampsIn(packet: Buffer): number[] {
  const start = (packet[3] ?? 0) & 0x20 ? 5 + (packet[4] ?? 0) : 4
  if (!((packet[1] ?? 0) & 0x40) || start + 14 > packet.length || packet.readUIntBE(start, 3) !== 1) return []
  const flags = (packet[start + 7] ?? 0) >> 6
  return flags === 3 && start + 19 <= packet.length ? [start + 9, start + 14] : flags >= 2 ? [start + 9] : []
}

/** In ticks. */
export function readStamp(packet: Buffer, at: number): number {
  return (
    (((packet[at] ?? 0) >> 1) & 7) * 2 ** 30 +
    (packet.readUInt16BE(at + 1) >> 1) * 2 ** 15 +
    (packet.readUInt16BE(at + 3) >> 1)
  )
}

export function writeStamp(packet: Buffer, at: number, ticks: number): void {
  const value = ticks % TICKS_WRAP
  packet[at] = ((packet[at] ?? 0) & 0xf1) | (Math.floor(value / 2 ** 30) << 1)
  packet.writeUInt16BE(((Math.floor(value / 2 ** 15) % 2 ** 15) << 1) | 1, at + 1)
  packet.writeUInt16BE(((value % 2 ** 15) << 1) | 1, at + 3)
}

/** The fields after it move up, and stuffing takes their place. */
export function removePcr(stream: Buffer, at: number): void {
  const end = at + 5 + (stream[at + 4] ?? 0)
  stream[at + 5] = (stream[at + 5] ?? 0) & ~0x10
  stream.copyWithin(at + 6, at + 12, end).fill(0xff, end - 6, end)
}
