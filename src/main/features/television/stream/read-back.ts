import { isDeepStrictEqual } from 'node:util'
import { Receiver } from '../../../../protocols/isdb/receiver.ts'
import type { Airing } from '../showing.ts'

/** Decodes what has left since the last change, and says which alerts a receiver would have whole. */
export class ReadBack {
  readonly receiver = new Receiver()
  readonly #services: number
  readonly #needsFlag: boolean
  readonly #seen = new WeakSet<Airing>()

  /** `services` is how many must carry the text and the file. */
  constructor(services: number, needsFlag: boolean) {
    this.#services = services
    this.#needsFlag = needsFlag
  }

  /** Asked after every push, since a page is on screen only for a while. */
  holds(airing: Airing): boolean {
    const { screens, pmts, carousels, transmission } = this.receiver
    const {
      wake,
      pages: [firstPage],
      files: [cap],
    } = airing
    if (
      !firstPage ||
      [...screens.values()].filter((rows) => isDeepStrictEqual(rows, firstPage)).length >= this.#services
    )
      this.#seen.add(airing)
    if (!this.#seen.has(airing) || pmts.size < this.#services) return false
    const isSignalled = [...pmts.values()].every(({ emergencies }) =>
      wake.every((code) => emergencies.some(({ started, areas }) => started && areas.includes(code))),
    )
    const isFlagged = wake.length === 0 || (transmission?.flag ?? !this.#needsFlag)
    const carrying = [...carousels.values()].filter((carousel) =>
      carousel.contents().files.some(({ content }) => cap?.content.equals(content)),
    )
    return isSignalled && isFlagged && carrying.length >= this.#services
  }
}
