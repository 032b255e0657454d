export const MODES = [1, 2, 3] as const
export const GUARDS = ['1/32', '1/16', '1/8', '1/4'] as const
export const MODULATIONS = ['qpsk', '16qam', '64qam'] as const
export const CODE_RATES = ['1/2', '2/3', '3/4', '5/6', '7/8'] as const

export interface Coding {
  modulation: (typeof MODULATIONS)[number]
  codeRate: (typeof CODE_RATES)[number]
  /** Which of the mode's four time-interleave lengths, from 0. */
  interleave: number
}

export interface Layer extends Coding {
  segments: number
}

export interface Transmission {
  mode: (typeof MODES)[number]
  guard: (typeof GUARDS)[number]
  /** Layer A is the one-seg segment alone. */
  isPartial: boolean
  /** A, B and C. */
  layers: Layer[]
}

const SYMBOLS_PER_FRAME = 204
const SAMPLES_PER_MS = 512_000 / 63
const SAMPLES_PER_SLOT = 408
const CODED_PACKET_BITS = 204 * 8
/** The model receiver starts to read a frame out this many slots after it begins. */
const READ_OUT_DELAY = 3

const scaleOf = ({ mode }: Pick<Transmission, 'mode'>): number => 2 ** (mode - 1)

function samplesPerSymbol(transmission: Pick<Transmission, 'mode' | 'guard'>): number {
  return 2048 * scaleOf(transmission) * (1 + 1 / Number(transmission.guard.slice(2)))
}

export function frameMs(transmission: Pick<Transmission, 'mode' | 'guard'>): number {
  return (SYMBOLS_PER_FRAME * samplesPerSymbol(transmission)) / SAMPLES_PER_MS
}

/** In 24ths of a bit, so that every code rate gives a whole number. */
function bitsPerCarrier({ modulation, codeRate }: Coding): number {
  const [kept = 1, sent = 1] = codeRate.split('/').map(Number)
  return (24 * 2 * (MODULATIONS.indexOf(modulation) + 1) * kept) / sent
}

export function packetsPerFrame(transmission: Pick<Transmission, 'mode'>, layer: Layer): number {
  return (layer.segments * 96 * scaleOf(transmission) * bitsPerCarrier(layer)) / 24 / 8
}

export function layerKbps(transmission: Pick<Transmission, 'mode' | 'guard'>, layer: Layer): number {
  return (packetsPerFrame(transmission, layer) * 188 * 8) / frameMs(transmission)
}

/**
 * For each slot of a broadcast stream's frame, its layer: 1 to 3, or 0 for none. It is the order in which a model
 * receiver completes the packets, taking one carrier a sample.
 */
export function framePattern(transmission: Transmission): Uint8Array {
  const symbolSamples = samplesPerSymbol(transmission)
  const pattern = new Uint8Array((SYMBOLS_PER_FRAME * symbolSamples) / SAMPLES_PER_SLOT)
  const packet = 24 * CODED_PACKET_BITS
  let free = 0
  for (let symbol = 0; symbol < SYMBOLS_PER_FRAME; symbol++) {
    let sample = symbol * symbolSamples
    transmission.layers.forEach((layer, index) => {
      const [carriers, bits] = [layer.segments * 96 * scaleOf(transmission), bitsPerCarrier(layer)]
      const before = symbol * carriers * bits
      for (let end = (Math.floor(before / packet) + 1) * packet; end <= before + carriers * bits; end += packet) {
        const completed = sample + Math.ceil((end - before) / bits)
        free = Math.max(free, Math.ceil(completed / SAMPLES_PER_SLOT) - READ_OUT_DELAY)
        pattern[free++] = index + 1
      }
      sample += carriers
    })
  }
  return pattern
}
