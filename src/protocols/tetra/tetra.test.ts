import * as fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { cut } from '../../../tests/support/files.ts'
import { dataPath, has } from '../../../tests/support/needs.ts'
import { PeiReader, sendCommand } from './pei.ts'
import { readReport, splitText, writeTransfer } from './sds.ts'

function events(text: string, size = 1000) {
  const reader = new PeiReader()
  return cut(Buffer.from(text, 'latin1'), size).flatMap((chunk) => reader.push(chunk))
}

it('writes the well-known "HELP ME"', () => {
  expect(
    sendCommand(102, writeTransfer({ reference: 0xe3, coding: 'latin1', text: 'HELP ME', wantsReport: true })),
  ).toBe('AT+CMGS=102,88\r\n8204E30148454C50204D45\x1a')
})

it('numbers parts in a header, never in the coding byte', () => {
  expect(
    writeTransfer({
      reference: 1,
      coding: 'latin1',
      text: 'ñ',
      wantsReport: false,
      part: { id: 0xc9, total: 3, number: 2 },
    }).toString('hex'),
  ).toBe('8a000101050003c90302f1')
})

it('keeps Latin-1 for typographic marks, and takes UTF-16 only when it must', () => {
  expect(splitText('“Evacu\u0301e” –\r\n ya…')).toEqual({ coding: 'latin1', parts: ['"Evacúe" - ya...'] })
  expect(splitText('Цунами')).toEqual({ coding: 'utf16', parts: ['Цунами'] })
})

it('splits at 126 characters, between words, since not every handset joins parts', () => {
  expect(splitText('a'.repeat(126)).parts).toHaveLength(1)
  expect(splitText(`${'a'.repeat(110)} no regrese todavía`).parts).toEqual([
    `${'a'.repeat(110)} no `,
    'regrese todavía',
  ])
})

it('makes parts of at most 130 bytes that join to the text', async () => {
  await fc.assert(
    fc.property(fc.array(fc.constantFrom('ola', 'ñ', ' alta', '🌊', '海'), { size: 'large' }), (pieces) => {
      const text = `a${pieces.join('')}`
      const { coding, parts } = splitText(text)
      const part = parts.length > 1 ? { id: 1, total: parts.length, number: 1 } : undefined
      expect(parts.join('')).toBe(text)
      for (const each of parts)
        expect([
          each.isWellFormed(),
          writeTransfer({ reference: 1, coding, text: each, wantsReport: true, part }).length <= 130,
        ]).toEqual([true, true])
    }),
  )
})

it.each([
  [12, '821000E3', { reference: 0xe3, outcome: 'received' }],
  [12, '82104AE3', { reference: 0xe3, outcome: 'failed' }],
  [12, '821021E3', { reference: 0xe3, outcome: 'pending' }],
  [12, '821004E3', { reference: 0xe3, outcome: 'pending' }],
  [12, '821800CA', { reference: 0xca, outcome: 'received', acknowledgement: Buffer.from('822001CA', 'hex') }],
  [13, '7E01', { reference: 1, outcome: 'received' }],
  [13, '7D01', { reference: 1, outcome: 'failed' }],
  [13, 'FE00', undefined],
  [12, '8204E30148', undefined],
  [12, '0A112852D1FF2D2FFFE810', undefined],
])('reads service %i, %s', (service, digits, expected) => expect(readReport(service, digits)).toEqual(expected))

it.each([1, 3, 1000])('finds a report between a command and its OK, in pieces of %i', (size) => {
  const output =
    'AT+CREG?\r\r\n+CTSDSR: 12,262100100000102,1,101,0,32,1\r\n821000E3\r\n\r\n+CREG: 1,1,9\r\n\r\nOK\r\n+CMGS: 0,4,65\r\n+CMGS: 0,5,E3\r\n+CME ERROR: 42\r\n'
  expect(events(output, size)).toMatchObject([
    { kind: 'other' },
    { kind: 'message', from: 102, to: 101, hex: '821000E3' },
    { kind: 'registration', state: 1 },
    { kind: 'ok' },
    { kind: 'transmission', succeeded: true, references: [65, 0x65] },
    { kind: 'transmission', succeeded: false, references: [0xe3] },
    { kind: 'error', code: 42 },
  ])
})

it('does not let a cut-off message swallow what follows', () => {
  const found = events('+CTSDSR: 12,1,0,2,0,32\r\nOK\r\n+CTSDSR: 12,1,0+CTSDSR: 13,1,0,2,0,16\r\n7E01\r\n')
  expect(found.map(({ kind }) => kind)).toEqual(['damaged', 'ok', 'damaged', 'message'])
})

describe.runIf(has('data'))("a Motorola radio's capture", () => {
  it.each([1, 17, 4096])('gives its 469 messages in pieces of %i', (size) => {
    const capture = JSON.parse(readFileSync(dataPath('tetra', 'stream_motorola.json'), 'utf8')) as {
      chunks: string[]
      expected: { messages: unknown[] }
    }
    const messages = events(capture.chunks.join(''), size).flatMap((event) =>
      event.kind === 'message' ? [[event.service, String(event.from), String(event.to), event.hex]] : [],
    )
    expect(messages).toEqual(capture.expected.messages)
  })
})
