import { expect, it } from 'vitest'
import { inOrder } from '../../../../protocols/dart/sample.ts'
import { HOUR, MINUTE } from '../../../../shared/time.ts'
import type { Origin } from '../../../../shared/tsunami/quakes.ts'
import { offset, Sea, shaking, wave, type Disturbance } from '../../../simulators/sea.ts'
import { analyse } from '../trace.ts'
import { mofjeldWeights } from './mofjeld.ts'

const T = Date.UTC(2026, 0, 10)
const SEEDS = Array.from({ length: 20 }, (_, index) => index + 1)
const quakeAt = (lat: number): Origin[] => [{ at: T - MINUTE, position: [-81.75, lat], magnitude: 8.2 }]

/** As a buoy reports it: quarter-hours, then from the trigger a burst and one-minute means. */
function samplesOf(disturbances: Disturbance[], { seed = 1, hours = 30, gapHours = 0 } = {}) {
  const sea = new Sea(disturbances, seed)
  return [
    ...sea.samples(T - hours * HOUR, T - gapHours * HOUR, 900),
    ...sea.samples(T, T + 4 * MINUTE, 15),
    ...sea.samples(gapHours > 0 ? T : T - 8 * MINUTE, T + 2 * HOUR, 60),
  ].sort(inOrder)
}
const eventsIn = (samples: ReturnType<typeof samplesOf>, origins: Origin[] = []) =>
  analyse(samples, [-81.75, -1.17], origins).events
const kindsIn = (...given: Parameters<typeof eventsIn>) => [...new Set(eventsIn(...given).map(({ kind }) => kind))]
const waveIn = (...given: Parameters<typeof eventsIn>) => eventsIn(...given).find(({ kind }) => kind === 'tsunami')

it("has the published weights of the buoy's own algorithm, which shaking sets off", () => {
  expect(mofjeldWeights(0.0875)).toEqual(
    [1.1681845703125, -0.2819755859375, 0.1468974609375, -0.0331064453125].map(
      (weight) => expect.closeTo(weight, 10) as number,
    ),
  )
  expect(analyse(samplesOf([]), [0, 0], []).baseline).toEqual([])
  expect(analyse(samplesOf([shaking(T, 300)]), [0, 0], []).baseline).toEqual([
    expect.toSatisfy((at: number) => at - T < 2 * MINUTE),
  ])
})

it.each([
  [60, 20],
  [200, 60],
  [2000, 15],
])('declares a wave of %i mm and %i min while it rises, and measures it', (mm, period) => {
  const found = waveIn(samplesOf([wave(T + 10 * MINUTE, mm, period)]))
  expect(found?.declaredAt).toBeLessThanOrEqual(T + (11 + period / 4) * MINUTE)
  expect(Math.abs((found?.crestMm ?? 0) - mm)).toBeLessThanOrEqual(Math.max(10, mm / 10))
  expect(Math.abs((found?.periodMinutes ?? 0) - period)).toBeLessThan(period / 4)
})

it('declares a wave that leads with a trough, one of six minutes, and one that comes amid the shaking', () => {
  const declared = (disturbances: Disturbance[], origins?: Origin[]) =>
    ((waveIn(samplesOf(disturbances), origins)?.declaredAt ?? NaN) - T) / MINUTE
  expect(declared([wave(T + 10 * MINUTE, -150, 20)])).toBeLessThanOrEqual(15)
  expect(declared([wave(T + 10 * MINUTE, 500, 6)])).toBeLessThanOrEqual(19)
  expect(declared([shaking(T, 1000), wave(T + 10 * MINUTE, 700, 20)], quakeAt(0))).toBeLessThanOrEqual(17)
})

it.each([
  ['with a day of history', {}],
  ["after a bundle's gap", { gapHours: 5 }],
  ['an hour after a cold start', { hours: 1 }],
])('tells shaking from a wave %s', (_when, history) => {
  for (const seed of SEEDS) {
    const kinds = kindsIn(samplesOf([shaking(T, 150 * seed, seed)], { ...history, seed }))
    expect([kinds.includes('shaking'), kinds.includes('tsunami')]).toEqual([true, false])
  }
  expect(waveIn(samplesOf([wave(T + 10 * MINUTE, 300, 20)], history))?.declaredAt).toBeLessThanOrEqual(T + 15 * MINUTE)
})

it('tells spikes and faults from a wave, and goes on watching after them', () => {
  const at = T + 20 * MINUTE
  expect(kindsIn(samplesOf([offset(at, -1080, MINUTE)]))).toEqual(['spike'])
  for (const fault of [offset(at, 100), offset(at, 400, 6 * MINUTE), offset(at, -25_000, 3 * MINUTE)]) {
    expect(kindsIn(samplesOf([fault]))).toEqual(['fault'])
    expect(waveIn(samplesOf([fault, wave(T + 80 * MINUTE, 200, 20)]))?.crestMm).toBeCloseTo(200, -1.6)
  }
  for (const seed of SEEDS)
    expect(waveIn(samplesOf([offset(T + MINUTE, 100), shaking(T, 300, seed)], { seed }))).toBeUndefined()
})

it('is not left blind by a buoy that was laid again at another depth', () => {
  expect(kindsIn(samplesOf([offset(T - 20 * HOUR, 90_000), wave(T + 10 * MINUTE, 200, 20)]))).toEqual([
    'fault',
    'tsunami',
  ])
})

it('asks more of a wave that comes before its earthquake could send it, but is not blinded', () => {
  const small = samplesOf([wave(T + 20 * MINUTE, 45, 24)])
  expect([waveIn(small), waveIn(small, quakeAt(-35))].map(Boolean)).toEqual([true, false])
  expect(waveIn(samplesOf([wave(T + 20 * MINUTE, 300, 24)]), quakeAt(-35))).toBeDefined()
})

it('believes quarter-hourly data only when it swings, or a wave is due', () => {
  const coarse = (disturbance: Disturbance, origins?: Origin[]) =>
    kindsIn(new Sea([disturbance]).samples(T - 48 * HOUR, T + 4 * HOUR, 900), origins)
  const hump = (at: number) => 300 * Math.exp(-(((at - T - 36 * MINUTE) / (12 * MINUTE)) ** 2))
  expect(coarse(wave(T, 600, 70))).toContain('tsunami')
  expect([coarse(hump), coarse(hump, quakeAt(1))].map((kinds) => kinds.includes('tsunami'))).toEqual([false, true])
  expect(coarse(offset(T + 20 * MINUTE, -280, 30 * MINUTE), quakeAt(1))).toEqual(['fault'])
})

it('decides from the past alone', () => {
  const samples = samplesOf([shaking(T, 400), wave(T + 40 * MINUTE, 150, 25)])
  const { declaredAt = 0 } = waveIn(samples) ?? {}
  expect(waveIn(samples.filter(({ at }) => at <= declaredAt))?.declaredAt).toBe(declaredAt)
  expect(waveIn(samples.filter(({ at }) => at < declaredAt))).toBeUndefined()
})
