import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { writeFrame, XbeeReader, type XbeeFrame } from './frames.ts'

const bytes = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex')
const SEND: XbeeFrame = { type: 'send', id: 1, address: '0013A200400A0127', data: Buffer.from('TxData0A') }

it("writes and reads Digi's examples", () => {
  expect(writeFrame(SEND, 1)).toEqual(bytes('7E 0016 10 01 0013A200400A0127 FFFE 00 00 5478446174613041 13'))
  expect(writeFrame(SEND, 2)).toEqual(bytes('7E 0016 10 01 007D33A200400A0127 FFFE 00 00 5478446174613041 7D33'))
  expect(
    new XbeeReader(1).push(bytes('7E 0007 8B 01 7D84 00 00 01 71 7E 0012 90 0013A20040522BAA 7D84 01 527844617461 0D')),
  ).toEqual([
    { type: 'status', id: 1, retries: 0, delivery: 0 },
    { type: 'receive', address: '0013A20040522BAA', data: Buffer.from('RxData') },
  ])
})

it.each([1, 2] as const)(
  'carries the bytes that mode 2 escapes in any field, cut anywhere, in mode %i',
  async (mode) => {
    const awkward = fc.constantFrom(0x7e, 0x7d, 0x11, 0x13, 0x41)
    const frames = fc.array(
      fc.record({
        type: fc.constant('send' as const),
        id: awkward,
        address: fc
          .array(awkward, { minLength: 8, maxLength: 8 })
          .map((each) => Buffer.from(each).toString('hex').toUpperCase()),
        data: fc.array(awkward, { maxLength: 8 }).map((each) => Buffer.from(each)),
      }),
    )
    await fc.assert(
      fc.property(frames, (sent) => {
        const reader = new XbeeReader(mode)
        const stream = Buffer.concat(sent.map((frame) => writeFrame(frame, mode)))
        expect([...stream].flatMap((byte) => reader.push(Buffer.of(byte)))).toEqual(sent.map((frame) => ({ ...frame })))
      }),
    )
  },
)

it('counts a damaged frame, and does not let a false length swallow the next', () => {
  let damaged = 0
  const reader = new XbeeReader(1, () => damaged++)
  expect(reader.push(Buffer.concat([bytes('7E 0007 8B 01 7D84 00 00 01 70 7E 00F0 10'), writeFrame(SEND, 1)]))).toEqual(
    [SEND],
  )
  expect(damaged).toBe(2)
})
