// A cell is 32 bits: on the way out the index of its point, and on the way in what `equalise` packs.

const LONGEST_BIT_DELAY: usize = 120
const SUREST: i16 = 31

export function gather(from: usize, indexes: usize, to: usize, count: usize): void {
  for (let index: usize = 0; index < count; index++)
    store<u32>(to + (index << 2), load<u32>(from + (usize(load<u16>(indexes + (index << 1))) << 2)))
}

/** The time interleaver, both ways. Each cell has a ring of its own, given in `rings` by its start, end and cursor. */
export function delayCells(cells: usize, count: usize, rings: usize): void {
  for (let cell = cells, ring = rings; cell < cells + (count << 2); cell += 4, ring += 12) {
    const cursor = load<u32>(ring, 8)
    store<u32>(cursor, load<u32>(cell))
    const next = select<u32>(load<u32>(ring), cursor + 4, cursor + 4 === load<u32>(ring, 4))
    store<u32>(cell, load<u32>(next))
    store<u32>(ring, next, 8)
  }
}

/** Bit i of a cell, from the highest, comes from a word further on. `firstPoint` is that of its constellation. */
export function interleaveBits(words: usize, bits: usize, firstPoint: i32, cells: usize, count: usize): void {
  const spacing = LONGEST_BIT_DELAY / (bits - 1)
  for (let index: usize = 0; index < count; index += 4) {
    let word: u32 = 0
    for (let bit: usize = 0; bit < bits; bit++)
      word |= load<u32>(words + index + bit * spacing) & (u32(0x01010101) << u32(bit))
    const points = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(word)))
    v128.store(cells + (index << 2), i32x4.add(points, i32x4.splat(firstPoint)))
  }
}

export function placeCells(cells: usize, count: usize, points: usize, re: usize, im: usize): void {
  for (let at: usize = 0; at < count << 2; at += 4) {
    const point = points + (usize(load<u32>(cells + at)) << 3)
    store<u32>(re + at, load<u32>(point))
    store<u32>(im + at, load<u32>(point, 4))
  }
}

function field(a: v128, b: v128, lead: i32): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(i32x4.shl(a, lead), 24), i32x4.shr_s(i32x4.shl(b, lead), 24))
}

function storeSoft(to: usize, distance: v128, weight: v128): void {
  const soft = i16x8.q15mulr_sat_s(i16x8.shl(distance, 8), weight)
  const clipped = i16x8.min_s(i16x8.splat(SUREST), i16x8.max_s(i16x8.splat(-SUREST), soft))
  v128.store64_lane(to, i8x16.narrow_i16x8_s(clipped, clipped), 0)
}

/**
 * Soft bits, positive for 0: each is the distance to its nearest boundary, times the cell's weight. Bit i goes to row i,
 * `stride` bytes apart. `boundary` is where an axis's second bit changes.
 */
export function demap(
  cells: usize,
  count: usize,
  bits: usize,
  boundary: i32,
  gain: i32,
  soft: usize,
  stride: usize,
): void {
  for (let index: usize = 0; index < count; index += 8) {
    const a = v128.load(cells + (index << 2))
    const b = v128.load(cells + (index << 2), 16)
    const weights = i16x8.narrow_i32x4_s(i32x4.shr_u(a, 16), i32x4.shr_u(b, 16))
    const weight = i16x8.q15mulr_sat_s(i16x8.shl(weights, 7), i16x8.splat(i16(gain)))
    let i = field(a, b, 24)
    let q = field(a, b, 16)
    for (let bit: usize = 0, edge = boundary; bit < bits; bit += 2, edge = (edge + 1) >> 1) {
      storeSoft(soft + bit * stride + index, i, weight)
      storeSoft(soft + (bit + 1) * stride + index, q, weight)
      i = i16x8.sub(i16x8.abs(i), i16x8.splat(i16(edge)))
      q = i16x8.sub(i16x8.abs(q), i16x8.splat(i16(edge)))
    }
  }
}
