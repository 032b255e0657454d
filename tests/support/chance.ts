/** Repeatable numbers from 0 to 1, and bytes. */
export function chance(seed: number) {
  let state = seed
  const share = () => {
    state = (state + 0x9e3779b9) | 0
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
  }
  return { share, bytes: (length: number) => Buffer.from(Array.from({ length }, () => 256 * share())) }
}
