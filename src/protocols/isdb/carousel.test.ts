import * as fc from 'fast-check'
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { cut, present, readTsv } from '../../../tests/support/files.ts'
import { dataPath, has } from '../../../tests/support/needs.ts'
import { carouselSections, multiplexer, packetsOf, tunedTo } from '../../../tests/support/streams.ts'
import { CarouselReader } from './carousel-reader.ts'
import { MAX_FILES } from './carousel-writer.ts'
import { Counters } from './packetiser.ts'
import { readSection } from './section.ts'

const PID = 2004

function turn(counters: Counters, content: Buffer, version: number) {
  return packetsOf(PID, carouselSections([{ name: 'alerta.xml', content }], version), counters)
}

function receive(chunks: Buffer[]) {
  return [...tunedTo(...chunks).carousels.values()][0]?.contents() ?? { files: [], complete: false }
}

const filled = (size: number, text: string) => Buffer.alloc(size, text)

it('gives the file back however the stream is cut, from 188- or 204-byte packets, after leading rubbish', async () => {
  await fc.assert(
    fc.property(
      fc.nat(12_000),
      fc.integer({ min: 1, max: 3000 }),
      fc.boolean(),
      fc.nat(187),
      (size, chunk, broadcast, rubbish) => {
        const content = filled(size, 'GGalerta ñ')
        const packets = cut(turn(new Counters(), content, 1), 188).map((packet) =>
          Buffer.concat([packet, Buffer.alloc(broadcast ? 16 : 0)]),
        )
        expect(receive(cut(Buffer.concat([Buffer.alloc(rubbish, 1), ...packets]), chunk))).toEqual({
          complete: true,
          files: [{ path: ['alerta.xml'], content }],
        })
      },
    ),
  )
})

it('never mixes two versions, whatever is lost', async () => {
  const [before, after] = [filled(9000, 'a'), filled(9000, 'b')]
  await fc.assert(
    fc.property(fc.uniqueArray(fc.nat(170), { maxLength: 6 }), (lost) => {
      const counters = new Counters()
      const damaged = cut(
        Buffer.concat([turn(counters, before, 255), turn(counters, after, 256), turn(counters, after, 256)]),
        188,
      ).filter((_, index) => !lost.includes(index))
      for (const { content } of receive(damaged).files)
        expect(content.equals(before) || content.equals(after)).toBe(true)
      expect(receive([...damaged, turn(counters, after, 256)]).files[0]?.content.equals(after)).toBe(true)
    }),
  )
})

it('ends with the newest files after any changes and losses on air, and never shows a file that was not sent', async () => {
  const file = fc.record({
    name: fc.constantFrom('a', 'b', 'c'),
    content: fc.tuple(fc.nat(6000), fc.string({ minLength: 1 })).map(([size, text]) => filled(size, text)),
  })
  const version = fc.record({
    files: fc.uniqueArray(file, { selector: ({ name }) => name }),
    ms: fc.nat(700),
    loseEvery: fc.integer({ min: 2, max: 60 }),
  })
  await fc.assert(
    fc.property(fc.array(version, { minLength: 1, maxLength: 5 }), fc.boolean(), (versions, compresses) => {
      const source = multiplexer({ format: 'variable', compresses })
      const receiver = tunedTo(source.until(100))
      const received = () =>
        (receiver.carousels.get(PID)?.contents().files ?? []).map(
          ({ path, content }) => `${path.join()} ${content.toString()}`,
        )
      const sent = versions.map(({ files }) => files.map(({ name, content }) => `${name} ${content.toString()}`))
      for (const { files, ms, loseEvery } of versions) {
        source.show({ signal: undefined, pages: [], files })
        for (const [index, packet] of cut(source.until(source.now + ms), 188).entries())
          if ((index + 1) % loseEvery !== 0) receiver.push(packet)
        expect(sent.flat()).toEqual(expect.arrayContaining(received()))
      }
      receiver.push(source.until(source.now + 2000))
      expect(received()).toEqual(sent.at(-1))
    }),
  )
})

it('inflates no further than a module says, and never past its own limit', () => {
  const sections = carouselSections([{ name: 'a', content: filled(400_000, 'a') }], 1, true).map((bytes) =>
    present(readSection(bytes)),
  )
  const filesIf = (claimed?: number) => {
    const reader = new CarouselReader()
    const list = present(sections[1]).body
    if (claimed !== undefined) list.writeUInt32BE(claimed, list.lastIndexOf(Buffer.from([9, 5, 8])) + 3)
    for (const section of sections) reader.push(section)
    return reader.contents().files.length
  }
  expect([filesIf(), filesIf(1000), filesIf(4e9)]).toEqual([1, 0, 0])
})

it('carries a file whose section numbers wrap', () => {
  const content = filled(1_200_000, 'abcdefg')
  expect(receive([turn(new Counters(), content, 1)]).files[0]?.content.equals(content)).toBe(true)
})

it('says when a file has not arrived whole', () => {
  expect(receive([turn(new Counters(), filled(9000, 'a'), 1).subarray(0, 30 * 188)])).toEqual({
    files: [],
    complete: false,
  })
})

it('lists as many files as it claims to hold', () => {
  const files = Array.from({ length: MAX_FILES }, (_, index) => ({ name: `${index}.xml`, content: filled(10, 'a') }))
  const reader = new CarouselReader()
  for (const section of carouselSections(files)) reader.push(present(readSection(section)))
  expect(reader.contents().files).toHaveLength(MAX_FILES)
})

it('survives any byte of a carousel being wrong behind a good CRC', async () => {
  const sections = carouselSections([{ name: 'a', content: filled(20, 'a') }]).map((bytes) =>
    present(readSection(bytes)),
  )
  await fc.assert(
    fc.property(fc.nat(sections.length - 1), fc.nat(200), fc.nat(255), (which, at, value) => {
      const reader = new CarouselReader()
      sections.forEach((section, index) =>
        reader.push({
          ...section,
          body: Buffer.from(section.body.map((byte, position) => (index === which && position === at ? value : byte))),
        }),
      )
      expect(reader.contents().files.length).toBeLessThanOrEqual(1)
    }),
    { numRuns: 1000 },
  )
})

describe.runIf(has('data'))("other encoders' carousels", () => {
  const file = (name: string) => readFileSync(dataPath('ts', 'carousel', name))
  const listing = ({ files }: ReturnType<typeof receive>) =>
    files
      .map(({ path, content }) => ({
        path: `/${path.join('/')}`,
        bytes: String(content.length),
        sha256: createHash('sha256').update(content).digest('hex'),
      }))
      .sort((a, b) => (a.path < b.path ? -1 : 1))
  const expected = (name: string) => readTsv(dataPath('ts', 'carousel', `${name}.files.tsv`))

  it.each(['cap-v1-plain', 'cap-v1-zlib', 'cap-v1-block200', 'cap-v2-zlib', 'broadcast-hbbtv'])('%s', (name) => {
    expect(listing(receive([file(`${name}.ts`)]))).toEqual(expected(name))
  })

  it('version 2 replaces version 1', () => {
    expect(listing(receive([file('cap-v1-zlib.ts'), file('cap-v2-zlib.ts')]))).toEqual(expected('cap-v2-zlib'))
  })

  it('a Ginga application and its update', () => {
    const reader = new CarouselReader()
    for (const name of ['ginga-v1', 'ginga-v2']) {
      for (let rest = file(`${name}.sec`); rest.length > 0;) {
        const size = 3 + (rest.readUInt16BE(1) & 0xfff)
        reader.push(present(readSection(rest.subarray(0, size))))
        rest = rest.subarray(size)
      }
      expect(listing(reader.contents())).toEqual(expected(name))
    }
  })
})

it('holds only so many blocks, however small, and has room again when their version is replaced', () => {
  const sections = carouselSections([{ name: 'a', content: Buffer.from('a') }]).map((bytes) =>
    present(readSection(bytes)),
  )
  const reader = new CarouselReader()
  const empty = { ...present(sections[2]), body: Buffer.from('1103100300000002ff000006000100ff0000', 'hex') }
  for (let number = 0; number < 131_072; number++) {
    empty.body.writeUInt8(100 + (number >> 16), 14)
    empty.body.writeUInt16BE(number & 0xffff, 16)
    reader.push(empty)
  }
  // The module list, which comes last here, names another version.
  for (const section of sections.toReversed()) reader.push(section)
  expect(reader.contents().files).toEqual([])
  for (const section of sections) reader.push(section)
  expect(reader.contents().files).toHaveLength(1)
})
