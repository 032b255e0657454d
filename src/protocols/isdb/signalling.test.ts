import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { hex, present, readTsv } from '../../../tests/support/files.ts'
import { dataPath, has } from '../../../tests/support/needs.ts'
import { USUAL_MULTIPLEX } from '../../../tests/support/streams.ts'
import { toBroadcastText } from './charset.ts'
import { readEmergencies, writeEmergency } from './emergency.ts'
import { servicesOf } from './multiplex.ts'
import { readSection } from './section.ts'
import { COLUMNS, readStatement, wrap, writeManagement, writeStatement } from './superimpose.ts'
import { readPmt } from './table-readers.ts'
import { writeAit, writeNit, writePmt } from './tables.ts'

const multiplex = { ...USUAL_MULTIPLEX, networkId: 0x02e1, areaCode: 0x891 }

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
    expect(writeAit(multiplex)).toEqual(
      hex(
        '74F035 0003C10000 F000 F028 0000000A 0064 02 F01F 020500 01007F0C 0009 05000101 0000FF0100 010B 737061 07 4150505F434150 6D409502',
      ),
    )
  })

  it('the NIT descriptors that a Brazilian station sends for channel 30', () => {
    expect(writeNit(multiplex, 0).toString('hex')).toContain('41035c2001' + 'fa0489160f90')
  })
})

it('fits 125 area codes in the PMT, and refuses one more', () => {
  const signal = (count: number) => ({ level: 0 as const, areas: Array.from({ length: count }, (_, code) => code) })
  const pmt = (count: number) => writePmt(multiplex, present(servicesOf(multiplex)[0]), 0, signal(count))
  expect(readPmt(present(readSection(pmt(125))).body).emergencies).toEqual([
    { ...signal(125), serviceId: 0x5c20, started: true },
  ])
  expect(() => pmt(126)).toThrow(RangeError)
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
})
