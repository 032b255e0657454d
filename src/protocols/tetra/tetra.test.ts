import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { cut } from '../../../tests/support/files.ts'
import {
  decodeText,
  encodeText,
  isRetryableError,
  PeiReader,
  readSds,
  sendCommand,
  serviceCommand,
  splitText,
  TextJoiner,
  writeAck,
  writeData,
  writePositionRequest,
  writeReport,
  writeShortReport,
  writeSimpleText,
  writeStatus,
  writeTransfer,
} from './index.ts'

function events(text: string, size = 1000) {
  const reader = new PeiReader()
  return [...cut(Buffer.from(text, 'latin1'), size).flatMap((chunk) => reader.push(chunk)), ...reader.end()]
}

const sds = (hex: string, service = 12) => readSds({ service, hex, bits: hex.length * 4 })

describe('writing', () => {
  it('writes the well-known "HELP ME", whose length is in bits', () => {
    expect(sendCommand(102, writeTransfer({ reference: 0xe3, text: 'HELP ME', wantsReceived: true }))).toBe(
      'AT+CMGS=102,88\r\n8204E30148454C50204D45\x1a',
    )
  })

  it.each([
    ['8A000101050003C90302F1', writeTransfer({ reference: 1, text: 'ñ', part: { id: 0xc9, total: 3, number: 2 } })],
    ['8A0001010608040102020141', writeTransfer({ reference: 1, text: 'A', part: { id: 0x102, total: 2, number: 1 } })],
    [
      '890E0181045A8F41',
      writeTransfer({
        ...{ reference: 1, text: 'A', immediate: true, wantsReceived: true, wantsRead: true, allowsShortReport: false },
        timestamp: { utc: false, month: 4, day: 11, hour: 10, minute: 15 },
      }),
    ],
    ['020141', writeSimpleText('A')],
    ['0907C3', writeSimpleText('Γ', { immediate: true, coding: 7 })],
    ['821000E3', writeReport({ protocol: 0x82, reference: 0xe3, status: 0 })],
    ['821800CA', writeReport({ protocol: 0x82, reference: 0xca, status: 0, wantsAck: true })],
    ['822001CA', writeAck({ protocol: 0x82, reference: 0xca, status: 0 })],
    ['822003CA', writeAck({ protocol: 0x82, reference: 0xca, status: 2 })],
    ['7E01', writeShortReport({ reference: 1, status: 0 })],
    ['0000', writeStatus(0)],
    ['0A4591C10003E9', writePositionRequest(1001)],
  ])('writes %s', (hex, pdu) => expect(pdu).toMatchObject({ hex, bits: hex.length * 4 }))

  it('chooses the service, with encryption only when told', () => {
    expect([2, 4, 8].map((size, index) => writeData((index + 1) as 1, new Uint8Array(size)).service)).toEqual([
      9, 10, 11,
    ])
    expect([serviceCommand(13), serviceCommand(12, true)]).toEqual(['AT+CTSDS=13,0\r', 'AT+CTSDS=12,0,0,0,1\r'])
    expect(readSds(writePositionRequest())).toEqual({ kind: 'position-request', reportType: 3, elements: [] })
  })

  it('refuses what would change a text or become a command', () => {
    expect(() => writeTransfer({ reference: 1, text: '5 €' })).toThrow('Text coding 1 has no "€"')
    expect(() => writeTransfer({ reference: 256, text: '' })).toThrow(/reference/)
    expect(() => writeSimpleText('a'.repeat(254))).toThrow(/split the text/)
    expect(() => writeData(2, new Uint8Array(3))).toThrow(/type 2/)
    expect(() => sendCommand(1, { service: 12, bits: 16, hex: '\rATZ' })).toThrow(/hex/)
    expect(() => sendCommand('1\rATZ' as never, writeStatus(1))).toThrow(/SSI/)
  })
})

describe('text', () => {
  it.each([
    [0, 'E8329BFD4697D9EC37', 'hellohello'],
    [0, '9B32', '€'],
    [0, '31D98C56B3DD1A', '1234567'],
    [1, 'BFF1', '¿ñ'],
    [2, 'F1', 'ń'],
    [5, 'B6', 'Ж'],
    [11, 'E0', 'ą'],
    [13, 'A4', '€'],
    [14, 'A4', 'ñ'],
    [24, '86', 'Ж'],
    [26, '6D77D83CDF0A', '海🌊'],
    [27, '80', 'Ạ'],
  ])('reads and writes coding %i: %s', (coding, hex, text) => {
    expect(decodeText(coding, Buffer.from(hex, 'hex'))).toBe(text)
    expect(Buffer.from(encodeText(coding, text)).toString('hex').toUpperCase()).toBe(hex)
  })

  it('reads back any transfer, in all 28 codings', async () => {
    await fc.assert(
      fc.property(
        fc.nat(27),
        fc.nat(255),
        fc.stringMatching(/^[A-Za-z0-9 .,]*$/),
        fc.boolean(),
        (coding, reference, text, wantsRead) => {
          const given = { coding, reference, text, wantsRead, part: { id: reference * 3, total: 4, number: 2 } }
          expect(readSds(writeTransfer(given))).toMatchObject(given)
        },
      ),
    )
  })

  it('keeps Latin-1 for typographic marks, and takes UTF-16 only when it must', () => {
    expect(splitText('“Evacu\u0301e” –\r\n ya…')).toEqual({ coding: 'latin1', parts: ['"Evacúe" - ya...'] })
    expect(splitText('Цунами')).toEqual({ coding: 'utf16', parts: ['Цунами'] })
  })

  it('splits at 126 characters, between words, since not every handset joins parts', () => {
    const text = `${'a'.repeat(110)} no regrese todavía`
    expect(splitText('a'.repeat(126)).parts).toHaveLength(1)
    expect(splitText(text).parts).toEqual([`${'a'.repeat(110)} no `, 'regrese todavía'])
    expect(splitText(text, { numbered: true }).parts).toEqual([`1/2 ${'a'.repeat(110)} no `, '2/2 regrese todavía'])
    expect(splitText('a'.repeat(999)).parts).toHaveLength(9)
  })

  it('makes parts of at most 130 bytes that join to the text', async () => {
    await fc.assert(
      fc.property(
        fc.array(fc.constantFrom('ola', 'ñ', ' alta', '🌊', '海'), { size: 'large' }),
        fc.boolean(),
        (pieces, numbered) => {
          const text = `a${pieces.join('')}`
          const { coding, parts } = splitText(text, { numbered })
          const part = parts.length > 1 && !numbered ? { id: 1, total: parts.length, number: 1 } : undefined
          expect(parts.map((each) => each.replace(/^\d+\/\d+ /, '')).join('')).toBe(text)
          for (const each of parts)
            expect([
              each.isWellFormed(),
              writeTransfer({ reference: 1, coding, text: each, part }).bits <= 1040,
            ]).toEqual([true, true])
        },
      ),
    )
  })

  it('joins parts that are late or repeated, keeps senders apart, and marks what was lost', () => {
    const joiner = new TextJoiner()
    const add = (from: number, number: number, text: string, now = 0) =>
      joiner.add({ from }, { id: 7, total: 3, number }, text, now).map((joined) => joined.text)
    expect([add(1, 3, 'c'), add(2, 1, 'x'), add(1, 1, 'a'), add(1, 1, 'a'), add(1, 2, 'b'), add(1, 2, 'b')]).toEqual([
      [],
      [],
      [],
      [],
      ['abc'],
      [],
    ])
    expect([add(2, 1, 'p', 5), add(2, 3, 'r', 5)]).toEqual([['x[…]'], []])
    expect([joiner.expire(5), joiner.expire(6)]).toEqual([[], [{ text: 'p[…]r', missing: [2], origin: { from: 2 } }]])
  })
})

describe('reading', () => {
  it.each([
    [12, '821000E3', { kind: 'report', reference: 0xe3, outcome: 'received' }],
    [12, '821002E3', { outcome: 'read' }],
    [12, '82104AE3', { outcome: 'failed' }],
    [12, '821021E3', { outcome: 'pending' }],
    [12, '821004E3', { outcome: 'pending' }],
    [12, '821800CA', { outcome: 'received', wantsAck: true }],
    [13, '7E01', { kind: 'report', reference: 1, outcome: 'received' }],
    [13, '7D01', { outcome: 'failed' }],
    [13, '7F01', { outcome: 'read' }],
    [13, 'FE00', { kind: 'status', status: 0xfe00 }],
    [13, '0000', { kind: 'status', status: 0 }],
    [9, '8003', { kind: 'data', protocol: null }],
    [12, '0324475052', { kind: 'data', protocol: 3 }],
    [12, '8210', { kind: 'unreadable', cause: 'cut-short' }],
    [12, '8200016341', { kind: 'unreadable', cause: 'unknown-coding' }],
    [12, '82010150070141', { text: 'A', forward: { validity: 10, ssi: null } }],
    [12, '820101530312300141', { text: 'A' }],
    [12, '820101570141', { text: 'A' }],
    [12, '8A000101090402AABB0003C9020141', { text: 'A', part: { id: 0xc9, total: 2, number: 1 } }],
    [12, `8200011A00F10D0D${'31'.repeat(16)}`, { text: 'ñ', senderTail: '1'.repeat(16) }],
    [12, '0A30000000000007FFE810', { kind: 'position', fix: null, speedKmh: null, directionDegrees: null }],
  ])('reads service %i, %s', (service, hex, expected) => expect(sds(hex, service)).toMatchObject(expected))

  it('never throws, whatever the bytes', async () => {
    await fc.assert(
      fc.property(
        fc.constantFrom('02', '0A', '0A4C', '0A4E', '82', '8201', '8A00'),
        fc.uint8Array(),
        (start, bytes) => {
          expect(sds(start + Buffer.from(bytes).toString('hex'))).toHaveProperty('kind')
        },
      ),
      { numRuns: 1000 },
    )
  })

  it.each([1, 3, 1000])('finds a report between a command and its OK, with echo on, in pieces of %i', (size) => {
    const output =
      'AT+CREG?\r\r\n+CTSDSR: 12,262100100000102,1,101,0,32,1\r\nAT+CSQ?\r821000E3\r\n\r\n+CREG: 1,1,9\r\n\r\nOK\r\n+CMGS: 0,4,65\r\n+CMGS: 0,5,E3\r\n+CMGS: 0,4\r\n+CME ERROR: 42\r\n+CTXG: 1,3'
    expect(events(output, size)).toMatchObject([
      { kind: 'echo' },
      { kind: 'echo' },
      { kind: 'message', from: 102, to: 101, hex: '821000E3', encrypted: true },
      { kind: 'registration', state: 1 },
      { kind: 'ok' },
      { kind: 'transmission', succeeded: true, references: [65, 0x65] },
      { kind: 'transmission', succeeded: false, references: [0xe3] },
      { kind: 'transmission', succeeded: true, references: [] },
      { kind: 'error', code: 42 },
      { kind: 'other', line: '+CTXG: 1,3' },
    ])
  })

  it('reads identities in their three layouts and over several lines, signal and battery', () => {
    expect(
      events(
        '+CNUMF: 0,740000100000101\r\n2,16777184\r\n+CNUMF: 6,07400000100000102\r\n+CSQ: 21,99\r\n1,5\r\n+CSQ: 99,99\r\n+CBC: 1,80',
      ),
    ).toMatchObject([
      { kind: 'identity', type: 0, mcc: 740, mnc: 1, ssi: 101 },
      { kind: 'identity', type: 2, mcc: null, ssi: 16_777_184 },
      { kind: 'identity', type: 6, mcc: 740, mnc: 1, ssi: 102 },
      { kind: 'signal', dbm: -71 },
      { kind: 'other' },
      { kind: 'signal', dbm: null },
      { kind: 'battery', percent: 80 },
    ])
  })

  it('finds the length in each form of header, and takes no telephone number for an SSI', () => {
    const headers = ['13,5,16', '13,5,0,16', '13,,,5,0,16', '13,52000101,4,5,0,16,0']
    expect(events(headers.map((header) => `+CTSDSR: ${header}\r\n8003\r\n`).join(''))).toMatchObject(
      Array(4).fill({ kind: 'message', from: null, to: 5, bits: 16 }),
    )
  })

  it('does not let a cut-off message swallow what follows', () => {
    const found = events(
      '+CTSDSR: 12,1,0,2,0,32\r\nOK\r\n+CTSDSR: 12,1,0+CTSDSR: 13,1,0,2,0,16\r\n7E01\r\n+CTSDSR: 13,1,0,2,0,16\r\n7E',
    )
    expect(found.map(({ kind }) => kind)).toEqual(['damaged', 'ok', 'damaged', 'message', 'damaged'])
  })

  it('retries the errors of the moment and no others', () => {
    expect([0, 3, 4, 24, 25, 30, 31, 32, 33, 34, 35, 40, 41, 42, 43].filter(isRetryableError)).toEqual([
      0, 3, 30, 31, 41, 42,
    ])
  })
})
