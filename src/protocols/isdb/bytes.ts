export function u8(...values: number[]): Buffer {
  return Buffer.from(values)
}

export function u16(value: number): Buffer {
  return unsigned(value, 2)
}

export function u32(value: number): Buffer {
  return unsigned(value, 4)
}

/** Throws when the value does not fit, so an oversized field never wraps silently. */
function unsigned(value: number, width: number): Buffer {
  const bytes = Buffer.allocUnsafe(width)
  bytes.writeUIntBE(value, 0, width)
  return bytes
}

export function join(...parts: Buffer[]): Buffer {
  return Buffer.concat(parts)
}

/** The parts, preceded by their length in `width` bytes. */
export function sized(width: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts)
  return join(unsigned(body.length, width), body)
}

/** The parts, preceded by four flag bits and a 12-bit length. */
export function loop(parts: Buffer[], flags = 0xf): Buffer {
  const body = Buffer.concat(parts)
  return join(u16((flags << 12) | body.length), body)
}

/** Big-endian reading that throws RangeError past the end. */
export class ByteReader {
  readonly #bytes: Buffer
  #at = 0

  constructor(bytes: Buffer) {
    this.#bytes = bytes
  }

  get remaining(): number {
    return this.#bytes.length - this.#at
  }

  take(count: number): Buffer {
    if (count < 0 || count > this.remaining) throw new RangeError('Field runs past the end of its message')
    this.#at += count
    return this.#bytes.subarray(this.#at - count, this.#at)
  }

  rest(): Buffer {
    return this.take(this.remaining)
  }

  number(width: number): number {
    return this.take(width).readUIntBE(0, width)
  }

  /** A field preceded by its length in `width` bytes. */
  sized(width: number): Buffer {
    return this.take(this.number(width))
  }

  loop(): Buffer {
    return this.take(this.number(2) & 0xfff)
  }
}

/** Runs a reader over bytes from the air: a structure that ends early gives undefined. */
export function unlessTruncated<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}
