import type { Transmission } from '../isdb/transmission.ts'
import { acquire, likelyRate, SEARCH_SECONDS } from './acquisition.ts'
import { SAMPLE_BYTES, type SampleFormat } from './formats.ts'
import { Workspace, type ModemCode } from './kernels.ts'
import type { LayerCounts } from './layer-decoder.ts'
import { Reception, type Listener } from './reception.ts'
import { CHUNK_SAMPLES, LEAST_HZ, Tuner } from './tuner.ts'

export interface Sampling {
  format: SampleFormat
  hertz: number
  /** Decode the middle segment alone, even if the rate holds them all. */
  oneSegOnly?: boolean
}

/**
 * `other`: OFDM that is not ISDB-T. `symbols`: in step, and waiting for a whole TMCC. `undecodable`: the TMCC names
 * differential modulation, or no one-seg layer when that is all we hear.
 */
export type Lock = 'searching' | 'nothing' | 'wrongRate' | 'other' | 'symbols' | 'undecodable' | 'locked'

export interface Reading {
  lock: Lock
  isOneSeg: boolean
  /** With `wrongRate`: the rate at which it would be mode 3. */
  likelyHertz: number | null
  /** Kept from the last lock. */
  transmission: Transmission | null
  flag: boolean
  merDb: number | null
  offsetHz: number | null
  clockPpm: number | null
  frames: number
  emergencyFrames: number
  locks: number
  layers: LayerCounts[]
}

export const LEAST_HERTZ = LEAST_HZ.oneSeg
export const MOST_HERTZ = 64e6
/** A search costs more than decoding, so while there is no signal most of the samples are let go. */
const REST_SECONDS = 0.15
const EAGER_SEARCHES = 4
/** As far back as the guards are looked at. */
const KEPT_SYMBOLS = 3

/** Finds an ISDB-T signal in samples, follows it, and finds it again when it is lost. */
export class Demodulator {
  readonly #sampling: Sampling
  readonly #isOneSeg: boolean
  readonly #space: Workspace
  readonly #tuner: Tuner
  readonly #listener: Listener
  readonly #baseline: number
  readonly #searchSamples: number
  readonly #found = {
    frames: 0,
    emergencyFrames: 0,
    locks: 0,
    layers: [] as LayerCounts[],
    transmission: null as Transmission | null,
  }
  #reception: Reception | undefined
  #failure: { lock: Lock; likelyHertz: number | null } = { lock: 'searching', likelyHertz: null }
  #failures = 0
  #searchFrom = 0
  #rest: Uint8Array = new Uint8Array()

  constructor(code: ModemCode, sampling: Sampling, listener: Listener) {
    const { format, hertz, oneSegOnly = false } = sampling
    if (!(hertz >= LEAST_HERTZ && hertz <= MOST_HERTZ)) throw new RangeError('No ISDB-T signal fits this sample rate')
    this.#sampling = sampling
    this.#isOneSeg = oneSegOnly || hertz < LEAST_HZ.full
    const seconds = SEARCH_SECONDS[this.#isOneSeg ? 'oneSeg' : 'full']
    this.#space = new Workspace(code)
    this.#tuner = new Tuner(this.#space, format, hertz, this.#isOneSeg, seconds)
    this.#baseline = this.#space.used
    this.#searchSamples = seconds * hertz
    this.#listener = {
      packets: listener.packets,
      frame: (tmcc) => {
        const { guard = '1/4', reader } = this.#reception?.acquired ?? {}
        this.#found.transmission = {
          mode: reader?.band.mode ?? 3,
          guard,
          isPartial: tmcc.isPartial,
          layers: tmcc.layers,
        }
        this.#found.frames++
        this.#found.emergencyFrames += Number(tmcc.flag)
        this.#found.locks += Number(!this.#reception?.tmcc)
        listener.frame?.(tmcc)
      },
    }
  }

  /** Cut anywhere. */
  push(bytes: Uint8Array): void {
    const size = SAMPLE_BYTES[this.#sampling.format]
    let at = 0
    if (this.#rest.length > 0) {
      at = Math.min(bytes.length, size - this.#rest.length)
      this.#rest = Buffer.concat([this.#rest, bytes.subarray(0, at)])
      if (this.#rest.length < size) return
      this.#take(this.#rest)
    }
    const end = bytes.length - ((bytes.length - at) % size)
    for (; at < end; at += CHUNK_SAMPLES * size)
      this.#take(bytes.subarray(at, Math.min(end, at + CHUNK_SAMPLES * size)))
    this.#rest = Uint8Array.from(bytes.subarray(end))
  }

  /** The filters look a little ahead, which would cost a recording its last symbol. */
  end(): void {
    const { format } = this.#sampling
    this.#take(Buffer.alloc(Math.ceil(64 * this.#tuner.step) * SAMPLE_BYTES[format], format === 'cu8' ? 128 : 0))
  }

  reading(): Reading {
    const reception = this.#reception
    const common = { ...structuredClone(this.#found), isOneSeg: this.#isOneSeg, flag: reception?.tmcc?.flag ?? false }
    if (!reception) return { ...common, ...this.#failure, merDb: null, offsetHz: null, clockPpm: null }
    const { timing, band } = reception.acquired.reader
    return {
      ...common,
      lock: reception.isDecodable ? 'locked' : reception.tmcc ? 'undecodable' : 'symbols',
      likelyHertz: null,
      merDb: Math.round(10 * Math.min(60, reception.equaliser.merDb)) / 10,
      offsetHz: Math.round((timing.offset * this.#tuner.hertz) / band.fftSize),
      clockPpm: Math.round(1e6 * (timing.step / this.#tuner.step - 1)),
    }
  }

  /** For the eye: the input's spectrum, and each layer's cells. */
  pictures(cells: number): { spectrum: number[]; constellations: number[][] } {
    return { spectrum: this.#tuner.spectrum(), constellations: this.#reception?.constellations(cells) ?? [] }
  }

  #take(bytes: Uint8Array): void {
    const tuner = this.#tuner
    const reading = this.#reception?.acquired.reader
    tuner.push(
      bytes,
      reading
        ? reading.timing.instant - KEPT_SYMBOLS * reading.length * tuner.step
        : this.#searchFrom - tuner.step * 2048,
    )
    for (;;) {
      if (!this.#reception && this.#searchFrom + this.#searchSamples < tuner.reach) this.#search()
      else if (!this.#reception?.acquired.reader.hasNext) return
      else if (!this.#reception.next()) {
        this.#searchFrom = this.#reception.acquired.reader.timing.instant
        this.#failure = { lock: this.#reception.tmcc ? 'searching' : 'other', likelyHertz: null }
        this.#failures = this.#reception.tmcc ? 0 : this.#failures
        this.#reception = undefined
      }
    }
  }

  #search(): void {
    const [space, tuner] = [this.#space, this.#tuner]
    space.used = this.#baseline
    const found = acquire(space, tuner, this.#searchFrom, this.#isOneSeg)
    if (typeof found !== 'string') {
      const symbols = Math.floor(this.#searchSamples / tuner.step / found.reader.length) - 3
      this.#reception = new Reception(space, found, symbols, this.#listener, this.#found.layers)
      return
    }
    const likelyHertz = likelyRate(space, tuner) ?? null
    this.#failure = { lock: likelyHertz === null ? found : 'wrongRate', likelyHertz }
    this.#searchFrom +=
      this.#searchSamples + (++this.#failures > EAGER_SEARCHES ? REST_SECONDS * this.#sampling.hertz : 0)
  }
}
