// Soft-decision Viterbi for the code 171/133, with the 64 path costs in four vectors of bytes.
// A state is the last six bits, the newest lowest. States i and i + 32 both lead to 2i and 2i + 1.

/** By soft bit: the cost of each output XY, a byte each. Agreeing costs nothing, so the best path's cost grows slowly. */
const X_COSTS = memory.data(1024, 16)
const Y_COSTS = memory.data(1024, 16)
/** The output on the way from each state under 32 to its double. */
const OUTPUTS = memory.data(32, 16)

for (let soft = -128; soft < 128; soft++) {
  store<u32>(X_COSTS + ((soft & 0xff) << 2), abs(soft) * (soft < 0 ? 0x00000101 : 0x01010000))
  store<u32>(Y_COSTS + ((soft & 0xff) << 2), abs(soft) * (soft < 0 ? 0x00010001 : 0x01000100))
}
for (let state = 0; state < 32; state++)
  store<u8>(OUTPUTS + state, ((popcnt((state << 1) & 0x4f) & 1) << 1) | (popcnt((state << 1) & 0x6d) & 1))

function lowBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
}

function highBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
}

/** In every lane. */
function least(costs: v128): v128 {
  let low = i8x16.min_u(costs, i32x4.shuffle(costs, costs, 2, 3, 0, 1))
  low = i8x16.min_u(low, i32x4.shuffle(low, low, 1, 0, 3, 2))
  low = i8x16.min_u(low, i32x4.shr_u(low, 16))
  return i8x16.splat(i8x16.extract_lane_u(i8x16.min_u(low, i32x4.shr_u(low, 8)), 0))
}

/** Keeps the cheaper way into each of 16 states, and notes where that was the one from the upper half. */
function survivors(fromLower: v128, fromUpper: v128, choices: usize): v128 {
  const best = i8x16.min_u(fromLower, fromUpper)
  store<u16>(choices, i8x16.bitmask(i8x16.eq(best, fromUpper)))
  return best
}

/**
 * Takes `steps` steps, a multiple of 8. `places` says where in `soft` each one's X and Y are, which undoes the bit
 * interleaver and the puncturing at once. Each step writes 64 choices: the even states', then the odd ones'.
 */
export function viterbi(soft: usize, places: usize, steps: usize, costs: usize, choices: usize): void {
  const opposite = i8x16.splat(3)
  const lowOutputs = v128.load(OUTPUTS)
  const highOutputs = v128.load(OUTPUTS, 16)
  const lowOpposites = v128.xor(lowOutputs, opposite)
  const highOpposites = v128.xor(highOutputs, opposite)
  let a = v128.load(costs)
  let b = v128.load(costs, 16)
  let c = v128.load(costs, 32)
  let d = v128.load(costs, 48)
  for (let step: usize = 0; step < steps; step++) {
    const x = load<u8>(soft + load<u16>(places + (step << 2)))
    const y = load<u8>(soft + load<u16>(places + (step << 2), 2))
    const branches = i32x4.splat(load<u32>(X_COSTS + (usize(x) << 2)) + load<u32>(Y_COSTS + (usize(y) << 2)))
    const low = i8x16.swizzle(branches, lowOutputs)
    const lowOther = i8x16.swizzle(branches, lowOpposites)
    const high = i8x16.swizzle(branches, highOutputs)
    const highOther = i8x16.swizzle(branches, highOpposites)
    const to = choices + (step << 3)
    const lowEven = survivors(i8x16.add_sat_u(a, low), i8x16.add_sat_u(c, lowOther), to)
    const lowOdd = survivors(i8x16.add_sat_u(a, lowOther), i8x16.add_sat_u(c, low), to + 4)
    const highEven = survivors(i8x16.add_sat_u(b, high), i8x16.add_sat_u(d, highOther), to + 2)
    const highOdd = survivors(i8x16.add_sat_u(b, highOther), i8x16.add_sat_u(d, high), to + 6)
    a = lowBytes(lowEven, lowOdd)
    b = highBytes(lowEven, lowOdd)
    c = lowBytes(highEven, highOdd)
    d = highBytes(highEven, highOdd)
    if ((step & 7) !== 7) continue
    const floor = least(i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d)))
    a = i8x16.sub(a, floor)
    b = i8x16.sub(b, floor)
    c = i8x16.sub(c, floor)
    d = i8x16.sub(d, floor)
  }
  v128.store(costs, a)
  v128.store(costs, b, 16)
  v128.store(costs, c, 32)
  v128.store(costs, d, 48)
}

/** Follows the best path back through `count` bytes' worth of choices. The last few are not to be relied on yet. */
export function traceBack(costs: usize, choices: usize, count: usize, bytes: usize): void {
  let state: u32 = 0
  while (state < 63 && load<u8>(costs + state) !== 0) state++
  for (let index = count; index > 0; index--) {
    let byte: u32 = 0
    for (let bit: u32 = 0, at = choices + (index << 6) - 8; bit < 8; bit++, at -= 8) {
      byte |= (state & 1) << bit
      const older = state >> 1
      state = older | ((u32(load<u64>(at) >> u64(older | (state << 5))) & 1) << 5)
    }
    store<u8>(bytes + index - 1, byte)
  }
}
