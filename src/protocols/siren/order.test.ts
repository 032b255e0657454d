import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { ACTIONS, readOrder, readReply, writeOrder, writeReply } from './order.ts'

const KEY = 'una clave de ejemplo'
const ORDER = {
  action: 'warning',
  siren: 3,
  counter: 1_800_000_000_000,
  expires: 1_800_003_600_000,
  seconds: 180,
} as const

it("writes the documentation's example, which was worked out with Python's hmac", () => {
  expect(writeOrder(ORDER, KEY)).toBe('!EQADAaMYXFAAa0ngEBLbh6kGnEZTGQ\n')
  expect(writeReply({ ...ORDER, result: 'done' }, KEY)).toBe('#EAADAaMYXFAAU4K3kjVSWI0\n')
})

it('reads back any order from 32 bytes that never hold "$"', async () => {
  const orders = fc.record({
    action: fc.constantFrom(...ACTIONS),
    siren: fc.nat(0xffff),
    counter: fc.integer({ min: 0, max: 2 ** 48 - 1 }),
    expires: fc.nat().map((seconds) => seconds * 1000),
    seconds: fc.nat(255).map((tens) => tens * 10),
  })
  await fc.assert(
    fc.property(orders, (order) => {
      const line = writeOrder(order, KEY)
      expect(line).toMatch(/^![\w-]{30}\n$/)
      expect(readOrder(`noise${line}`, KEY)).toEqual(order)
    }),
  )
})

it('refuses another key, any changed character, and an order echoed as a reply', () => {
  const line = writeOrder(ORDER, KEY)
  expect(readOrder(line, 'otra clave distinta')).toBeUndefined()
  expect(readReply(line, KEY)).toBeUndefined()
  for (let at = 0; at < 31; at++)
    expect(readOrder(`${line.slice(0, at)}${line[at] === 'A' ? 'w' : 'A'}${line.slice(at + 1)}`, KEY)).toBeUndefined()
})
