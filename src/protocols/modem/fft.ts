import type { Complexes, Workspace } from './kernels.ts'

/** An unnormalised FFT of 16 × 4ⁿ points, times 1, 2, 6 or 7. */
export class Fft {
  /** `run` spoils it. */
  readonly input: Complexes
  readonly output: Complexes
  readonly #space: Workspace
  readonly #spare: Complexes
  readonly #twiddles: Complexes
  readonly #roots: Float32Array

  constructor(space: Workspace, size: number) {
    this.#space = space
    this.input = space.complexes(size)
    this.output = space.complexes(size)
    this.#spare = space.complexes(size)
    this.#twiddles = space.complexes(size)
    this.#roots = space.floats(size / 2)
    for (let index = 0; index < size; index++) {
      const angle = (-2 * Math.PI * (index & 3) * (index >> 2)) / size
      this.#twiddles.re[index] = Math.cos(angle)
      this.#twiddles.im[index] = Math.sin(angle)
      if (index < size / 2) this.#roots[index] = (index & 1 ? Math.sin : Math.cos)((-8 * Math.PI * (index >> 1)) / size)
    }
  }

  run(): Complexes {
    const { run } = this.#space
    const { re, im } = this.input
    const [half, roots] = [im.byteOffset - re.byteOffset, this.#roots.byteOffset]
    let [from, to] = [re.byteOffset, this.#spare.re.byteOffset]
    for (let length = re.length / 4, stride = 1; length > 1; [from, to] = [to, from]) {
      const radix = length % 4 === 0 ? 4 : length
      ;(radix === 4 ? run.fftPassOfFour : run.fftPass)(from, to, half, length, stride, roots)
      length /= radix
      stride *= radix
    }
    run.fftLastPass(from, this.output.re.byteOffset, half, re.length, this.#twiddles.re.byteOffset)
    return this.output
  }
}

export function powerAt({ re, im }: Complexes, index: number): number {
  return (re[index] ?? 0) ** 2 + (im[index] ?? 0) ** 2
}
