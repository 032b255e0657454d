import { expect, it, vi } from 'vitest'
import { ownNames, readName, unnamedAddresses, urlsOf } from './names.ts'

vi.mock('node:os', () => ({
  hostname: () => 'SALA',
  networkInterfaces: () => ({
    lo: [{ address: '127.0.0.1', internal: true }],
    eth0: [{ address: '10.0.0.5' }, { address: 'fd00::5', scopeid: 0 }, { address: 'fe80::5', scopeid: 2 }],
    eth1: [{ address: '10.1.0.5' }],
  }),
}))

it('reads names as people type them', () => {
  const good = [' SALA.example. ', 'estación', '[2001:DB8:0::1]', '10.0.0.5']
  expect(good.map(readName)).toEqual(['sala.example', 'xn--estacin-q0a', '2001:db8::1', '10.0.0.5'])
  const bad = ['', 'sala:8443', 'sala/x', 'dos salas', '192.168.1', '10.0.0.256', '*.example', 'fe80::1%eth0']
  expect(bad.filter(readName)).toEqual([])
})

it('offers the addresses that reach the listener, and names those that the certificate lacks', () => {
  expect(ownNames()).toEqual(['sala', 'sala.local', '10.0.0.5', 'fd00::5', '10.1.0.5', 'localhost', '127.0.0.1'])
  const names = ['sala', '*.example', '10.0.0.5', 'fd00::5', 'localhost']
  const on = (address: string, port: number) =>
    [urlsOf, unnamedAddresses].map((list) => list(names, { enabled: true, address, port }))
  expect(on('0.0.0.0', 8443)).toEqual([['https://sala:8443', 'https://10.0.0.5:8443'], ['10.1.0.5']])
  expect(on('fd00::5', 443)).toEqual([['https://sala', 'https://[fd00::5]'], []])
})
