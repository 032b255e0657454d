import { GUARDS, MODES, type Transmission } from '../isdb/transmission.ts'
import { Fft, powerAt } from './fft.ts'
import type { Complexes, Workspace } from './kernels.ts'
import { bandOf } from './layout.ts'
import { SymbolReader } from './symbol-reader.ts'
import type { Tuner } from './tuner.ts'

export interface Acquired {
  guard: Transmission['guard']
  /** At the first whole symbol. */
  reader: SymbolReader
  /** That symbol's number, modulo 4. */
  pilotPhase: number
}

/** How much signal a search takes. One segment has fewer carriers to average over. */
export const SEARCH_SECONDS = { full: 0.032, oneSeg: 0.1 }
const MOST_OFFSET_HZ = 60_000
const MOST_PPM = 150
/** In standard deviations. Noise alone reaches about 4. */
const LEAST_SCORE = 6

/** Finds mode, guard, timing and frequency in the samples from an instant on. `other` is OFDM that is not ISDB-T. */
export function acquire(
  space: Workspace,
  tuner: Tuner,
  from: number,
  isOneSeg: boolean,
): Acquired | 'nothing' | 'other' {
  const count = 4 * Math.floor((SEARCH_SECONDS[isOneSeg ? 'oneSeg' : 'full'] * tuner.hertz) / 4)
  const { used } = space
  const block = space.complexes(count)
  tuner.read(from, tuner.step, block, 0, count)
  const [best] = MODES.flatMap((mode) => {
    const size = (isOneSeg ? 128 : 1024) << mode
    const echo = lagProducts(block, size)
    return GUARDS.map((guard) => ({ mode, guard, size, ...findGuard(echo, size, size / Number(guard.slice(2))) }))
  }).sort((a, b) => b.score - a.score)
  space.used = used
  if (!best || !(best.score > LEAST_SCORE)) return 'nothing'

  const guard = best.size / Number(best.guard.slice(2))
  const length = best.size + guard
  // A guard that began just before the samples did is still whole enough.
  const start = best.start > length - guard / 4 ? best.start - length : best.start
  const first = { instant: from + (start + guard) * tuner.step, step: tuner.step, offset: best.turns, phase: 0 }
  const reader = new SymbolReader(space, tuner, bandOf(best.mode, isOneSeg), guard, { ...first })
  const symbols = Math.floor(count / length) - 2
  const found = findCarriers(reader, symbols, Math.ceil((MOST_OFFSET_HZ * best.size) / tuner.hertz))
  if (!found) return 'other'
  const timing = { ...first, offset: first.offset + found.carriers, step: first.step / (1 + found.ppm / 1e6) }
  reader.timing = { ...timing }
  const pilotPhase = findPilots(reader, symbols)
  reader.timing = timing
  return { guard: best.guard, reader, pilotPhase }
}

/** Each sample a symbol later, times its own conjugate. */
function lagProducts({ re, im }: Complexes, lag: number): Complexes & { power: number } {
  const products = { re: new Float32Array(re.length - lag), im: new Float32Array(re.length - lag), power: 0 }
  let power = 0
  for (let index = 0; index < re.length - lag; index++) {
    const a = re[index + lag] ?? 0
    const b = im[index + lag] ?? 0
    const c = re[index] ?? 0
    const d = im[index] ?? 0
    products.re[index] = a * c + b * d
    products.im[index] = b * c - a * d
    power += c * c + d * d
  }
  return { ...products, power: power / (re.length - lag) }
}

/** A guard repeats its symbol's end. The angle between the two is the frequency's error, within a carrier. */
function findGuard(
  products: ReturnType<typeof lagProducts>,
  size: number,
  guard: number,
): { score: number; start: number; turns: number } {
  const length = size + guard
  const symbols = Math.floor(products.re.length / length)
  const [re, im] = [products.re, products.im].map((part) => {
    const folded = new Float64Array(length)
    for (let from = 0; from < symbols * length; from += length)
      for (let index = 0; index < length; index++) folded[index] = (folded[index] ?? 0) + (part[from + index] ?? 0)
    // A tone, or a receiver's own DC, correlates everywhere alike.
    const mean = folded.reduce((sum, value) => sum + value) / length
    let sum = folded.subarray(0, guard).reduce((all, value) => all + value)
    return folded.map((leaving, index) => {
      const before = sum - guard * mean
      sum += (folded[(index + guard) % length] ?? 0) - leaving
      return before
    })
  })
  let best = { score: 0, start: 0, turns: 0 }
  // Neighbouring samples are not independent: a third to a half of the rate holds no signal.
  const deviation = 1.25 * products.power * Math.sqrt(guard * symbols)
  re?.forEach((real, start) => {
    const imaginary = im?.[start] ?? 0
    const score = Math.sqrt(real * real + imaginary * imaginary) / deviation
    if (score > best.score) best = { score, start, turns: Math.atan2(imaginary, real) / (2 * Math.PI) }
  })
  return best
}

/**
 * TMCC and auxiliary carriers only ever change sign, so the square of their step from one symbol to the next stands
 * still. Their pattern gives the offset in whole carriers, and the tilt of that angle across the band the clock's error.
 */
function findCarriers(
  reader: SymbolReader,
  symbols: number,
  most: number,
): { carriers: number; ppm: number } | undefined {
  const { fftSize, centre, tmcc, auxiliary, isOneSeg } = reader.band
  const steady = { re: new Float32Array(fftSize), im: new Float32Array(fftSize) }
  let last: Complexes | undefined
  for (let symbol = 0; symbol < symbols; symbol++) {
    const { re, im } = reader.next()
    for (let bin = 0; last && bin < fftSize; bin++) {
      const a = (re[bin] ?? 0) * (last.re[bin] ?? 0) + (im[bin] ?? 0) * (last.im[bin] ?? 0)
      const b = (im[bin] ?? 0) * (last.re[bin] ?? 0) - (re[bin] ?? 0) * (last.im[bin] ?? 0)
      const power = a * a + b * b || 1
      steady.re[bin] = (steady.re[bin] ?? 0) + (a * a - b * b) / power
      steady.im[bin] = (steady.im[bin] ?? 0) + (2 * a * b) / power
    }
    last = { re: re.slice(), im: im.slice() }
  }
  const known = [...tmcc, ...auxiliary].map((carrier) => carrier - centre)
  const strength = (carriers: number, ppm: number): number => {
    const tilt = (-4 * Math.PI * ppm * reader.length) / fftSize / 1e6
    let [re, im] = [0, 0]
    for (const carrier of known) {
      const [a = 0, b = 0] = [steady.re[fftSize / 2 + carrier + carriers], steady.im[fftSize / 2 + carrier + carriers]]
      re += a * Math.cos(tilt * carrier) - b * Math.sin(tilt * carrier)
      im += a * Math.sin(tilt * carrier) + b * Math.cos(tilt * carrier)
    }
    return Math.hypot(re, im) / Math.sqrt(known.length * symbols)
  }
  const strongest = (limit: number, of: (value: number) => number): number => {
    const values = Array.from({ length: 2 * limit + 1 }, (_, index) => of(index - limit))
    return values.indexOf(Math.max(...values)) - limit
  }
  // Across one segment the tilt is too slight to matter, or to measure.
  const carriers = strongest(most, (each) =>
    Math.max(...(isOneSeg ? [0] : [-100, -50, 0, 50, 100]).map((ppm) => strength(each, ppm))),
  )
  const ppm = isOneSeg ? 0 : strongest(MOST_PPM, (each) => strength(carriers, each))
  return strength(carriers, ppm) > 3.5 ? { carriers, ppm } : undefined
}

/** Pilots are stronger than data, and move up three carriers with each symbol. */
function findPilots(reader: SymbolReader, symbols: number): number {
  const powers = [0, 0, 0, 0]
  for (let symbol = 0; symbol < (symbols & ~3); symbol++) {
    reader.next()
    for (let third = 0; 3 * third < reader.band.carriers - 1; third++) {
      const phase = (third - symbol) & 3
      powers[phase] = (powers[phase] ?? 0) + powerAt(reader.carriers, 3 * third)
    }
  }
  return powers.indexOf(Math.max(...powers))
}

const LAG_SEARCH = 65_536
const USEFUL_SECONDS = [252e-6, 504e-6, 1008e-6]

/** The sample rate at which the held samples would be ISDB-T, if they repeat as OFDM does and it is not the stated one. */
export function likelyRate(space: Workspace, tuner: Tuner): number | undefined {
  const { used } = space
  const fft = new Fft(space, LAG_SEARCH)
  const spectrum = new Float32Array(LAG_SEARCH)
  for (let from = 0; from + LAG_SEARCH <= tuner.end - tuner.first; from += LAG_SEARCH) {
    for (const part of ['re', 'im'] as const) fft.input[part].set(tuner.samples[part].subarray(from, from + LAG_SEARCH))
    const output = fft.run()
    for (let bin = 0; bin < LAG_SEARCH; bin++) spectrum[bin] = (spectrum[bin] ?? 0) + powerAt(output, bin)
  }
  fft.input.re.set(spectrum)
  fft.input.im.fill(0)
  const correlation = fft.run()
  const [shortest, longest] = [200, 24_000]
  const powers = Array.from({ length: longest - shortest }, (_, index) => powerAt(correlation, shortest + index))
  const least = (22 * powers.reduce((sum, power) => sum + power)) / powers.length
  // Pilots repeat too, and more strongly, but only after whole symbols. So the guard's peak is the first.
  let first = powers.findIndex((power) => power > least)
  const isClear = first >= 0
  while ((powers[first + 1] ?? 0) > (powers[first] ?? Infinity)) first++
  const peak = shortest + first
  const stated = tuner.step * tuner.hertz
  space.used = used
  const rates = USEFUL_SECONDS.map((seconds) => peak / seconds)
  if (!isClear || rates.some((rate) => Math.abs(rate / stated - 1) < Math.max(3e-4, 0.6 / peak))) return undefined
  return rates.at(-1)
}
