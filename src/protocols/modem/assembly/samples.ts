import { add, filterInto, highPairs, imaginaryOf, lowPairs, mul, realOf, rounded, sub } from './vectors'

// Samples are worked on four at a time, so a count is rounded up. A format is its index in SAMPLE_FORMATS.

const FLOATS = 0
const SHORTS = 1
const UNSIGNED_BYTES = 3
const PHASE_BITS = 9

export function readSamples(format: i32, from: usize, re: usize, im: usize, count: usize): void {
  const scale = f32x4.splat(format === SHORTS ? 1.0 / 32768 : 1.0 / 128)
  for (let at: usize = 0; at < count << 2; at += 16) {
    if (format === FLOATS) {
      const a = v128.load(from + 2 * at)
      const b = v128.load(from + 2 * at, 16)
      v128.store(re + at, f32x4.shuffle(a, b, 0, 2, 4, 6))
      v128.store(im + at, f32x4.shuffle(a, b, 1, 3, 5, 7))
      continue
    }
    let pairs = format === SHORTS ? v128.load(from + at) : v128.load8x8_s(from + (at >> 1))
    if (format === UNSIGNED_BYTES) pairs = i16x8.sub(v128.load8x8_u(from + (at >> 1)), i16x8.splat(128))
    v128.store(re + at, mul(scale, f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(pairs, 16), 16))))
    v128.store(im + at, mul(scale, f32x4.convert_i32x4_s(i32x4.shr_s(pairs, 16))))
  }
}

/** Here the count is exact. */
export function total(values: usize, count: usize): f32 {
  const end = values + (count << 2)
  let sums = f32x4.splat(0)
  let at = values
  for (; at + 16 <= end; at += 16) sums = add(sums, v128.load(at))
  sums = add(sums, f32x4.shuffle(sums, sums, 2, 3, 0, 1))
  let sum = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1)
  for (; at < end; at += 4) sum += load<f32>(at)
  return sum
}

export function lower(values: usize, count: usize, by: f32): void {
  for (let at = values; at < values + (count << 2); at += 16) v128.store(at, sub(v128.load(at), f32x4.splat(by)))
}

/** Whole numbers are clipped at full scale, which is 1. */
export function writeSamples(format: i32, re: usize, im: usize, to: usize, count: usize, gain: f32): void {
  const most: f32 = format === FLOATS ? 1 : format === SHORTS ? 32767 : 127
  const scale = f32x4.splat(gain * most)
  for (let at: usize = 0; at < count << 2; at += 16) {
    const a = mul(scale, lowPairs(v128.load(re + at), v128.load(im + at)))
    const b = mul(scale, highPairs(v128.load(re + at), v128.load(im + at)))
    if (format === FLOATS) {
      v128.store(to + 2 * at, a)
      v128.store(to + 2 * at, b, 16)
      continue
    }
    const shorts = i16x8.narrow_i32x4_s(rounded(a, -most, most), rounded(b, -most, most))
    if (format === SHORTS) v128.store(to + at, shorts)
    else v128.store64_lane(to + (at >> 1), i8x16.narrow_i16x8_s(shorts, shorts), 0)
  }
}

/** Reads from `position` on, `step` samples apart, through a bank of 512 filters of `taps` each. */
export function resample(
  re: usize,
  im: usize,
  position: f64,
  step: f64,
  bank: usize,
  taps: usize,
  outRe: usize,
  outIm: usize,
  count: usize,
): void {
  let fixed = u64(position * 4294967296.0)
  const stride = u64(step * 4294967296.0 + 0.5)
  const bytes = taps << 2
  for (let at: usize = 0; at < count << 2; at += 4, fixed += stride) {
    const first = usize(fixed >> 32) << 2
    filterInto(
      outRe + at,
      outIm + at,
      re + first,
      im + first,
      bank + usize(u32(fixed) >> (32 - PHASE_BITS)) * bytes,
      bytes,
    )
  }
}

/** Multiplies sample n by e^i(phase + n × delta). */
export function turn(re: usize, im: usize, count: usize, phase: f64, delta: f64): void {
  let cos = f32x4(
    f32(Math.cos(phase)),
    f32(Math.cos(phase + delta)),
    f32(Math.cos(phase + 2 * delta)),
    f32(Math.cos(phase + 3 * delta)),
  )
  let sin = f32x4(
    f32(Math.sin(phase)),
    f32(Math.sin(phase + delta)),
    f32(Math.sin(phase + 2 * delta)),
    f32(Math.sin(phase + 3 * delta)),
  )
  const stepCos = f32x4.splat(f32(Math.cos(4 * delta)))
  const stepSin = f32x4.splat(f32(Math.sin(4 * delta)))
  for (let at: usize = 0; at < count << 2; at += 16) {
    const a = v128.load(re + at)
    const b = v128.load(im + at)
    v128.store(re + at, realOf(a, b, cos, sin))
    v128.store(im + at, imaginaryOf(a, b, cos, sin))
    const next = realOf(cos, sin, stepCos, stepSin)
    sin = imaginaryOf(cos, sin, stepCos, stepSin)
    cos = next
  }
}
