import * as fc from 'fast-check'
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { BROADCAST, received, through, transmitted, withTone } from '../../../tests/support/air.ts'
import { cut, present } from '../../../tests/support/files.ts'
import { dataPath, has } from '../../../tests/support/needs.ts'
import { modemCode } from '../../main/platform/modem-code.ts'
import {
  CODE_RATES,
  frameMs,
  GUARDS,
  MODES,
  MODULATIONS,
  packetsPerFrame,
  type Layer,
  type Transmission,
} from '../isdb/transmission.ts'
import { Demodulator } from './demodulator.ts'
import { centreHertzOf, hertzOf, RATES, type Rate } from './formats.ts'
import { interleaveFrames } from './layout.ts'
import { Modulator } from './modulator.ts'
import { readTmcc, writeTmcc } from './tmcc.ts'

const ONE_SEG_HZ = hertzOf('64/63')
const isRun = (numbers: number[]) =>
  numbers.every((number, index) => number === present(numbers[0]) + index && number >= 0)

/** Each layer's lost packets, or NaN if it gave hardly any. */
const losses = (samples: Float32Array, rate: Rate) =>
  received([samples], hertzOf(rate)).layers.map(({ packets, uncorrected }) => (packets > 16 ? uncorrected : NaN))

it('has the UHF channels a seventh of a megahertz up', () => {
  expect([14, 20, 69].map(centreHertzOf)).toEqual([473_142_857, 509_142_857, 803_142_857])
})

it('gives back every layer, whatever the parameters, the rate, the offsets and the place where it starts', async () => {
  const coding = fc.record({
    modulation: fc.constantFrom(...MODULATIONS),
    codeRate: fc.constantFrom(...CODE_RATES),
    interleave: fc.nat(3),
  })
  const anything = fc.record({
    mode: fc.constantFrom(...MODES),
    guard: fc.constantFrom(...GUARDS),
    rate: fc.constantFrom(...RATES),
    wantsPartial: fc.boolean(),
    ends: fc.uniqueArray(fc.integer({ min: 1, max: 12 }), { maxLength: 2 }),
    codings: fc.tuple(coding, coding, coding),
    offsetHz: fc.integer({ min: -40_000, max: 40_000 }),
    ppm: fc.integer({ min: -50, max: 50 }),
    skipped: fc.nat(40_000),
  })
  await fc.assert(
    fc.property(anything, ({ mode, guard, rate, wantsPartial, ends, codings, offsetHz, ppm, skipped }) => {
      const isPartial = wantsPartial || rate === '64/63'
      const edges = [...new Set([0, ...(isPartial ? [1, ...ends.slice(1)] : ends), 13])].sort((a, b) => a - b)
      const layers = edges
        .slice(1)
        .map((edge, index): Layer => ({ ...present(codings[index]), segments: edge - present(edges[index]) }))
      const transmission: Transmission = { mode, guard, isPartial, layers }
      const frames = 3 + Math.max(...layers.map((layer) => interleaveFrames(mode, layer)))
      const samples = through(transmitted(transmission, rate, frames, frames - 1), rate, { offsetHz, cnDb: 32 })
      const found = received([samples.subarray(2 * skipped), new Float32Array(256)], hertzOf(rate) * (1 + ppm / 1e6))
      expect(found).toMatchObject({ lock: 'locked', locks: 1, transmission, flag: true, emergencyFrames: 1 })
      layers.slice(0, rate === '64/63' ? 1 : 3).forEach((layer, index) => {
        const numbers = present(found.numbers[index])
        const last = (frames - 1 - interleaveFrames(mode, layer)) * packetsPerFrame(transmission, layer) - 2
        expect([
          found.layers[index]?.uncorrected,
          isRun(numbers),
          numbers.length > packetsPerFrame(transmission, layer),
          numbers.includes(last),
        ]).toEqual([0, true, true, true])
      })
    }),
    { numRuns: 12, endOnFailure: true },
  )
})

describe('one segment', () => {
  const clean = () => transmitted(BROADCAST, '64/63', 8)

  it('is decoded at 5.5 dB, which hard decisions would not reach', () => {
    const { layers, numbers, merDb } = received([through(clean(), '64/63', { cnDb: 5.5 })], ONE_SEG_HZ)
    expect([layers[0]?.uncorrected, numbers[0]?.length]).toEqual([0, 383])
    expect(merDb).toBeCloseTo(5.1, -0.3)
  })

  it('marks the packets that it cannot mend, and passes none for good', () => {
    const { layers, numbers } = received([through(clean(), '64/63', { cnDb: 3 })], ONE_SEG_HZ)
    expect([present(layers[0]).uncorrected > 20, numbers[0]?.includes(-1)]).toEqual([true, false])
  })

  it('locks again after silence, and after samples go missing', () => {
    const samples = transmitted(BROADCAST, '64/63', 16)
    const [first, second] = [2 * 900_000, 2 * 2_000_000]
    const found = received(
      [
        samples.subarray(0, first),
        new Float32Array(400_000),
        samples.subarray(first + 400_000, second),
        samples.subarray(second + 2 * 4 * 1088),
      ],
      ONE_SEG_HZ,
    )
    expect([found.locks, found.numbers[0]?.at(-1), found.numbers[0]?.includes(-1)]).toEqual([3, 14 * 64 - 2, false])
  })

  it.each([
    ['1/8', 250],
    ['1/8', -400],
    ['1/32', 250],
  ] as const)('under a guard of %s, locks again soon after a jump of %i Hz that the pilots miss', (guard, offsetHz) => {
    const samples = through(transmitted({ ...BROADCAST, guard }, '64/63', 6, 0), '64/63', { cnDb: 7 })
    const jump = 2 * Math.floor(samples.length / 5)
    const found = received(
      [samples.subarray(0, jump), through(samples.subarray(jump), '64/63', { offsetHz }), new Float32Array(256)],
      ONE_SEG_HZ,
    )
    expect([found.locks, found.emergencyFrames >= 4, Math.abs(present(found.offsetHz) - offsetHz) < 10]).toEqual([
      2,
      true,
      true,
    ])
  })

  it('keeps its lock, and the flag, on a steady signal too weak for any packet, with a long echo', () => {
    const samples = transmitted({ ...BROADCAST, guard: '1/4' }, '64/63', 12, 0)
    const found = received(
      [through(samples, '64/63', { cnDb: 0, echo: { samples: 230, db: -3 } }), new Float32Array(256)],
      ONE_SEG_HZ,
    )
    expect(found).toMatchObject({ locks: 1, emergencyFrames: 12, numbers: [[], [], []] })
  })

  it('reads the flag before any packet comes', () => {
    const layers = BROADCAST.layers.map((layer) => ({ ...layer, interleave: 3 }))
    expect(received([transmitted({ ...BROADCAST, layers }, '64/63', 1, 0)], ONE_SEG_HZ)).toMatchObject({
      flag: true,
      layers: [{ packets: 0 }],
    })
  })

  it('says what is wrong when there is nothing to decode', () => {
    const noise = through(new Float32Array(600_000), '64/63', { cnDb: 0 })
    const mirrored = transmitted(BROADCAST, '64/63', 1).map((value, index) => (index & 1 ? -value : value))
    const locks = [new Float32Array(600_000), noise, noise.map(() => NaN), mirrored].map(
      (samples) => received([samples], ONE_SEG_HZ).lock,
    )
    expect(locks).toEqual(['nothing', 'nothing', 'nothing', 'other'])
    const wrong = received([transmitted(BROADCAST, '64/63', 2)], 1_000_000)
    expect([wrong.lock, Math.round(present(wrong.likelyHertz))]).toEqual(['wrongRate', 1_015_873])
  })
})

it('takes the middle segment out of a whole signal, unless it has no one-seg layer', () => {
  const partial = received([transmitted(BROADCAST, '448/63', 3)], hertzOf('448/63'), true)
  expect(partial.numbers.map(({ length }) => length)).toEqual([63, 0, 0])
  const layers = [{ ...present(BROADCAST.layers[0]), segments: 13 }]
  expect(
    received([transmitted({ ...BROADCAST, isPartial: false, layers }, '512/63', 1)], hertzOf('512/63'), true).lock,
  ).toBe('undecodable')
})

it('decodes 64QAM through a strong echo near the end of the guard, which then comes first instead', () => {
  const samples = transmitted({ ...BROADCAST, mode: 2 }, '512/63', 5)
  for (const db of [-3, 3]) {
    const { layers } = received(
      [through(samples, '512/63', { cnDb: 28, offsetHz: -40_000, echo: { samples: 230, db } })],
      hertzOf('512/63') * (1 + 50e-6),
    )
    expect(layers.map(({ packets, uncorrected }) => [packets > 64, uncorrected])).toEqual([
      [true, 0],
      [true, 0],
    ])
  }
})

it('tells a late echo from an early one under a guard of 1/4, where the pilots cannot', () => {
  const samples = transmitted({ ...BROADCAST, mode: 1, guard: '1/4' }, '512/63', 4)
  for (const [share, db] of [
    [0.7, -6],
    [0.95, -6],
    [0.7, 6],
    [0.9, 0],
    [0.5, -18],
  ] as const) {
    const echo = { samples: Math.round(share * 512), db }
    expect(losses(through(samples, '512/63', { cnDb: 28, echo }), '512/63'), `${db} dB at ${share}`).toEqual([0, 0])
  }
})

it("does not let one symbol's pilots stay out of phase with the others'", () => {
  const samples = through(transmitted({ ...BROADCAST, mode: 1 }, '512/63', 6), '512/63', { cnDb: 20 })
  const length = 2 * (2048 + 128)
  for (let at = 220 * length; at < 221 * length; at += 2) samples.set([-(samples[at + 1] ?? 0), samples[at] ?? 0], at)
  const late = present(received([samples], hertzOf('512/63')).numbers[1]).slice(-1000)
  expect([late.length, isRun(late), present(late.at(-1)) > 1900]).toEqual([1000, true, true])
})

describe('a spur', () => {
  it('does not cost 64QAM, nor the layer that it falls on', () => {
    const samples = through(transmitted({ ...BROADCAST, mode: 1 }, '512/63', 5), '512/63', { cnDb: 24 })
    for (const hertz of [1_271_234, 81_349])
      expect(losses(withTone(samples, '512/63', hertz, -15), '512/63'), `at ${hertz} Hz`).toEqual([0, 0])
  })

  it('is noticed though it turns in step with the pilots', () => {
    const samples = through(transmitted(BROADCAST, '64/63', 4), '64/63', { cnDb: 15 })
    const hertz = ((305 * 51) / frameMs(BROADCAST)) * 1000
    expect(losses(withTone(samples, '64/63', hertz, -3), '64/63')).toEqual([0])
  })
})

describe("a radio's DC", () => {
  it('does not cost the middle segment', () => {
    const samples = through(transmitted({ ...BROADCAST, mode: 2 }, '512/63', 3), '512/63', { cnDb: 28 })
    expect(losses(withTone(samples, '512/63', 0, -10), '512/63')).toEqual([0, 0])
  })

  it('is removed though stronger than the signal, after a click, and when it changes', () => {
    const samples = through(transmitted(BROADCAST, '64/63', 8), '64/63', { cnDb: 20, offsetHz: 3300 })
    const [before, after] = [withTone(samples, '64/63', 0, 10), withTone(samples, '64/63', 0, 0)]
    before.set([NaN, 1e6], 50_000)
    const pieces = Array.from({ length: 150 }, (_, index) => before.subarray(index * 10_000, (index + 1) * 10_000))
    const { lock, layers, numbers, merDb } = received([...pieces, after.subarray(1_500_000)], ONE_SEG_HZ)
    expect([lock, layers[0]?.uncorrected, present(numbers[0]).length > 300, present(merDb) > 19]).toEqual([
      'locked',
      0,
      true,
      true,
    ])
  })

  it("is not confused with the middle carrier's pilot", () => {
    const layers = BROADCAST.layers.map((layer): Layer => ({ ...layer, modulation: '64qam', codeRate: '7/8' }))
    const samples = transmitted({ ...BROADCAST, mode: 1, guard: '1/4', layers }, '64/63', 8)
    expect(received([samples], ONE_SEG_HZ).layers).toEqual([{ packets: 372, uncorrected: 0, correctedBytes: 0 }])
  })
})

it('mends a TMCC whose least sure symbols are wrong, and takes no word with a wrong flag', () => {
  let sign = 1
  const levels = Array.from(writeTmcc({ ...BROADCAST, flag: false }, 1), (bit) => (sign *= bit === '1' ? -1 : 1))
  expect(readTmcc(levels.map((level, index) => (index % 70 === 26 ? -0.1 * level : level)))).toEqual({
    flag: false,
    isPartial: true,
    layers: BROADCAST.layers,
  })
  expect(readTmcc(levels.map((level, index) => (index >= 26 ? -level : level)))).toBeUndefined()
})

describe.runIf(has('data'))('against an independent transmitter', () => {
  const file = (name: string) => readFileSync(dataPath('isdbt-iq', name))
  const json = (name: string) => JSON.parse(file(name).toString()) as Record<string, Record<string, unknown>>

  it('writes the TMCC of a Japanese broadcaster', () => {
    const layers = BROADCAST.layers.map((layer, index) => ({ ...layer, interleave: 3 - index }))
    const { offAirNoAlarm, computedWithAlarm } = json('tmcc-words.json')
    expect([false, true].map((flag) => writeTmcc({ isPartial: true, layers, flag }, 0).slice(20))).toEqual([
      offAirNoAlarm,
      computedWithAlarm,
    ])
  })

  it('makes the same cells, and the same samples', () => {
    const modulator = new Modulator(modemCode, BROADCAST, '512/63', 'cf32_le')
    const inputs = [cut(file('fullseg-layer-a.mpegts'), 64 * 188), cut(file('fullseg-layer-b.mpegts'), 2592 * 188)]
    const [cells, recording] = [file('fullseg-cells-frame4-sym0-7.cf32'), file('fullseg-m3-g16.sigmf-data')]
    const gain = (Number(json('fullseg-m3-g16.sigmf-meta').global?.['isdbt:gain']) * Math.sqrt(1.09)) / 0.25
    const hashes: Record<number, string> = {}
    const worst = { cell: 0, sample: 0 }
    for (let frame = 0; frame < 10; frame++) {
      const hash = createHash('sha256')
      let symbol = 0
      for (const samples of modulator.frame(
        inputs.map((frames) => present(frames[frame])),
        frame >= 7,
        1,
      )) {
        const carriers = frame >= 3 ? modulator.carriers() : []
        hash.update(new Int8Array(carriers.map((value) => Math.round(8 * value))))
        if (frame !== 4 || symbol >= 8) continue
        carriers.forEach(
          (value, index) =>
            (worst.cell = Math.max(worst.cell, Math.abs(value - cells.readFloatLE(4 * (symbol * 2 * 5617 + index))))),
        )
        for (let index = 0; index < 2 * 8704; index++)
          worst.sample = Math.max(
            worst.sample,
            Math.abs(
              Math.max(-127, Math.min(127, gain * samples.readFloatLE(4 * index))) -
                recording.readInt8(200_000 + symbol * 2 * 8704 + index),
            ),
          )
        symbol++
      }
      if (frame >= 3) hashes[frame] = hash.digest('hex')
    }
    expect(hashes).toEqual(json('fullseg-stages.json').cellsTimes8Sha256ByFrame)
    expect(worst.cell).toBeLessThan(1e-4)
    expect(worst.sample).toBeLessThan(0.51)
  })

  it.each([
    [
      'fullseg-m3-g16',
      '512/63',
      3,
      [
        ['fullseg-layer-a', 267, 510],
        ['fullseg-layer-b', 10_379, 20_722],
      ],
    ],
    ['oneseg-clean', '64/63', 5, [['oneseg-layer-a', 267, 1085]]],
    ['oneseg-impaired', '64/63', 5, [['oneseg-layer-a', 267, 1084]]],
  ] as const)('recovers the packets of %s', (name, rate, emergencyFrames, expected) => {
    const layers: Buffer[][] = [[], []]
    const demodulator = new Demodulator(
      modemCode,
      { format: 'ci8', hertz: hertzOf(rate) },
      { packets: (layer, packets) => void layers[layer]?.push(Buffer.from(packets)) },
    )
    for (const piece of cut(file(`${name}.sigmf-data`), 99_999)) demodulator.push(piece)
    expected.forEach(([input, first, last], layer) => {
      const [sent, got] = [file(`${input}.mpegts`), Buffer.concat(present(layers[layer]))]
      expect([sent.includes(got), got.includes(sent.subarray(first * 188, (last + 1) * 188))]).toEqual([true, true])
    })
    expect(demodulator.reading()).toMatchObject({ emergencyFrames })
  })
})
