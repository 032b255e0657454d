import { appendFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder } from '../../../../tests/support/files.ts'
import { DAY } from '../../../shared/time.ts'
import { shiftableClock } from '../clock.ts'
import { Capture, pruneCaptures, searchCapture } from './capture.ts'

it('keeps every line whole, finds it by its text or its hex, and forgets old days', async () => {
  const [folder, clock] = [scratchFolder(), shiftableClock()]
  const capture = new Capture(clock, folder, 'link')
  const find = async (search: string, until: number | null = null, limit = 20_000) =>
    (await searchCapture(folder, 'link', { search, until, limit })).map(({ direction, text }) => `${direction}${text}`)
  clock.shift = -5 * DAY
  capture.sent('AT+CMGS=102,88\r\n8204E30148454C50204D45\x1a')
  clock.shift = 0
  for (const piece of ['\r\n+EN', 'CR: "ñ"\r', '\n']) capture.received(piece)
  // Enough for several blocks.
  for (let line = 0; line < 12_000; line++) capture.received(`+CTXG: ${line}\r\n`)
  capture.received('a medias')
  capture.close()
  const days = () => readdirSync(join(folder, 'captures', 'link'))
  appendFileSync(join(folder, 'captures', 'link', days().at(-1) ?? ''), '2027-01-01T00:00:00.000Z < "cut by a power')

  expect([await find('help me'), await find('+encr: "Ñ')]).toEqual([['>8204E30148454C50204D45\x1a'], ['<+ENCR: "ñ"']])
  expect(await find('', null, 2)).toEqual(['<a medias', '<+CTXG: 11999'])
  expect([new Set(await find('CTXG')).size, (await find('', clock.now() - DAY)).length]).toEqual([12_000, 2])
  await pruneCaptures(folder, clock.now(), 6)
  expect(await find('CMGS')).toHaveLength(1)
  await pruneCaptures(folder, clock.now(), 3)
  expect([await find('CMGS'), await find('medias')]).toEqual([[], ['<a medias']])
})
