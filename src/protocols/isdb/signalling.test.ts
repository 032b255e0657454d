import * as fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { hex, present, readTsv } from '../../../tests/support/files.ts'
import { dataPath, has } from '../../../tests/support/needs.ts'
import { toBroadcastText } from './charset.ts'
import { readEmergencies, writeEmergency } from './emergency.ts'
import { Multiplexer, PAGE_MS, SLICE_MS } from './multiplexer.ts'
import { Receiver } from './receiver.ts'
import { readSection } from './section.ts'
import { COLUMNS, readStatement, wrap, writeManagement, writeStatement } from './superimpose.ts'
import { PID, readPmtEmergencies, writeAit, writeNit, writePmt } from './tables.ts'

const service = {
  networkId: 0x02e1,
  networkName: 'Red',
  serviceName: 'Canal',
  physicalChannel: 30,
  virtualChannel: 7,
  areaCode: 0x891,
}

describe('known bytes', () => {
  it('emergency descriptor', () => {
    expect(writeEmergency({ serviceId: 0xe778, started: true, level: 0, areas: [0x123, 0x456] })).toEqual(
      hex('FC 08 E778 BF 04 123F 456F'),
    )
  })

  it('text management and clear screen', () => {
    expect(writeManagement()).toEqual(hex('000001BF 0014 81FFF0 000000 000A 3F0110 737061 80 000000 584A'))
    expect(writeStatement([])).toEqual(hex('000001BF 0014 81FFF0 040000 000A 3F 000006 1F20 000001 0C E60E'))
  })

  it('AIT', () => {
    expect(writeAit()).toEqual(
      hex(
        '74F035 0003C10000 F000 F028 0000000A 0064 02 F01F 020500 01007F0C 0009 05000101 0000FF0100 010B 737061 07 4150505F434150 6D409502',
      ),
    )
  })

  it('the NIT descriptors that a Brazilian station sends for channel 30', () => {
    expect(writeNit(service, 0).toString('hex')).toContain('41035c2001' + 'fa0489160f90')
  })
})

it('fits 125 area codes in the PMT, and refuses one more', () => {
  const emergency = (count: number) => ({
    serviceId: 1,
    started: true,
    level: 0 as const,
    areas: Array.from({ length: count }, (_, code) => code),
  })
  expect(readPmtEmergencies(present(readSection(writePmt(service, 0, emergency(125)))).body)).toEqual([emergency(125)])
  expect(() => writePmt(service, 0, emergency(126))).toThrow(RangeError)
})

it('spells what the alphabet lacks, and never lets text become a control code', () => {
  expect(toBroadcastText('“Evacu\u0301e”\u009b\u000c – 5 €… ½ 海')).toEqual({ text: '"Evacúe" - 5 €... ? ?', lost: 2 })
})

it('ignores a statement with a wrong CRC', () => {
  const pes = writeStatement(['¡Evacúe Rumiñahui!'])
  expect(readStatement(pes)).toEqual(['¡Evacúe Rumiñahui!'])
  expect(readStatement(Buffer.from(pes.toString('latin1').replace('Evac', 'Evaz'), 'latin1'))).toBeUndefined()
})

it('wraps any text within the columns and loses none of it', async () => {
  await fc.assert(
    fc.property(fc.array(fc.stringMatching(/^[a-zñ¡]{1,50}$/)), (words) => {
      const rows = wrap(words.join(' '))
      expect(rows.filter((row) => row.length > COLUMNS)).toEqual([])
      expect(rows.join('').replaceAll(' ', '')).toBe(words.join(''))
    }),
  )
})

describe('the multiplexer', () => {
  const onAir = {
    wake: [0x123],
    pages: [['uno'], ['dos']],
    files: [{ name: 'a.xml', content: Buffer.from('<alert/>') }],
  }
  const slices = (multiplexer: Multiplexer, from: number, to: number) =>
    Array.from({ length: (to - from) / SLICE_MS }, (_, index) => multiplexer.next(from + index * SLICE_MS))
  const tunedTo = (stream: Buffer[]) => {
    const receiver = new Receiver()
    for (const slice of stream) receiver.push(slice)
    receiver.end()
    return {
      text: receiver.text,
      areas: receiver.emergencies.flatMap(({ areas }) => areas),
      files: receiver.carousels.get(PID.carousel)?.contents().files.length,
    }
  }

  it('gives a receiver that tunes in late the whole alert within two seconds', () => {
    const multiplexer = new Multiplexer(service, 500, 0)
    multiplexer.show(onAir)
    const stream = slices(multiplexer, 0, 4000)
    for (let start = 0; start < 50; start++)
      expect(tunedTo(stream.slice(start, start + 50))).toEqual({ text: ['uno'], areas: [0x123], files: 1 })
  })

  it('turns pages, and at the end removes the descriptor, clears the screen and raises the version', () => {
    const multiplexer = new Multiplexer(service, 500, 31)
    multiplexer.show(onAir)
    const during = slices(multiplexer, 0, PAGE_MS + 80)
    expect(tunedTo(during).text).toEqual(['dos'])
    multiplexer.show({ wake: [], pages: [], files: [] })
    const after = slices(multiplexer, PAGE_MS + 80, PAGE_MS + 160)
    expect(tunedTo([...during, ...after])).toEqual({ text: [], areas: [], files: 0 })
    const pmtVersion = (slice: Buffer | undefined) => (present(slice).readUInt8(2 * 188 + 10) >> 1) & 31
    expect([pmtVersion(during[0]), pmtVersion(after[0])]).toEqual([0, 1])
  })

  it('keeps a large carousel to its bit rate', () => {
    const multiplexer = new Multiplexer(service, 800, 0)
    multiplexer.show({ ...onAir, files: [{ name: 'big', content: Buffer.alloc(2_000_000) }] })
    const kbps = (Buffer.concat(slices(multiplexer, 0, 10_000)).length * 8) / 10_000
    expect(kbps).toBeGreaterThan(800)
    expect(kbps).toBeLessThan(920)
  })
})

describe.runIf(has('data'))("other implementations' vectors", () => {
  it('emergency descriptors', () => {
    for (const row of readTsv(dataPath('ts', 'ewbs', 'descriptors.tsv'))) {
      const [bytes = '', expected] = Object.values(row)
      const found = readEmergencies(hex(bytes).subarray(2)).map(
        ({ serviceId, started, level, areas }) =>
          `${serviceId.toString(16)}:${Number(started)}:${level}:${areas.map((area) => area.toString(16).padStart(3, '0')).join()}`,
      )
      expect(found.join(' ')).toBe(expected)
    }
  })

  it('Argentine superimposed text', () => {
    expect(readStatement(readFileSync(dataPath('ts', 'ewbs', 'superimpose-es.pes')))).toEqual([
      'administracion.',
      'Situación de emergencia, por',
      'favor consulte con',
    ])
  })

  it('a Brazilian 204-byte capture holds no alert', () => {
    const receiver = new Receiver()
    receiver.push(readFileSync(dataPath('ts', 'tables', 'brazil-bts204.ts')))
    expect([receiver.packets, receiver.emergencies]).toEqual([329, []])
  })
})
