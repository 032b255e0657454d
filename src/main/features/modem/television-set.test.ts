import { expect, it } from 'vitest'
import { BROADCAST, through, transmitted } from '../../../../tests/support/air.ts'
import { hertzOf } from '../../../protocols/modem/formats.ts'
import { TelevisionSet } from './television-set.ts'

it('says when a signal gives its flag but no packet, and stops saying so when packets come', () => {
  const layers = BROADCAST.layers.map((layer) => ({ ...layer, modulation: '64qam' as const }))
  const samples = transmitted({ ...BROADCAST, layers }, '64/63', 36, 0)
  const set = new TelevisionSet({ format: 'cf32_le', hertz: hertzOf('64/63') })
  const hear = (part: Float32Array, cnDb: number) => {
    set.demodulator.push(new Uint8Array(through(part, '64/63', { cnDb }).buffer))
    const { reading, trouble, loss } = set.sight()
    return [reading.flag, trouble, loss]
  }
  const frames = (from: number, to: number) =>
    samples.subarray((from * samples.length) / 36, (to * samples.length) / 36)

  expect(hear(frames(0, 10), 9)).toEqual([true, null, null])
  expect(hear(frames(10, 30), 9)).toEqual([true, null, { code: 'lock.barren' }])
  expect(hear(frames(30, 36), 30)).toEqual([true, null, null])
})
