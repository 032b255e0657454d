import type { Complexes, Workspace } from './kernels.ts'

/** About a symbol of mode 3, so that the blocks' means scatter by the power of a carrier next to 0 Hz. */
const BLOCK_SECONDS = 0.001
const REMEMBERED_BLOCKS = 400
/** Fewer say too little of their own scatter. */
const LEAST_BLOCKS = 4
const JUDGING_BLOCKS = 16
/** A block this many times the scatter's power from the mean is a click, and some in a row are a new level. */
const STRAY = { power: 25, inARow: 3 }

/** Takes a radio's own DC out of its samples. */
export class DcRemover {
  readonly #space: Workspace
  readonly #length: number
  #block = { re: 0, im: 0, samples: 0 }
  #level = { re: 0, im: 0, scatter: 0, blocks: 0 }
  #strays = 0

  constructor(space: Workspace, hertz: number) {
    this.#space = space
    this.#length = Math.round(BLOCK_SECONDS * hertz)
  }

  /** In place, from each sample once and in order. */
  clean({ re, im }: Complexes, from: number, count: number): void {
    const { run } = this.#space
    for (let at = from; at < from + count;) {
      const block = this.#block
      const taken = Math.min(from + count - at, this.#length - block.samples)
      block.re += run.total(re.byteOffset + 4 * at, taken)
      block.im += run.total(im.byteOffset + 4 * at, taken)
      block.samples += taken
      at += taken
      if (block.samples < this.#length) break
      this.#learn(block.re / block.samples, block.im / block.samples)
      this.#block = { re: 0, im: 0, samples: 0 }
    }
    const level = this.#level
    // Exactly on tune, the middle carrier's pilot has a mean of its own, with up to half the scatter's power. It must stay.
    if (level.blocks < LEAST_BLOCKS || level.re ** 2 + level.im ** 2 <= level.scatter * (1 + 16 / level.blocks)) return
    run.lower(re.byteOffset + 4 * from, count, level.re)
    run.lower(im.byteOffset + 4 * from, count, level.im)
  }

  #learn(re: number, im: number): void {
    const level = this.#level
    const power = (re - level.re) ** 2 + (im - level.im) ** 2
    if (!Number.isFinite(power)) return
    this.#strays = level.blocks >= JUDGING_BLOCKS && power > STRAY.power * level.scatter ? this.#strays + 1 : 0
    if (this.#strays === STRAY.inARow) this.#level = { re, im, scatter: 0, blocks: 1 }
    if (this.#strays > 0) return
    level.blocks = Math.min(REMEMBERED_BLOCKS, level.blocks + 1)
    const share = 1 / level.blocks
    level.re += share * (re - level.re)
    level.im += share * (im - level.im)
    level.scatter = (1 - share) * (level.scatter + share * power)
  }
}
