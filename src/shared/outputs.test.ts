import { expect, it } from 'vitest'
import { linkAddress } from './outputs.ts'

const addressOf = (path: string) => linkAddress({ kind: 'serial', path, baudRate: 9600, rtscts: false })

it('knows one COM port under each of its names, and leaves other paths as they are', () => {
  expect(new Set(['COM12', 'com12', 'COM12:', '\\\\.\\COM12', '//./com12'].map(addressOf))).toEqual(new Set(['COM12']))
  const others = ['/dev/ttyUSB0', '/tmp/com1', 'CNCA0']
  expect(others.map(addressOf)).toEqual(others)
})
