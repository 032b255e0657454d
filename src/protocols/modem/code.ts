import { MODULATIONS, type Coding } from '../isdb/transmission.ts'

export const SLOT_BYTES = 204
/** The byte interleaver spreads a packet over so many slots beyond its own. */
export const SPREAD_BYTES = 11 * SLOT_BYTES
export const LONGEST_BIT_DELAY = 120

/** For each bit of a period, which of the coder's two outputs are sent. */
export const PUNCTURING: Record<Coding['codeRate'], string[]> = {
  '1/2': ['XY'],
  '2/3': ['XY', 'Y'],
  '3/4': ['XY', 'Y', 'X'],
  '5/6': ['XY', 'Y', 'X', 'Y', 'X'],
  '7/8': ['XY', 'Y', 'Y', 'Y', 'X', 'Y', 'X'],
}

export const bitsPerCell = ({ modulation }: Pick<Coding, 'modulation'>): number =>
  2 * (MODULATIONS.indexOf(modulation) + 1)

/** Half the distance between two points, at unit power. */
export const unitOf = (bits: number): number => Math.sqrt(1.5 / (2 ** bits - 1))

/** A frame's energy dispersal. It runs on through each sync byte, and leaves it as it is. */
export function dispersal(slots: number): Uint8Array {
  const noise = new Uint8Array(slots * SLOT_BYTES)
  let register = 0b000000010101001
  for (let at = 0; at < noise.length; at++) {
    const byte = ((register >> 7) ^ (register >> 6)) & 0xff
    register = ((register << 8) | byte) & 0x7fff
    if (at % SLOT_BYTES !== SLOT_BYTES - 1) noise[at] = byte
  }
  return noise
}
