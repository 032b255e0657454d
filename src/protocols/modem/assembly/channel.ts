import { add, filterInto, mul, rounded, sub } from './vectors'

// The channel is known on every third carrier, of which a symbol's pilots renew every fourth.
// `inverses` holds 1 over the pilot's value for each of those carriers.
// `clarity` holds, for every carrier, how far it is to be believed: 1 unless it is noisier than the rest.

const TAPS: usize = 16

/**
 * Writes to `sums` the pilots times the channel's conjugate, for each half of the band, then the power of both. Each
 * pilot counts by its clarity, whose own sum comes last.
 */
export function comparePilots(
  re: usize,
  im: usize,
  knownRe: usize,
  knownIm: usize,
  inverses: usize,
  first: usize,
  count: usize,
  clarity: usize,
  sums: usize,
): void {
  memory.fill(sums, 0, 28)
  for (let index = first; index < count; index += 4) {
    const at = index << 2
    const a = load<f32>(re + 3 * at) * load<f32>(inverses + at)
    const b = load<f32>(im + 3 * at) * load<f32>(inverses + at)
    const c = load<f32>(knownRe + at)
    const d = load<f32>(knownIm + at)
    const half = sums + (index * 2 < count ? 0 : 8)
    const weight = load<f32>(clarity + 3 * at)
    store<f32>(half, load<f32>(half) + weight * (a * c + b * d))
    store<f32>(half, load<f32>(half, 4) + weight * (b * c - a * d), 4)
    store<f32>(sums, load<f32>(sums, 16) + weight * (a * a + b * b), 16)
    store<f32>(sums, load<f32>(sums, 20) + weight * (c * c + d * d), 20)
    store<f32>(sums, load<f32>(sums, 24) + weight, 24)
  }
}

/** Moves the known channel a `share` of the way to the pilots. Returns the power of the difference. */
export function learnPilots(
  re: usize,
  im: usize,
  knownRe: usize,
  knownIm: usize,
  inverses: usize,
  first: usize,
  count: usize,
  share: f32,
): f32 {
  let power: f32 = 0
  for (let at = first << 2; at < count << 2; at += 16) {
    const a = load<f32>(re + 3 * at) * load<f32>(inverses + at) - load<f32>(knownRe + at)
    const b = load<f32>(im + 3 * at) * load<f32>(inverses + at) - load<f32>(knownIm + at)
    store<f32>(knownRe + at, load<f32>(knownRe + at) + share * a)
    store<f32>(knownIm + at, load<f32>(knownIm + at) + share * b)
    power += a * a + b * b
  }
  return power
}

/** Moves `powers` a `share` of the way to each carrier's. */
export function learnPowers(re: usize, im: usize, powers: usize, count: usize, share: f32): void {
  for (let at: usize = 0; at < count << 2; at += 16) {
    const a = v128.load(re + at)
    const b = v128.load(im + at)
    const old = v128.load(powers + at)
    v128.store(powers + at, add(old, mul(f32x4.splat(share), sub(add(mul(a, a), mul(b, b)), old))))
  }
}

/** `bank` has a filter for each place that a carrier can have among 16 known ones, so the band's edges need no padding. */
export function interpolateChannel(
  knownRe: usize,
  knownIm: usize,
  known: i32,
  bank: usize,
  re: usize,
  im: usize,
  carriers: i32,
): void {
  for (let carrier = 0; carrier < carriers; carrier++) {
    const first = min(max(carrier / 3 - 7, 0), known - i32(TAPS))
    const from = usize(first) << 2
    const to = usize(carrier) << 2
    filterInto(re + to, im + to, knownRe + from, knownIm + from, bank + usize(carrier - 3 * first) * 4 * TAPS, 4 * TAPS)
  }
}

/** Packs each carrier as a cell of three bytes: I and Q times `scale`, and the channel's power times `trust` and clarity. */
export function equalise(
  re: usize,
  im: usize,
  channelRe: usize,
  channelIm: usize,
  count: usize,
  scale: f32,
  trust: f32,
  clarity: usize,
  cells: usize,
): void {
  const byte = i32x4.splat(0xff)
  for (let at: usize = 0; at < count << 2; at += 16) {
    const a = v128.load(re + at)
    const b = v128.load(im + at)
    const c = v128.load(channelRe + at)
    const d = v128.load(channelIm + at)
    const power = add(mul(c, c), mul(d, d))
    const gain = f32x4.div(f32x4.splat(scale), power)
    const i = v128.and(byte, rounded(mul(gain, add(mul(a, c), mul(b, d))), -127, 127))
    const q = v128.and(byte, rounded(mul(gain, sub(mul(b, c), mul(a, d))), -127, 127))
    const weight = rounded(mul(mul(power, v128.load(clarity + at)), f32x4.splat(trust)), 0, 255)
    v128.store(cells + at, v128.or(v128.or(i, i32x4.shl(q, 8)), i32x4.shl(weight, 16)))
  }
}
