import { crc32 } from './crc.ts'
import { readLayers, writeLayers } from './layer-bits.ts'
import { PACKET_SIZE, SYNC_BYTE } from './packetiser.ts'
import { GUARDS, MODES, type Transmission } from './transmission.ts'

// The 204-byte stream that feeds a broadcast modulator: each packet has a trailer, and each frame one information packet.

export const BROADCAST_PACKET_SIZE = 204
export const IIP_PID = 0x1ff0
export const IIP_LAYER = 8

const PARITY_AT = 196
const IIP = { from: 6, to: 22, flagAt: 8, flagMask: 0x02 }

/** Reed-Solomon (204,196): what each feedback byte adds to the eight-byte register, as two words. */
const FEEDBACK = ((): Int32Array => {
  const times = (a: number, b: number): number =>
    b === 0 ? 0 : (b & 1 ? a : 0) ^ times((a << 1) ^ (a & 0x80 ? 0x11d : 0), b >> 1)
  let generator = [1]
  for (let root = 1; generator.length <= 8; root = times(root, 2))
    generator = [...generator, 0].map((term, index) => term ^ times(generator[index - 1] ?? 0, root))
  const rows = Buffer.from(
    Array.from({ length: 256 }, (_, byte) => generator.slice(1).map((term) => times(term, byte))).flat(),
  )
  return Int32Array.from({ length: 512 }, (_, word) => rows.readInt32BE(4 * word))
})()

export function writeParity(stream: Buffer, at: number): void {
  let [high, low] = [0, 0]
  for (let index = at; index < at + PARITY_AT; index++) {
    const row = 2 * ((high >>> 24) ^ (stream[index] ?? 0))
    high = ((high << 8) | (low >>> 24)) ^ (FEEDBACK[row] ?? 0)
    low = (low << 8) ^ (FEEDBACK[row + 1] ?? 0)
  }
  stream.writeInt32BE(high, at + PARITY_AT)
  stream.writeInt32BE(low, at + PARITY_AT + 4)
}

export function writeTrailer(
  stream: Buffer,
  at: number,
  layer: number,
  slot: number,
  frame: number,
  flag: boolean,
): void {
  stream[at + 188] = 0xa0 | (flag ? 8 : 0) | (slot === 0 ? 2 : 0) | (frame & 1)
  stream[at + 189] = (layer << 4) | 0xf
  stream.writeUInt16BE(0xe000 | slot, at + 190)
  stream.writeInt32BE(-1, at + 192)
  writeParity(stream, at)
}

/** Undefined where the 16 bytes are not ISDB-T's, as in DVB. */
export function layerOf(stream: Buffer, at: number): number | undefined {
  const isIsdb = (stream[at + 188] ?? 0) >> 6 === 2 && ((stream[at + 189] ?? 0) & 0xf) === 0xf
  return isIsdb ? (stream[at + 189] ?? 0) >> 4 : undefined
}

/** `flag` is what the modulator puts in the TMCC, and so what wakes a set in standby. */
export function writeIip({ mode, guard, isPartial, layers }: Transmission, frame: number, flag: boolean): Buffer {
  const bitsOf = (value: number, width: number): string => value.toString(2).padStart(width, '0')
  const configuration = writeLayers({ isPartial, layers })
  const modeAndGuard = bitsOf(mode, 2) + bitsOf(GUARDS.indexOf(guard), 2)
  const bits = `${frame & 1}1111111${modeAndGuard}${modeAndGuard}0011110${configuration}${configuration}`.padEnd(
    128,
    '1',
  )
  const packet = Buffer.alloc(PACKET_SIZE, 0xff)
  packet.set([SYNC_BYTE, 0x40 | (IIP_PID >> 8), IIP_PID & 0xff, 0x10 | (frame & 15), 0, 0])
  packet.set(
    (bits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2)),
    IIP.from,
  )
  // One branch, and a byte that says there is no network synchronisation.
  packet.set([0, 0, 1], IIP.to + 4)
  setIipFlag(packet, 0, flag)
  return packet
}

export function setIipFlag(stream: Buffer, at: number, flag: boolean): void {
  stream[at + IIP.flagAt] = ((stream[at + IIP.flagAt] ?? 0) & ~IIP.flagMask) | (flag ? IIP.flagMask : 0)
  stream.writeUInt32BE(crc32(stream.subarray(at + IIP.from, at + IIP.to)), at + IIP.to)
}

/** Undefined for a wrong CRC. */
export function readIip(packet: Buffer): (Transmission & { flag: boolean }) | undefined {
  if (crc32(packet.subarray(IIP.from, IIP.to + 4)) !== 0) return undefined
  const bits = [...packet.subarray(IIP.from, IIP.to)].map((byte) => byte.toString(2).padStart(8, '0')).join('')
  const field = (from: number, width: number): number => parseInt(bits.slice(from, from + width), 2)
  return {
    mode: MODES[field(8, 2) - 1] ?? 3,
    guard: GUARDS[field(10, 2)] ?? '1/4',
    flag: field(22, 1) === 1,
    ...readLayers(bits.slice(23, 63)),
  }
}

/** One frame of a 204-byte stream as the modulator takes it: each layer's packets, and the flag that its IIP asks for. */
export function splitFrame(stream: Buffer): { layers: Buffer[]; flag: boolean } {
  const layers: Buffer[][] = [[], [], []]
  let flag = false
  for (let at = 0; at < stream.length; at += BROADCAST_PACKET_SIZE) {
    const [layer = 0, packet] = [layerOf(stream, at), stream.subarray(at, at + PACKET_SIZE)]
    if (layer === IIP_LAYER) flag = readIip(packet)?.flag ?? false
    else layers[layer - 1]?.push(packet)
  }
  return { layers: layers.map((packets) => Buffer.concat(packets)), flag }
}
