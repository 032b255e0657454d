import type { Reading } from '../../../protocols/modem/demodulator.ts'
import type { Message } from '../../../shared/messages/index.ts'

/** Why no packets come, in words. Null once it is locked. */
export function lockTrouble({ lock, likelyHertz }: Reading, hertz: number): Message | null {
  if (lock === 'locked') return null
  return {
    code: `lock.${lock}`,
    params: { stated: (hertz / 1e6).toFixed(3), likely: ((likelyHertz ?? 0) / 1e6).toFixed(3) },
  }
}
