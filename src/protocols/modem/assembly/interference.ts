// `noise` has a power for every third carrier, and room for one more below them and two above.

/** Moves the noise of this symbol's pilots a `share` of the way to their error against the channel on every carrier. */
export function learnNoise(
  re: usize,
  im: usize,
  channelRe: usize,
  channelIm: usize,
  inverses: usize,
  first: usize,
  count: usize,
  noise: usize,
  share: f32,
): void {
  for (let at = first << 2; at < count << 2; at += 16) {
    const a = load<f32>(re + 3 * at) * load<f32>(inverses + at) - load<f32>(channelRe + 3 * at)
    const b = load<f32>(im + 3 * at) * load<f32>(inverses + at) - load<f32>(channelIm + 3 * at)
    const old = load<f32>(noise + at, 4)
    store<f32>(noise + at, old + share * (a * a + b * b - old), 4)
  }
}

/** Of four neighbours, one from each symbol, so that a burst in one symbol marks no carrier out. */
function noiseAbout(at: usize): f32 {
  return (load<f32>(at) + load<f32>(at, 4) + load<f32>(at, 8) + load<f32>(at, 12)) / 4
}

/** Clarity falls as noise rises over `tolerance` times the usual, and over `harmless`. The usual is the harmonic mean, which a spur cannot raise. */
export function judgeCarriers(noise: usize, count: usize, tolerance: f32, harmless: f32, clarity: usize): void {
  const end = noise + (count << 2)
  store<f32>(noise, load<f32>(noise, 16))
  store<u64>(end, load<u64>(end - 12), 4)
  let inverses: f32 = 0
  for (let at = noise; at < end; at += 16) inverses += 1 / noiseAbout(at)
  const most = max(harmless, (tolerance * f32(count >> 2)) / inverses)
  for (let at = noise, to = clarity; at < end; at += 4, to += 12) {
    const own = noiseAbout(at)
    v128.store(to, f32x4.splat(own > most ? most / own : 1))
  }
}
