import { add, highPairs, imaginaryOf, lowPairs, mul, realOf, sub } from './vectors'

// Each lane runs its own Stockham FFT over every fourth sample, and the last pass joins the four.
// A buffer's imaginary half lies `half` bytes after its real one. `roots` holds (cos, -sin) pairs for one lane's length.

function storeTurned(to: usize, half: usize, re: v128, im: v128, root: usize): void {
  const cos = v128.load32_splat(root)
  const sin = v128.load32_splat(root, 4)
  v128.store(to, realOf(re, im, cos, sin))
  v128.store(to + half, imaginaryOf(re, im, cos, sin))
}

export function fftPassOfFour(from: usize, to: usize, half: usize, length: usize, stride: usize, roots: usize): void {
  const run = stride << 4
  const quarter = (length >> 2) * run
  for (let p: usize = 0; p < length >> 2; p++) {
    const root = (p * stride) << 3
    for (let q: usize = 0; q < run; q += 16) {
      const a = from + p * run + q
      const b = a + quarter
      const c = b + quarter
      const d = c + quarter
      const sumRe = add(v128.load(a), v128.load(c))
      const sumIm = add(v128.load(a + half), v128.load(c + half))
      const gapRe = sub(v128.load(a), v128.load(c))
      const gapIm = sub(v128.load(a + half), v128.load(c + half))
      const oddSumRe = add(v128.load(b), v128.load(d))
      const oddSumIm = add(v128.load(b + half), v128.load(d + half))
      const oddGapRe = sub(v128.load(b), v128.load(d))
      const oddGapIm = sub(v128.load(b + half), v128.load(d + half))
      const out = to + 4 * p * run + q
      v128.store(out, add(sumRe, oddSumRe))
      v128.store(out + half, add(sumIm, oddSumIm))
      storeTurned(out + run, half, add(gapRe, oddGapIm), sub(gapIm, oddGapRe), roots + root)
      storeTurned(out + 2 * run, half, sub(sumRe, oddSumRe), sub(sumIm, oddSumIm), roots + 2 * root)
      storeTurned(out + 3 * run, half, sub(gapRe, oddGapIm), add(gapIm, oddGapRe), roots + 3 * root)
    }
  }
}

/** A plain DFT of the radix that is left when the fours are done: 2, 6 or 7. */
export function fftPass(from: usize, to: usize, half: usize, radix: usize, stride: usize, roots: usize): void {
  const run = stride << 4
  for (let q: usize = 0; q < run; q += 16) {
    for (let k: usize = 0; k < radix; k++) {
      let re = v128.load(from + q)
      let im = v128.load(from + q + half)
      for (let j: usize = 1, power = k; j < radix; j++, power += power + k < radix ? k : k - radix) {
        const at = from + q + j * run
        const cos = v128.load32_splat(roots + ((power * stride) << 3))
        const sin = v128.load32_splat(roots + ((power * stride) << 3), 4)
        re = add(re, sub(mul(v128.load(at), cos), mul(v128.load(at + half), sin)))
        im = add(im, add(mul(v128.load(at), sin), mul(v128.load(at + half), cos)))
      }
      v128.store(to + q + k * run, re)
      v128.store(to + q + k * run + half, im)
    }
  }
}

/** Turns four vectors about their diagonal, in place. */
function transpose(at: usize): void {
  const a = lowPairs(v128.load(at), v128.load(at, 32))
  const b = lowPairs(v128.load(at, 16), v128.load(at, 48))
  const c = highPairs(v128.load(at), v128.load(at, 32))
  const d = highPairs(v128.load(at, 16), v128.load(at, 48))
  v128.store(at, lowPairs(a, b))
  v128.store(at, highPairs(a, b), 16)
  v128.store(at, lowPairs(c, d), 32)
  v128.store(at, highPairs(c, d), 48)
}

/** `twiddles` is laid out as the data: lane l of vector k holds the root to the power l × k. */
export function fftLastPass(from: usize, to: usize, half: usize, size: usize, twiddles: usize): void {
  for (let at: usize = 0; at < size << 2; at += 16) {
    const re = v128.load(from + at)
    const im = v128.load(from + at + half)
    v128.store(from + at, realOf(re, im, v128.load(twiddles + at), v128.load(twiddles + at + half)))
    v128.store(from + at + half, imaginaryOf(re, im, v128.load(twiddles + at), v128.load(twiddles + at + half)))
  }
  for (let k: usize = 0; k < size; k += 16) {
    const re = from + (k << 2)
    const im = re + half
    transpose(re)
    transpose(im)
    const sumRe = add(v128.load(re), v128.load(re, 32))
    const sumIm = add(v128.load(im), v128.load(im, 32))
    const gapRe = sub(v128.load(re), v128.load(re, 32))
    const gapIm = sub(v128.load(im), v128.load(im, 32))
    const oddSumRe = add(v128.load(re, 16), v128.load(re, 48))
    const oddSumIm = add(v128.load(im, 16), v128.load(im, 48))
    const oddGapRe = sub(v128.load(re, 16), v128.load(re, 48))
    const oddGapIm = sub(v128.load(im, 16), v128.load(im, 48))
    const out = to + k
    v128.store(out, add(sumRe, oddSumRe))
    v128.store(out + half, add(sumIm, oddSumIm))
    v128.store(out + size, add(gapRe, oddGapIm))
    v128.store(out + size + half, sub(gapIm, oddGapRe))
    v128.store(out + 2 * size, sub(sumRe, oddSumRe))
    v128.store(out + 2 * size + half, sub(sumIm, oddSumIm))
    v128.store(out + 3 * size, sub(gapRe, oddGapIm))
    v128.store(out + 3 * size + half, add(gapIm, oddGapRe))
  }
}
