import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readDart2, writeEvent, writePosition, writeStandard } from './dart2.ts'
import { OUR_RULES, readEventFrame, writeEventFrame } from './event-frame.ts'
import { framed, Framer, GREETING } from './framing.ts'
import { readNdbc, writeNdbc } from './ndbc.ts'
import type { Sample } from './sample.ts'

const EXAMPLE = '$AB,27,05,15,00,00,00,0099ABCD,EF'
const AT = Date.UTC(2015, 4, 27)
const UNCHECKED = { ...OUR_RULES, check: 'none' } as const
const hexOf = (text: string) => Buffer.from(text, 'latin1').toString('hex')
const quick = (heights: number[], from = AT): Sample[] =>
  heights.map((mm, index) => ({ at: from + index * 15_000, cadence: 15, mm }))

function cut(stream: string, sizes: number[] = []) {
  const framer = new Framer()
  const bytes = Buffer.from(stream, 'latin1')
  let at = 0
  const pieces = [...sizes, Infinity].flatMap((size) => framer.push(bytes.subarray(at, (at += size))))
  return [...pieces, ...framer.flush()]
}

describe('the event frame', () => {
  it('is read day first, by the rules that are set', () => {
    const height = (rules: object, frame = EXAMPLE) => readEventFrame(frame, { ...UNCHECKED, ...rules })
    expect(height({})).toEqual({ code: 'AB', triggeredAt: AT, samples: [{ at: AT, cadence: 60, mm: 0x99abcd }] })
    expect(height({ unit: 'decimal-mm' })).toBe('shape')
    expect(height({ unit: 'decimal-cm', utcOffsetHours: -5 }, EXAMPLE.replace('0099ABCD', '00301234'))).toMatchObject({
      samples: [{ at: AT + 5 * 3_600_000, mm: 3_012_340 }],
    })
    expect(height({}, EXAMPLE.replace('27,05', '05,27'))).toBe('time')
  })

  it('has 33 bytes, and the checks that the manual gives', () => {
    expect(writeEventFrame('AB', AT, 0x99abcd)).toBe('$AB,27,05,15,00,00,00,0099ABCD,2F')
    expect(readEventFrame(EXAMPLE, OUR_RULES)).toBe('check')
    expect(readEventFrame(EXAMPLE.replace('EF', 'E7'), { ...OUR_RULES, check: 'sum' })).toMatchObject({ code: 'AB' })
  })

  it('is never sound with one byte changed', async () => {
    const frame = writeEventFrame('AB', AT, 3_000_000)
    await fc.assert(
      fc.property(fc.nat(30), fc.integer({ min: 1, max: 255 }), (index, flip) => {
        const changed =
          frame.slice(0, index) + String.fromCharCode(frame.charCodeAt(index) ^ flip) + frame.slice(index + 1)
        expect(readEventFrame(changed, OUR_RULES)).toBeTypeOf('string')
      }),
    )
  })
})

describe("Java's framing", () => {
  it("writes the bytes of the existing peers' captures", () => {
    expect(hexOf(framed('$', 'java'))).toBe('00030a240a')
    expect(hexOf(framed(EXAMPLE, 'java'))).toBe(`00230a${hexOf(EXAMPLE)}0a`)
    expect(hexOf(framed(GREETING, 'java'))).toBe(
      `0024${Buffer.from('Conexión establecida exitosamente.\n').toString('hex')}`,
    )
    expect(framed('x'.repeat(34), 'java')).not.toContain('$')
  })

  it('is read, with plain lines among it, wherever the stream is cut', async () => {
    const dart = writeEvent(0, AT + 45_000, quick([1000, 1001, 940, 1100]))
    const stream = [
      framed(GREETING, 'java'),
      `Server dice: \n${EXAMPLE}\r\n`,
      framed('12345678', 'java'),
      framed('12345678901', 'java'),
      framed(dart, 'java'),
      `\r${dart}\r\n`,
      framed('$', 'java'),
      `ruido ${EXAMPLE}`,
    ].join('')
    await fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 9 }), { maxLength: 120 }), (sizes) => {
        expect(cut(stream, sizes).map(({ kind, text }) => `${kind} ${text}`)).toEqual([
          `greeting ${GREETING}`,
          'text Server dice:',
          `event-frame ${EXAMPLE}`,
          'text 12345678',
          'text 12345678901',
          `dart2 ${dart}`,
          `dart2 ${dart}`,
          'alarm $',
          `event-frame ${EXAMPLE}`,
        ])
      }),
    )
  })

  it('takes no greeting for an alarm, however it is cut short, and no 36-byte text', () => {
    const greeting = framed(GREETING, 'java')
    const streams = [...Array(greeting.length).keys()].flatMap((end) => [
      greeting.slice(0, end) + greeting,
      greeting.slice(end),
      greeting.slice(0, end),
    ])
    streams.push(`\0$\n${'x'.repeat(34)}\n`, `\0$\nxx${greeting}`, '$', '$AB,27,05\n')
    expect(streams.flatMap((stream) => cut(stream)).filter(({ kind }) => kind === 'alarm')).toEqual([])
  })

  it('finds a frame after any noise', async () => {
    await fc.assert(
      fc.property(fc.uint8Array({ maxLength: 60 }), (noise) => {
        expect(cut(`${Buffer.from(noise).toString('latin1')}\n${EXAMPLE}\n`)).toContainEqual({
          kind: 'event-frame',
          text: EXAMPLE,
        })
      }),
    )
  })
})

describe('DART II', () => {
  it('reads the one published message, whose checksum does not verify', () => {
    const published = 'D$0 11/15/2006 13:05:28 3214.2972 N 12041.3991 W* 46'
    expect(readDart2(published, AT, true)).toBe('check')
    expect(readDart2(published, AT, false)).toEqual({
      samples: [],
      fix: {
        at: Date.UTC(2006, 10, 15, 13, 5, 28),
        position: [expect.closeTo(-120.68999, 4), expect.closeTo(32.23829, 4)],
      },
    })
    expect(readDart2(writePosition(AT, [-81.75, -1.17]), AT, true)).toMatchObject({
      fix: { position: [-81.75, expect.closeTo(-1.17, 5)] },
    })
  })

  it('reads hourly heights and the battery, but no missing value or error code', () => {
    expect(readDart2(writeStandard(AT, [4000, 9_999_000, 4002, 4003], 14.6), AT, true)).toEqual({
      volts: 14.6,
      samples: [0, 2, 3].map((step) => ({ at: AT + step * 900_000, cadence: 900, mm: 4000 + step })),
    })
    expect(readDart2(writeStandard(AT, [1, 2, 3, 4], 163.4), AT, true)).not.toHaveProperty('volts')
    expect(readDart2(writeStandard(AT, [1, 2, 3, 4], 14).replace('D$1I', 'D$1C'), AT, false)).toBe('corrupted')
  })

  it('dates an event across midnight, with signed deviations', () => {
    const samples = quick([5000, 4990, 5300, 4200], AT - 30_000)
    expect(readDart2(writeEvent(0, AT + 15_000, samples), AT + 60_000, true)).toEqual({
      samples,
      triggeredAt: AT + 15_000,
      isManual: false,
    })
    expect(readDart2('D$3I ts 23:59:00 5000\rFFFF 0002 01* 00', AT, false)).toEqual({
      isManual: false,
      samples: [5000, 4999, 5002].map((mm, index) => ({ at: AT + (index - 1) * 60_000, cadence: 60, mm })),
    })
  })

  it('knows a trigger from shore by its id, or by the 100 mm of older firmware', () => {
    expect(readDart2(writeEvent(0, AT, quick([5000, 5001, 5000, 5001]), true), AT, true)).toMatchObject({
      isManual: true,
    })
    expect(readDart2('D$FI ts 23:59:00 5000\rFFFF000201* 00', AT, false)).toMatchObject({ isManual: true })
    expect(readDart2(writeEvent(0, AT, quick([5000, 5000, 5099, 5098])), AT, true)).toMatchObject({
      isManual: true,
      samples: [],
    })
  })
})

describe('an NDBC file', () => {
  const samples: Sample[] = [
    { at: AT, cadence: 15, mm: 5_662_366 },
    { at: AT, cadence: 60, mm: 5_662_463 },
    { at: AT + 900_000, cadence: 900, mm: 5_662_400 },
  ]
  const clean = `${writeNdbc(samples)}2015 05 27 00 30 00 1 9999.000\n`

  it.each([
    ['as NDBC writes it', Buffer.from(clean)],
    ['newest first', Buffer.from(clean.trim().split('\n').reverse().join('\n'))],
    ['from Notepad', Buffer.from(`\uFEFF${clean.replaceAll('\n', '\r\n')}`, 'utf16le')],
    [
      'from a Spanish spreadsheet',
      Buffer.from(`Boya 32067;;\n${clean.replace(/ 0?/g, ';').replaceAll('.', ',').replace('400', '4')}`),
    ],
    ['with quotes and commas', Buffer.from(clean.replace(/[^ \n]+/g, '"$&"').replaceAll(' ', ','))],
  ])('is read %s', (_how, bytes) => {
    expect(readNdbc(bytes)).toEqual({ samples, missing: 1, unreadable: [] })
  })

  it('names the lines that it cannot read', () => {
    expect(
      readNdbc(Buffer.from(`${clean}2015 02 30 00 00 00 1 5662.1\n2015 05 27 00 45 00 1 5662400\n2015 05 27 01`))
        .unreadable,
    ).toEqual([7, 8, 9])
  })
})
