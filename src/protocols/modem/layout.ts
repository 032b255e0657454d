import type { Layer, Transmission } from '../isdb/transmission.ts'
import { AUXILIARY_CARRIERS, RANDOMISATION, TMCC_CARRIERS } from './carrier-tables.ts'
import type { Workspace } from './kernels.ts'

export const SYMBOLS_PER_FRAME = 204
export const PILOT_LEVEL = 4 / 3

type Mode = Transmission['mode']

/** From low frequency to high. */
const SEGMENT_ORDER = [11, 9, 7, 5, 3, 1, 0, 2, 4, 6, 8, 10, 12]
const SEGMENTS = SEGMENT_ORDER.length

/** The carriers that are sent or received: all, or the middle segment's. They are numbered from its lowest. */
export interface Band {
  mode: Mode
  isOneSeg: boolean
  carriers: number
  /** The one at 0 Hz. */
  centre: number
  /** At 512/63 MS/s, or for one segment at 64/63. */
  fftSize: number
  /** 1 where a pilot is negative. */
  pilotBits: Uint8Array
  tmcc: number[]
  auxiliary: number[]
}

export const cellsPerSegment = (mode: Mode): number => 48 << mode

export function bandOf(mode: Mode, isOneSeg: boolean): Band {
  const perSegment = 54 << mode
  const [first, carriers] = isOneSeg ? [6 * perSegment, perSegment] : [0, SEGMENTS * perSegment + 1]
  const bits = new Uint8Array(first + carriers).fill(1, 0, 11)
  for (let index = 11; index < bits.length; index++) bits[index] = (bits[index - 9] ?? 0) ^ (bits[index - 11] ?? 0)
  const within = (all: number[]): number[] =>
    all.map((carrier) => carrier - first).filter((carrier) => carrier >= 0 && carrier < carriers)
  return {
    ...{ mode, isOneSeg, carriers, centre: carriers >> 1, fftSize: (isOneSeg ? 128 : 1024) << mode },
    ...{ pilotBits: bits.subarray(first), tmcc: within(TMCC_CARRIERS), auxiliary: within(AUXILIARY_CARRIERS) },
  }
}

/** The carrier of each data cell, in the layers' order, for a symbol's number modulo 4. It is the frequency interleaver. */
export function carriersOfCells(
  { mode, isOneSeg, tmcc, auxiliary }: Band,
  isPartial: boolean,
  phase: number,
): Uint16Array {
  const [cells, perSegment] = [cellsPerSegment(mode), 54 << mode]
  const taken = new Set([...tmcc, ...auxiliary])
  const carriers = new Uint16Array((isOneSeg ? 1 : SEGMENTS) * cells)
  const apart = Number(isPartial)
  for (let segment = 0; segment < carriers.length / cells; segment++) {
    const lowest = isOneSeg ? 0 : SEGMENT_ORDER.indexOf(segment) * perSegment
    const free = Array.from({ length: perSegment }, (_, index) => lowest + index).filter(
      (carrier) => carrier % 12 !== 3 * phase && !taken.has(carrier),
    )
    RANDOMISATION[mode].forEach((place, index) => {
      const rotated = (index + segment) % cells
      const cell = segment < apart ? rotated : apart * cells + rotated * (SEGMENTS - apart) + segment - apart
      carriers[cell] = free[place] ?? 0
    })
  }
  return carriers
}

/** The standard's I. */
export const interleaveLength = (mode: Mode, { interleave }: Layer): number =>
  interleave === 0 ? 0 : 2 ** (interleave + 2 - mode)

/** How many frames the time interleaver and its inverse take together. */
export const interleaveFrames = (mode: Mode, layer: Layer): number =>
  Math.ceil((95 * interleaveLength(mode, layer)) / SYMBOLS_PER_FRAME)

/** Returns the address of the rings that `delayCells` takes, for one layer. */
export function timeInterleaver(space: Workspace, mode: Mode, layer: Layer, isInverse: boolean): number {
  const [cells, length] = [cellsPerSegment(mode), interleaveLength(mode, layer)]
  const rings = new Uint32Array(3 * cells * layer.segments)
  const sizes = Array.from({ length: cells * layer.segments }, (_, cell) => {
    const undone = length * (95 - ((5 * cell) % 96))
    return 4 * (1 + (isInverse ? undone : SYMBOLS_PER_FRAME * interleaveFrames(mode, layer) - undone))
  })
  let start = space.bytes(sizes.reduce((sum, size) => sum + size)).byteOffset
  sizes.forEach((size, cell) => {
    rings.set([start, start + size, start], 3 * cell)
    start += size
  })
  return space.table(rings)
}
