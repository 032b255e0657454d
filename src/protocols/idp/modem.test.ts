import { expect, it } from 'vitest'
import { commandLine, readListing, readReply } from './modem.ts'

it("computes the CRCs of Inmarsat's examples", () => {
  expect(['AT', 'AT%MGFN', 'AT%CRC=0'].map((command) => commandLine(command, true))).toEqual([
    'AT*3983\r',
    'AT%MGFN*08D2\r',
    'AT%CRC=0*BBEB\r',
  ])
  expect(readReply('AT*3983\r\r\nOK\r\n*86C5\r\n', true)).toEqual({ ok: true, lines: [], isDamaged: false })
  expect(readReply('\r\nOK\r\n*86C6\r\n', true)?.isDamaged).toBe(true)
  expect(readReply('\r\nOK\r\n*86', true)).toBeUndefined()
})

it('reads a fetched message, whose length counts the SIN that its data leaves out', () => {
  const { lines = [] } = readReply('\r\n%MGFG: "FM31.63",31.63,0,17,2,6,2,AD4F6C8221\r\n\r\nOK\r\n', false) ?? {}
  expect(readListing(lines)).toEqual([
    { name: 'FM31.63', sin: 17, state: 2, payload: Buffer.from('rU9sgiE=', 'base64') },
  ])
  expect(readListing(['%MGFG: "FM31.63",31.63,0,17,2,6,2,AD4F'])[0]?.payload).toBeUndefined()
  expect(readListing(['%MGRS:'])).toEqual([])
})
