import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'
import { TetraTerminalSimulator } from '../../src/main/simulators/tetra-terminal.ts'
import { scratchFolder } from '../support/files.ts'
import { atalaya } from '../support/processes.ts'

it('sends a text, and says by its exit status whether it was confirmed', async () => {
  const radio = new TetraTerminalSimulator()
  const bridge = await listenOnLoopback(radio)
  onTestFinished(() => bridge.close())
  const port = `127.0.0.1:${bridge.link.port}`
  const send = (to: string, ...rest: string[]) => atalaya('tetra', 'send', '--port', port, '--to', to, ...rest)
  radio.switchedOff.add(103)
  radio.handsets.onText = () => radio.handsets.pressStatus(555, 0)
  const sent = await send('102', 'HELP ME', '--json')
  expect([sent.status, JSON.parse(sent.stdout)]).toMatchObject([0, { to: 102, parts: 1, state: 'received' }])
  expect(sent.stderr).toBe('Status from 555: EMERGENCY\n')
  expect(radio.recording.bytes().toString()).toMatch(/AT\+CMGS=102,88\r\n8204..0148454C50204D45/)
  expect(await send('103', 'Hola', '--wait', '1')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('unconfirmed') as string,
  })
  await bridge.close()
  expect(await send('102', 'Hola')).toEqual({
    status: 2,
    stdout: '',
    stderr: `atalaya: ${port} refuses the connection.\n`,
  })
})

it("decodes a raw capture, one saved as UTF-16 and a station's own alike, and refuses anything else", async () => {
  const lines = [
    '+CTSDSR: 12,101,0,102,0,96',
    '8A000201050003C902024D45',
    '+CTSDSR: 13,101,0,102,0,16',
    '0000',
    'OK',
    '+CTSDSR: 12,101,0,102,0,104',
    '8A000101050003C90201414C20',
    '+CTSDSR: 12,101,0,102,0,88',
    '0A30000000000007FFE810',
    '+MCCFG: 1',
  ]
  const stored = (direction: string, text: string) => `2027-01-04T10:00:00.000Z ${direction} ${JSON.stringify(text)}`
  const decode = (content: string | Buffer, flags = ['--all']) => {
    const file = join(scratchFolder(), 'capture')
    writeFileSync(file, content)
    return atalaya('tetra', 'decode', file, '--json', ...flags)
  }
  const [raw, wide, own, other] = await Promise.all([
    decode(lines.join('\r\n')),
    decode(Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le')),
    decode(lines.flatMap((line) => [stored('<', line), stored('>', 'AT+CREG?')]).join('\n')),
    decode('nombre;ssi\nBomberos;101', []),
  ])
  const route = { from: 101, to: 102 }
  expect(
    raw.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as unknown),
  ).toEqual([
    { kind: 'status', ...route, status: 0 },
    { kind: 'text', ...route, text: 'AL ME' },
    { kind: 'position', ...route, reason: 129 },
    { kind: 'other', from: null, to: null, line: '+MCCFG: 1' },
  ])
  expect([raw.status, wide, own]).toEqual([0, raw, raw])
  expect(other).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/capture: it holds nothing/) as string,
  })
})
