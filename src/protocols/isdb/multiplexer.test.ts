import { randomBytes } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { cut, present } from '../../../tests/support/files.ts'
import { ALERT_ON_AIR, multiplexer, tunedTo, USUAL_MULTIPLEX } from '../../../tests/support/streams.ts'
import { NOTHING_ON_AIR, PAGE_MS } from './alert-carrier.ts'
import { layerOf } from './broadcast-stream.ts'
import { quickBytes } from './carousel-rota.ts'
import { PID, USUAL_PIDS } from './multiplex.ts'
import type { Multiplexer } from './multiplexer.ts'
import { Receiver } from './receiver.ts'
import { Relay } from './relay.ts'
import { reportOf } from './report.ts'
import { pidAt, readPcr } from './timestamps.ts'

const slices = (source: Multiplexer, ms: number, each = 40) =>
  Array.from({ length: ms / each }, () => source.until(source.now + each))

function seen(...chunks: Buffer[]) {
  const { text, emergencies, carousels } = tunedTo(...chunks)
  return {
    text,
    areas: emergencies.flatMap(({ areas }) => areas),
    files: [...carousels.values()].flatMap((each) => each.contents().files).length,
  }
}

/** What a receiver finds changed, slice by slice. */
function changesIn(receiver: Receiver, chunks: Buffer[]) {
  const stateOf = () => ({
    areas: receiver.emergencies[0]?.areas.join() ?? '',
    flag: receiver.transmission?.flag ?? false,
    text: receiver.text.join(),
  })
  return chunks.flatMap((chunk) => {
    const before = stateOf()
    receiver.push(chunk)
    return Object.entries(stateOf()).flatMap(([key, value]) =>
      before[key as 'text'] === value ? [] : `${key} ${String(value)}`,
    )
  })
}

it.each([
  ['full-seg', 'constant', 19_329.7, [[0x20, 1031]]],
  ['one-seg', 'constant', 440.6, [[0x38, 0x1fc8]]],
  [
    'both',
    'broadcast',
    32_507.9,
    [
      [0x20, 1031],
      [0x38, 0x1fc8],
    ],
  ],
] as const)('%s, %s: has its rate, its ids, and tables that come round in time', (profile, format, kbps, services) => {
  const report = reportOf(tunedTo(multiplexer({ profile, format }, ALERT_ON_AIR).until(8100)))
  expect([report.kbps, report.services.map(({ id, pmtPid }) => [id, pmtPid])]).toEqual([kbps, services])
  expect(Object.values(report.errors).filter(Boolean)).toEqual([])
  const limits = { 0x00: 100, 0x02: 200, 0x40: 1000, 0x42: 2000, 0x73: 5000, 0x74: 500, 0x3b: 1000 }
  for (const [id, limit] of Object.entries(limits))
    expect(present(report.tables.find(({ tableId }) => tableId === Number(id))?.longestGapMs)).toBeLessThanOrEqual(
      limit,
    )
})

it('stamps each clock reference within 500 ns of its place in the stream', () => {
  const msPerPacket = (204 * 8704) / (512_000 / 63) / 2808
  const errors = cut(multiplexer({}, ALERT_ON_AIR).until(2000), 188).flatMap((packet, index) =>
    pidAt(packet, 0) === USUAL_PIDS.pcr ? Math.abs(readPcr(packet, 0) - index * msPerPacket) : [],
  )
  expect(errors.length).toBeGreaterThanOrEqual(2000 / 40)
  expect(Math.max(...errors)).toBeLessThan(0.0005)
})

it.each([
  ['full-seg', 500],
  ['one-seg', 100],
] as const)('gives a %s receiver that tunes in at any moment the alert within two seconds', (profile, kbps) => {
  const cap = { name: 'a.xml', content: randomBytes(Math.floor(quickBytes(kbps))) }
  const files = [cap, { name: 'mapa.png', content: randomBytes(300_000) }]
  const stream = slices(
    multiplexer({ profile, format: 'variable' }, { ...ALERT_ON_AIR, pages: [['uno']], files }),
    6000,
  )
  for (let start = 0; start < 100; start++)
    expect(seen(...stream.slice(start, start + 49))).toEqual({ text: ['uno'], areas: [0x123], files: 1 })
})

it('gives a one-seg receiver all that it needs in layer A, with no PAT', () => {
  const stream = multiplexer({ profile: 'both', format: 'broadcast' }, ALERT_ON_AIR).until(2000)
  const layerA = cut(stream, 204).filter((packet) => layerOf(packet, 0) === 1)
  expect([seen(...layerA), layerA.some((packet) => pidAt(packet, 0) === PID.pat)]).toEqual([
    { text: ['uno'], areas: [0x123], files: 1 },
    false,
  ])
})

it('starts, changes and ends a signal in the order that receivers expect', () => {
  const source = multiplexer({ format: 'broadcast' })
  const receiver = tunedTo(source.until(500))
  const after = (onAir: typeof ALERT_ON_AIR, ms: number) => {
    source.show(onAir)
    return changesIn(receiver, slices(source, ms, 1))
  }
  expect(after(ALERT_ON_AIR, 600)).toEqual(['areas 291', 'flag true', 'text uno'])
  expect(after({ ...ALERT_ON_AIR, pages: [['otro']] }, 600)).toEqual(['text otro'])
  expect(after({ ...ALERT_ON_AIR, pages: [['otro']], signal: { level: 0, areas: [7] } }, 1000)).toEqual([
    'flag false',
    'areas ',
  ])
  expect(changesIn(receiver, slices(source, 800, 1))).toEqual(['areas 7', 'flag true'])
  expect(after(NOTHING_ON_AIR, 600)).toEqual(['text ', 'flag false', 'areas '])
})

it('turns pages, and at the end empties the carousel and raises the version', () => {
  const source = multiplexer({ format: 'variable' }, ALERT_ON_AIR)
  const during = source.until(PAGE_MS + 80)
  source.show(NOTHING_ON_AIR)
  const after = source.until(PAGE_MS + 160)
  expect([seen(during).text, seen(during, after)]).toEqual([['dos'], { text: [], areas: [], files: 0 }])
  expect(tunedTo(during, after).pmts.get(0x20)?.version).toBe(present(tunedTo(during).pmts.get(0x20)).version + 1)
})

it('keeps a large carousel to its bit rate', () => {
  const files = [{ name: 'big', content: randomBytes(2_000_000) }]
  const { pids } = reportOf(tunedTo(multiplexer({}, { ...ALERT_ON_AIR, files }).until(10_000)))
  expect(present(pids.find(({ use }) => use === 'carousel')?.kbps) / 500).toBeCloseTo(1, 1)
})

describe("inserting into a broadcaster's stream", () => {
  it.each([
    ['constant', 188],
    ['broadcast', 204],
  ] as const)('changes only PMTs, null packets and the flag of a %s one', (format, size) => {
    const theirs = slices(multiplexer({ profile: 'both', format }), 1500, 10)
    const relay = new Relay(USUAL_MULTIPLEX, { content: 0, pmt: 0 })
    relay.show(ALERT_ON_AIR)
    const ours = Buffer.concat(theirs.map((chunk, index) => relay.pass(chunk, 10 * index)))
    const [before, after] = [cut(Buffer.concat(theirs), size), cut(ours, size)]
    const changed = before.filter((packet, index) => !after[index]?.equals(packet)).map((packet) => pidAt(packet, 0))
    expect([after.length, new Set(changed)]).toEqual([
      before.length,
      new Set([1031, 0x1fc8, PID.null, ...(size === 204 ? [0x1ff0] : [])]),
    ])
    const report = reportOf(tunedTo(ours))
    expect([
      report.ewbs.map(({ serviceId }) => serviceId).sort((a, b) => a - b),
      report.texts,
      report.transmission?.flag,
      report.errors.continuity,
    ]).toEqual([[0x20, 0x38], ['uno'], size === 204 || undefined, 0])
    expect(report.carousels.flatMap(({ files }) => files)).toHaveLength(2)
  })

  it('raises the flag and fills the full-seg layer although the one-seg layer has no room', () => {
    const relay = new Relay(USUAL_MULTIPLEX, { content: 0, pmt: 0 })
    const passed = slices(multiplexer({ profile: 'both', format: 'broadcast' }), 2500, 10).map((chunk, index) => {
      for (const packet of cut(chunk, 204))
        if (layerOf(packet, 0) === 1 && pidAt(packet, 0) === PID.null) packet.writeUInt16BE(0x777, 1)
      if (index === 30) relay.show(ALERT_ON_AIR)
      return relay.pass(chunk, 10 * index)
    })
    expect([tunedTo(...passed).transmission?.flag, reportOf(tunedTo(...passed)).texts, seen(...passed).files]).toEqual([
      true,
      ['uno'],
      1,
    ])
  })

  it('clears the screen when it begins, in case an alert ended while it was away', () => {
    const relay = new Relay(USUAL_MULTIPLEX, { content: 0, pmt: 0 })
    const silent = (chunk: Buffer) =>
      Buffer.concat(cut(chunk, 188).filter((packet) => pidAt(packet, 0) !== USUAL_PIDS.text))
    const passed = slices(multiplexer({ profile: 'one-seg' }), 1000).map((chunk, index) =>
      relay.pass(silent(chunk), 60_000 + 40 * index),
    )
    expect([...tunedTo(...passed).screens.values()]).toEqual([[]])
  })

  it('makes room in one that has no null packets', () => {
    const relay = new Relay(USUAL_MULTIPLEX, { content: 0, pmt: 0 })
    relay.show(ALERT_ON_AIR)
    const passed = slices(multiplexer({ format: 'variable' }), 1000, 10).map((chunk, index) =>
      relay.pass(chunk, 10 * index),
    )
    expect(tunedTo(...passed)).toMatchObject({ emergencies: [{ areas: [0x123] }], pages: new Map([['uno', ['uno']]]) })
    expect(seen(...passed).files).toBe(1)
  })
})
