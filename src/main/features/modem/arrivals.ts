import type { NamedFile } from '../../../protocols/isdb/carousel-writer.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Inbox } from '../inbox/index.ts'

const RETRY_MS = 5 * SECOND
const MOST_WAITING = 500

/** Takes received CAP files to the inbox. A receiver gives each only once, so one that cannot be stored is tried again. */
export class Arrivals {
  readonly #platform: Platform
  readonly #inbox: () => Inbox
  #waiting: (NamedFile & { sourceId: string })[] = []
  #isBusy = false

  /** The inbox is built after the channels. */
  constructor(platform: Platform, inbox: () => Inbox) {
    this.#platform = platform
    this.#inbox = inbox
    platform.repeat(RETRY_MS, () => void this.#store())
  }

  add(files: NamedFile[], sourceId: string): void {
    this.#waiting = [...this.#waiting, ...files.map((file) => ({ ...file, sourceId }))].slice(-MOST_WAITING)
    void this.#store()
  }

  async #store(): Promise<void> {
    if (this.#isBusy) return
    this.#isBusy = true
    try {
      while (this.#waiting.length > 0) {
        const batch = this.#waiting
        const read = await this.#inbox().read(batch.map(({ content }) => content))
        for (const [index, file] of read.entries())
          await this.#inbox().keep(file, batch[index]?.name ?? '', batch[index]?.sourceId ?? '')
        this.#waiting = this.#waiting.filter((file) => !batch.includes(file))
      }
    } catch (error) {
      this.#platform.log.error(error, 'An alert that came by television could not be stored')
    } finally {
      this.#isBusy = false
    }
  }
}
