import { closeSync, fstatSync, mkdirSync, openSync, renameSync, writeSync } from 'node:fs'
import { dirname } from 'node:path'

/** A diagnostic file that keeps one older generation. Losing a line of it, to a full disk for one, never stops the station. */
export class RotatingFile {
  readonly #path: string
  readonly #maxBytes: number
  #descriptor: number | undefined
  #size = 0
  #closed = false

  constructor(path: string, maxBytes: number) {
    this.#path = path
    this.#maxBytes = maxBytes
  }

  write(text: string): void {
    if (this.#closed) return
    try {
      if (this.#size > this.#maxBytes) this.#rotate()
      this.#descriptor ??= this.#open()
      this.#size += writeSync(this.#descriptor, text)
    } catch {
      this.#release()
    }
  }

  close(): void {
    this.#closed = true
    this.#release()
  }

  #open(): number {
    mkdirSync(dirname(this.#path), { recursive: true })
    const descriptor = openSync(this.#path, 'a', 0o600)
    this.#size = fstatSync(descriptor).size
    return descriptor
  }

  #rotate(): void {
    this.#release()
    renameSync(this.#path, `${this.#path}.1`)
  }

  #release(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor)
    this.#descriptor = undefined
    this.#size = 0
  }
}
