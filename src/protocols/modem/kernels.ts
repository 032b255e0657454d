/** What assembly/index.ts exports, where each is described. Every argument is a number or an address. */
export type Kernels = Record<
  | 'delayCells'
  | 'demap'
  | 'gather'
  | 'interleaveBits'
  | 'placeCells'
  | 'comparePilots'
  | 'equalise'
  | 'interpolateChannel'
  | 'learnPowers'
  | 'convolve'
  | 'interleaveBytes'
  | 'packSlots'
  | 'fftLastPass'
  | 'fftPass'
  | 'fftPassOfFour'
  | 'judgeCarriers'
  | 'learnNoise'
  | 'lower'
  | 'readSamples'
  | 'resample'
  | 'turn'
  | 'writeSamples'
  | 'traceBack'
  | 'viterbi',
  (...values: number[]) => void
> &
  Record<'learnPilots' | 'total' | 'unpackSlot', (...values: number[]) => number>

/** The compiled kernels. */
export interface ModemCode {
  instantiate: (bytes: number) => { kernels: Kernels; memory: ArrayBuffer }
}

/** Complex numbers, with the real and the imaginary parts apart. */
export interface Complexes {
  re: Float32Array
  im: Float32Array
}

/** The kernels' own tables lie below it. */
const FIRST_ADDRESS = 65_536
/** Kernels work on whole vectors, and may run over an array's end by this much. */
const SLACK = 64
/** Only what is touched takes real memory. */
const MEMORY_BYTES = 192 * 1024 * 1024

/** One instance of the kernels, and its memory. An array's address is its `byteOffset`. */
export class Workspace {
  readonly run: Kernels
  /** Setting it back frees all that was handed out since. */
  used = FIRST_ADDRESS
  readonly #memory: ArrayBuffer

  constructor(code: ModemCode) {
    const { kernels, memory } = code.instantiate(MEMORY_BYTES)
    this.run = kernels
    this.#memory = memory
  }

  bytes(count: number): Buffer {
    return Buffer.from(this.#memory, this.#take(count), count)
  }

  floats(count: number): Float32Array {
    return new Float32Array(this.#memory, this.#take(4 * count), count)
  }

  words(count: number): Uint32Array {
    return new Uint32Array(this.#memory, this.#take(4 * count), count)
  }

  complexes(count: number): Complexes {
    return { re: this.floats(count), im: this.floats(count) }
  }

  /** Returns the address of a table that is filled once. */
  table(values: Uint8Array | Uint16Array | Uint32Array | Float32Array): number {
    const copy = this.bytes(values.byteLength)
    copy.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength))
    return copy.byteOffset
  }

  #take(bytes: number): number {
    const address = this.used
    this.used += Math.ceil(bytes / SLACK + 1) * SLACK
    new Uint8Array(this.#memory, address, this.used - address).fill(0)
    return address
  }
}
