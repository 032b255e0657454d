import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { EXAMPLE, present } from '../../../tests/support/files.ts'
import { readCap } from './read.ts'
import { formatCapTime } from './time.ts'
import { normaliseUri } from './uri.ts'
import { writeCap } from './write.ts'

const { alert } = readCap(Buffer.from(EXAMPLE))
const info = present(alert.infos[0])
const roundTrip = (change: Partial<typeof info>) =>
  readCap(Buffer.from(writeCap({ ...alert, infos: [{ ...info, ...change }] }, 'America/Guayaquil')))

it('reads back any text as that text, markup included', async () => {
  const text = fc
    .array(
      fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('</headline>', '&amp;', ']]>', '<!--', '\r\n', '"')),
    )
    .map((parts) => `a${parts.join('')}z`)
  await fc.assert(
    fc.property(text, fc.integer({ min: 0, max: 4e9 }), (headline, seconds) => {
      const change = { headline, expires: seconds * 1000, parameters: [{ name: headline, value: headline }] }
      expect(roundTrip(change)).toEqual({ alert: { ...alert, infos: [{ ...info, ...change }] }, repairs: [] })
    }),
  )
})

it('replaces characters that XML cannot hold', () => {
  expect(roundTrip({ headline: 'a\u0000b\u001Ac\uD800d' }).alert.infos[0]?.headline).toBe('a b c d')
})

it('writes local time, and UTC as -00:00', () => {
  const instant = Date.UTC(2026, 0, 1, 3, 4, 5, 678)
  expect(['America/Guayaquil', 'UTC', 'Asia/Kolkata'].map((zone) => formatCapTime(instant, zone))).toEqual([
    '2025-12-31T22:04:05-05:00',
    '2026-01-01T03:04:05-00:00',
    '2026-01-01T08:34:05+05:30',
  ])
})

it('escapes an address once, and refuses a relative one', () => {
  const escaped = normaliseUri('https://a.example/año 1?q=[1]|50%#a#b')
  expect(escaped).toBe('https://a.example/a%C3%B1o%201?q=%5B1%5D%7C50%25#a%23b')
  expect([normaliseUri(present(escaped)), normaliseUri('www.a.example')]).toEqual([escaped, null])
})
