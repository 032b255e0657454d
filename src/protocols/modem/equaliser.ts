import { Echoes } from './echoes.ts'
import { powerAt } from './fft.ts'
import type { Complexes, Workspace } from './kernels.ts'
import { PILOT_LEVEL } from './layout.ts'
import type { SymbolReader } from './symbol-reader.ts'

/** A cell of unit power, and the weight of a carrier of mean strength, as `equalise` packs them. */
export const CELL_SCALE = 80
export const USUAL_WEIGHT = 64

const TAPS = 16
/** How far each pilot moves the known channel. More would follow a moving receiver, and let in more noise. */
const LEARNING = 0.3
const LOOP_GAIN = { frequency: 0.06, clock: 0.015 }
const CENTRING_SYMBOLS = 64
const POWER_LEARNING = 1 / 16
/** A carrier is doubted once its noise passes `tolerance` times the usual, and `harmless` times the signal's power. */
const NOISE = { learning: 1 / 12, tolerance: 1.6, harmless: 0.002 }

/** Follows the channel, the frequency and the clock by the pilots, and turns carriers into cells. */
export class Equaliser {
  /** The last symbol's. */
  readonly cells: Uint32Array
  /** The next symbol's number, modulo 4. */
  phase: number
  /** How well the last pilots agreed with the channel: about 1 with a signal, and 0 without. */
  coherence = 1
  /** How far the window has been moved after the echoes, in samples, since this was last set to 0. */
  moved = 0
  readonly #space: Workspace
  readonly #reader: SymbolReader
  /** On every third carrier. */
  readonly #known: Complexes
  readonly #channel: Complexes
  readonly #inverses: number
  readonly #bank: number
  readonly #sums: Float32Array
  readonly #echoes: Echoes
  /** Each carrier's, of late. */
  readonly #powers: Float32Array
  readonly #noise: number
  readonly #clarity: number
  #power = 0
  #errorPower = 0
  #lastError = 0
  #symbols = 0

  constructor(space: Workspace, reader: SymbolReader, phase: number) {
    const { carriers, pilotBits, fftSize } = reader.band
    const known = Math.floor(carriers / 3)
    this.cells = space.words(carriers)
    this.phase = phase
    this.#space = space
    this.#reader = reader
    this.#known = space.complexes(known)
    this.#channel = space.complexes(carriers)
    this.#inverses = space.table(
      Float32Array.from({ length: known }, (_, index) => (pilotBits[3 * index] ? -1 : 1) / PILOT_LEVEL),
    )
    this.#bank = space.table(interpolators((1.1 * reader.guard) / fftSize))
    this.#sums = space.floats(7)
    this.#echoes = new Echoes(space, reader, this.#known)
    this.#powers = space.floats(carriers)
    this.#noise = space.floats(known + 3).byteOffset
    this.#clarity = space.table(new Float32Array(carriers).fill(1))
  }

  /** Modulation error ratio, measured on the pilots. */
  get merDb(): number {
    return 10 * Math.log10((this.#power * (2 / (2 - LEARNING))) / (this.#errorPower * PILOT_LEVEL ** 2))
  }

  /** Runs over some symbols and comes back, so that the first is read as well as any. */
  settle(symbols: number): void {
    const reader = this.#reader
    const count = symbols & ~3
    this.#learnAfresh()
    this.#centre()
    for (let symbol = 0; symbol < count; symbol++) this.#track()
    this.#centre()
    this.moved = 0
    reader.move(-count * reader.length)
    this.#learnAfresh()
  }

  next(): void {
    const { run } = this.#space
    const {
      carriers: { re, im },
      band,
    } = this.#reader
    const channel = this.#channel
    this.#track()
    // A symbol whose pilots disagree, as in a burst of noise, is given little say.
    const trust = (USUAL_WEIGHT * Math.min(1, (4 * this.#errorPower) / this.#lastError)) / this.#power
    run.equalise(
      re.byteOffset,
      im.byteOffset,
      channel.re.byteOffset,
      channel.im.byteOffset,
      band.carriers,
      CELL_SCALE,
      trust,
      this.#clarity,
      this.cells.byteOffset,
    )
    if (++this.#symbols % CENTRING_SYMBOLS === 0) this.#centre()
  }

  #pilots(channel = this.#known): number[] {
    const { re, im } = this.#reader.carriers
    return [
      re.byteOffset,
      im.byteOffset,
      channel.re.byteOffset,
      channel.im.byteOffset,
      this.#inverses,
      this.phase,
      this.#known.re.length,
    ]
  }

  #interpolate(): void {
    const [known, channel] = [this.#known, this.#channel]
    this.#space.run.interpolateChannel(
      known.re.byteOffset,
      known.im.byteOffset,
      known.re.length,
      this.#bank,
      channel.re.byteOffset,
      channel.im.byteOffset,
      channel.re.length,
    )
  }

  #read(): void {
    const { re, im } = this.#reader.carriers
    this.#reader.next()
    this.#space.run.learnPowers(
      re.byteOffset,
      im.byteOffset,
      this.#powers.byteOffset,
      this.#powers.length,
      POWER_LEARNING,
    )
  }

  #learnAfresh(): void {
    for (let symbol = 0; symbol < 4; symbol++, this.phase = (this.phase + 1) & 3) {
      this.#read()
      this.#space.run.learnPilots(...this.#pilots(), 1)
    }
    this.#reader.move(-4 * this.#reader.length)
  }

  #track(): void {
    const { run } = this.#space
    const reader = this.#reader
    const { fftSize, carriers, isOneSeg } = reader.band
    this.#read()
    run.comparePilots(...this.#pilots(), this.#clarity, this.#sums.byteOffset)
    const [lowRe = 0, lowIm = 0, highRe = 0, highIm = 0, heard = 0, expected = 0, counted = 1] = this.#sums
    const angle = Math.atan2(lowIm + highIm, lowRe + highRe)
    const tilt = Math.atan2(highIm * lowRe - highRe * lowIm, highRe * lowRe + highIm * lowIm) / (carriers / 2)
    const agreement = (lowRe + highRe) / Math.sqrt(heard * expected) || 0
    this.coherence += (agreement - this.coherence) / 12
    // One segment's few pilots measure these roughly, so they are believed only in part. None are believed wholly: the
    // four symbols' pilots could then drift apart for good, each set turning the whole channel to suit itself.
    const belief = agreement < 0.3 ? 0 : isOneSeg ? 0.4 : 0.85
    this.#turnKnown(belief * angle, belief * tilt)
    const perSymbol = (belief * fftSize) / reader.length / (2 * Math.PI)
    reader.timing.offset += LOOP_GAIN.frequency * angle * perSymbol
    reader.timing.step *= 1 - LOOP_GAIN.clock * tilt * perSymbol
    this.#lastError = run.learnPilots(...this.#pilots(), LEARNING) / (this.#known.re.length / 4)
    const share = this.#power === 0 ? 1 : 1 / 32
    this.#power += share * (expected / counted - this.#power)
    this.#errorPower += share * (this.#lastError - this.#errorPower)
    this.#interpolate()
    // Against the interpolated channel, since a spur in step with the pilots would pass for part of the known one.
    run.learnNoise(...this.#pilots(this.#channel), this.#noise, NOISE.learning)
    run.judgeCarriers(this.#noise, this.#known.re.length, NOISE.tolerance, NOISE.harmless * this.#power, this.#clarity)
    this.phase = (this.phase + 1) & 3
  }

  /** `tilt` is in radians a carrier, about the band's centre. */
  #turnKnown(angle: number, tilt: number): void {
    const { re, im } = this.#known
    this.#space.run.turn(re.byteOffset, im.byteOffset, re.length, angle - tilt * this.#reader.band.centre, 3 * tilt)
  }

  /** Moves the window to the middle of the first and the last echo. */
  #centre(): void {
    const middles = this.#echoes.middles()
    const fits = middles.map((middle) => (middles.length > 1 ? this.#fitAbout(middle) : 0))
    const delay = middles[fits.indexOf(Math.max(...fits))] ?? 0
    this.#reader.move(delay)
    this.moved += delay
    this.#advanceKnown(delay)
  }

  #advanceKnown(samples: number): void {
    this.#turnKnown(0, (2 * Math.PI * samples) / this.#reader.band.fftSize)
  }

  /** How well paths about that delay explain the power of the carriers between the pilots, which a wrong reading cannot. */
  #fitAbout(delay: number): number {
    this.#advanceKnown(delay)
    this.#interpolate()
    this.#advanceKnown(-delay)
    const powers = this.#powers
    // No more, so that a spur does not decide.
    const most = (4 * powers.reduce((sum, power) => sum + power)) / powers.length
    let [product, squares] = [0, 0]
    // At the band's edges the interpolation is too noisy.
    for (let carrier = TAPS; carrier < powers.length - TAPS; carrier++) {
      if (carrier % 3 === 0) continue
      const expected = powerAt(this.#channel, carrier)
      product += expected * Math.min(most, powers[carrier] ?? 0)
      squares += expected * expected
    }
    return product / Math.sqrt(squares)
  }
}

/** Wiener filters for echoes spread evenly over a share of the symbol: one for each carrier among 16 known ones. */
function interpolators(spread: number): Float32Array {
  const noise = 2e-4
  const correlation = (carriers: number): number =>
    carriers === 0 ? 1 : Math.sin(Math.PI * spread * carriers) / (Math.PI * spread * carriers)
  const places = 3 * TAPS + 1
  const rows = Array.from({ length: TAPS }, (_, row) => [
    ...Array.from({ length: TAPS }, (_each, column) => correlation(3 * (row - column)) + (row === column ? noise : 0)),
    ...Array.from({ length: places }, (_each, place) => correlation(3 * row - place)),
  ])
  // Gauss and Jordan's elimination, for every carrier at once.
  for (let pivot = 0; pivot < TAPS; pivot++) {
    const own = rows[pivot] ?? []
    const scaled = own.map((value) => value / (own[pivot] ?? 1))
    rows.forEach(
      (row, index) =>
        (rows[index] =
          index === pivot ? scaled : row.map((value, column) => value - (row[pivot] ?? 0) * (scaled[column] ?? 0))),
    )
  }
  return Float32Array.from(
    { length: places * TAPS },
    (_, index) => rows[index % TAPS]?.[TAPS + Math.floor(index / TAPS)] ?? 0,
  )
}
