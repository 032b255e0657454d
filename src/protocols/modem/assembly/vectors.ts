export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b)
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b)
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b)
}

/** Of the complex product (a + ib)(c + id). */
export function realOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, c), mul(b, d))
}

export function imaginaryOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(mul(a, d), mul(b, c))
}

export function lowPairs(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 0, 4, 1, 5)
}

export function highPairs(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 2, 6, 3, 7)
}

/** To the nearest whole number within a range. Adding 1.5 × 2²³ leaves it in the low bits, faster than converting. */
export function rounded(values: v128, least: f32, most: f32): v128 {
  const magic = f32x4.splat(12582912)
  return i32x4.sub(add(f32x4.pmin(f32x4.splat(most), f32x4.pmax(f32x4.splat(least), values)), magic), magic)
}

/** One complex sample, filtered by `bytes / 4` real taps. */
export function filterInto(outRe: usize, outIm: usize, re: usize, im: usize, taps: usize, bytes: usize): void {
  let sumRe = f32x4.splat(0)
  let sumIm = sumRe
  for (let at: usize = 0; at < bytes; at += 16) {
    const weights = v128.load(taps + at)
    sumRe = add(sumRe, mul(weights, v128.load(re + at)))
    sumIm = add(sumIm, mul(weights, v128.load(im + at)))
  }
  const halves = add(lowPairs(sumRe, sumIm), highPairs(sumRe, sumIm))
  const sums = add(halves, f32x4.shuffle(halves, halves, 2, 3, 2, 3))
  v128.store32_lane(outRe, sums, 0)
  v128.store32_lane(outIm, sums, 1)
}
