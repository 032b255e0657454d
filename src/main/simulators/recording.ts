const KEPT_CHUNKS = 20_000

/** The bytes that reached a simulator. Only the latest are kept, so that a demo can run for days. */
export class Recording {
  /** Told of each chunk as it arrives. */
  onChunk: ((chunk: Buffer) => void) | undefined
  readonly #chunks: Buffer[] = []

  add(chunk: Buffer): void {
    this.onChunk?.(chunk)
    if (this.#chunks.push(chunk) > KEPT_CHUNKS) this.#chunks.splice(0, KEPT_CHUNKS / 2)
  }

  bytes(): Buffer {
    return Buffer.concat(this.#chunks)
  }
}
