import type { Reading } from '../../../protocols/modem/demodulator.ts'
import type { LayerCounts } from '../../../protocols/modem/layer-decoder.ts'
import type { Message } from '../../../shared/messages/index.ts'

/** Reed-Solomon takes about three packets of noise in a million for good ones. */
const CHANCE_SHARE = 1e-4

/** In any layer, since the counts were as in `before`. */
export function hasGoodPackets(layers: LayerCounts[], before: LayerCounts[] = []): boolean {
  return layers.some((now, index) => {
    const packets = now.packets - (before[index]?.packets ?? 0)
    const uncorrected = now.uncorrected - (before[index]?.uncorrected ?? 0)
    return packets - uncorrected > CHANCE_SHARE * packets
  })
}

/** Why no packets come, in words. Null once it is locked. */
export function lockTrouble({ lock, likelyHertz }: Reading, hertz: number): Message | null {
  if (lock === 'locked') return null
  return {
    code: `lock.${lock}`,
    params: { stated: (hertz / 1e6).toFixed(3), likely: ((likelyHertz ?? 0) / 1e6).toFixed(3) },
  }
}
