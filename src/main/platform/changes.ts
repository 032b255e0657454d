import type { Topic } from '../../shared/topics.ts'

/** Tells listeners which topics changed. They hear of it after the current transaction, once per burst. */
export class Changes {
  readonly #listeners = new Set<(topics: Topic[]) => void>()
  readonly #pending = new Set<Topic>()
  readonly #onError: (error: unknown) => void

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError
  }

  announce(...topics: Topic[]): void {
    if (this.#pending.size === 0) setImmediate(() => this.#deliver())
    for (const topic of topics) this.#pending.add(topic)
  }

  listen(listener: (topics: Topic[]) => void): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  close(): void {
    this.#listeners.clear()
  }

  #deliver(): void {
    const topics = [...this.#pending]
    this.#pending.clear()
    for (const listener of this.#listeners) {
      try {
        listener(topics)
      } catch (error) {
        this.#onError(error)
      }
    }
  }
}
