/** Thrown when a message ends before its fields do. */
export class CutShort extends Error {}

/** Reads fields of any width, most significant bit first. */
export class BitReader {
  readonly #bytes: Uint8Array
  readonly #length: number
  #offset = 0

  constructor(bytes: Uint8Array, length: number) {
    this.#bytes = bytes
    this.#length = Math.min(length, bytes.length * 8)
  }

  get left(): number {
    return this.#length - this.#offset
  }

  /** Exact up to 53 bits. */
  read(width: number): number {
    if (width > this.left) throw new CutShort()
    let value = 0
    for (const end = this.#offset + width; this.#offset < end; this.#offset++)
      value = value * 2 + (((this.#bytes[this.#offset >> 3] ?? 0) >> (7 - (this.#offset & 7))) & 1)
    return value
  }

  flag(): boolean {
    return this.read(1) === 1
  }

  /** Two's complement. */
  signed(width: number): number {
    const value = this.read(width)
    return value < 2 ** (width - 1) ? value : value - 2 ** width
  }

  /** From a byte's boundary to the end. */
  rest(): Uint8Array {
    return this.#bytes.subarray(this.#offset >> 3, Math.ceil(this.#length / 8))
  }
}
