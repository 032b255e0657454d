import { readLayers, writeLayers, type Layout } from '../isdb/layer-bits.ts'

export interface Tmcc extends Layout {
  /** The emergency flag, which wakes sets in standby. */
  flag: boolean
}

const SYNC = 0b0011010111101110
const GENERATOR = [82, 77, 76, 71, 67, 66, 56, 52, 48, 40, 36, 34, 24, 22, 18, 10, 4, 0].reduce(
  (all, power) => all | (1n << BigInt(power)),
  0n,
)
const PARITY_BITS = 82
const FIRST_PROTECTED = 20
/** The least sure symbols are tried both ways. With 82 parity bits, a wrong word still never passes. */
const DOUBTED = 5

function remainderOf(bits: string): bigint {
  let remainder = 0n
  for (const bit of bits) {
    remainder = (remainder << 1n) | BigInt(bit)
    if (remainder >> BigInt(PARITY_BITS)) remainder ^= GENERATOR
  }
  return remainder
}

/** A frame's 204 bits, as text. The first is only the reference. */
export function writeTmcc(tmcc: Tmcc, frame: number): string {
  const sync = (frame & 1 ? SYNC ^ 0xffff : SYNC).toString(2).padStart(16, '0')
  const told = `001111${Number(tmcc.flag)}${writeLayers(tmcc).repeat(2)}`.padEnd(102, '1')
  const parity = remainderOf(told + '0'.repeat(PARITY_BITS))
    .toString(2)
    .padStart(PARITY_BITS, '0')
  return `0${sync}000${told}${parity}`
}

/** From the TMCC carriers' level in each of the last 204 symbols. Undefined unless they are one whole frame. */
export function readTmcc(levels: number[]): Tmcc | undefined {
  const bitAt = (all: number[], index: number): number => Number((all[index] ?? 0) < 0 !== (all[index - 1] ?? 0) < 0)
  let misses = 0
  for (let index = 1; index <= 16; index++) misses += bitAt(levels, index) ^ ((SYNC >> (16 - index)) & 1)
  if (misses > 2 && misses < 14) return undefined
  const doubted = [...levels.keys()]
    .sort((a, b) => Math.abs(levels[a] ?? 0) - Math.abs(levels[b] ?? 0))
    .slice(0, DOUBTED)
  for (let flips = 0; flips < 2 ** DOUBTED; flips++) {
    const tried = levels.map((level, index) =>
      doubted.includes(index) && (flips >> doubted.indexOf(index)) & 1 ? -level : level,
    )
    const bits = tried
      .map((_, index) => bitAt(tried, index))
      .join('')
      .slice(FIRST_PROTECTED)
    // A carrier that never changes has a good parity too, and names no layer.
    if (remainderOf(bits) === 0n && bits.includes('1'))
      return { flag: bits[6] === '1', ...readLayers(bits.slice(7, 47)) }
  }
  return undefined
}
