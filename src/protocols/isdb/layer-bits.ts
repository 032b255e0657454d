import { CODE_RATES, MODULATIONS, type Transmission } from './transmission.ts'

// The 40 bits, as text, in which the TMCC and the information packet both describe the layers.

export type Layout = Pick<Transmission, 'isPartial' | 'layers'>

const UNUSED = 0x1fff

export function writeLayers({ isPartial, layers }: Layout): string {
  const fields = [0, 1, 2].map((index) => {
    const layer = layers[index]
    if (!layer) return UNUSED
    const { modulation, codeRate, interleave, segments } = layer
    return (
      ((MODULATIONS.indexOf(modulation) + 1) << 10) | (CODE_RATES.indexOf(codeRate) << 7) | (interleave << 4) | segments
    )
  })
  return `${Number(isPartial)}${fields.map((field) => field.toString(2).padStart(13, '0')).join('')}`
}

/** A layer that is unused, or differentially modulated, is left out. */
export function readLayers(bits: string): Layout {
  const field = (from: number, width: number): number => parseInt(bits.slice(from, from + width), 2)
  const layers = [1, 14, 27].flatMap((from) => {
    const [modulation, codeRate] = [MODULATIONS[field(from, 3) - 1], CODE_RATES[field(from + 3, 3)]]
    const [interleave, segments] = [field(from + 6, 3), field(from + 9, 4)]
    return modulation && codeRate && interleave < 4 && segments > 0
      ? { modulation, codeRate, interleave, segments }
      : []
  })
  return { isPartial: field(0, 1) === 1, layers }
}

export function fillsBand({ isPartial, layers }: Layout): boolean {
  return (
    layers.length <= 3 &&
    layers.reduce((sum, { segments }) => sum + segments, 0) === 13 &&
    (!isPartial || layers[0]?.segments === 1)
  )
}
