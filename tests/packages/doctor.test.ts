import { readdirSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { checkClock, checkFolder, checkStation } from '../../src/main/doctor/data-folder.ts'
import type { Examination, Finding } from '../../src/main/doctor/finding.ts'
import { checkFfmpeg, checkGnuRadio } from '../../src/main/doctor/programs.ts'
import { checkSerial } from '../../src/main/doctor/serial.ts'
import { DAY } from '../../src/shared/time.ts'
import { scratchFile, scratchFolder } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { BIN, run } from '../support/processes.ts'
import { runningStation } from '../support/station.ts'

const listSerialPorts = vi.hoisted(() => vi.fn<() => Promise<string[]>>())
vi.mock(import('../../src/main/platform/links/transport.ts'), async (original) => ({
  ...(await original()),
  listSerialPorts,
}))

const on = (folder: string, system: NodeJS.Platform = 'linux'): Examination => ({ folder, language: 'en', system })
const statesOf = (findings: Finding[]) => Object.fromEntries(findings.map(({ name, state }) => [name, state]))

function programSaying(text: string) {
  const path = join(scratchFolder(), 'program')
  writeFileSync(path, `#!/bin/sh\necho '${text}'\n`, { mode: 0o755 })
  return path
}

afterEach(() => void vi.unstubAllEnvs())

describe.runIf(process.platform === 'linux')('the command', () => {
  const bare = { ATALAYA_FFMPEG: 'none', ATALAYA_PYTHON: 'none' }
  const doctor = (...args: string[]) => run(process.execPath, [BIN, 'doctor', ...args], bare)

  it('says what to install, leaves nothing behind, and exits with 0 when only a part is missing', async () => {
    const parent = scratchFolder()
    const { status, stdout, stderr } = await doctor('--json', '--data', join(parent, 'new', 'station'))
    const { ok, checks } = JSON.parse(stdout) as { ok: boolean; checks: Finding[] }
    expect([status, ok, stderr, readdirSync(parent)]).toEqual([0, true, '', []])
    expect(statesOf(checks)).toMatchObject({ database: 'ok', modem: 'ok', ffmpeg: 'missing', gnuradio: 'missing' })
    expect(checks.map(({ advice }) => advice)).toEqual(
      expect.arrayContaining(['sudo apt install ffmpeg', 'sudo apt install gnuradio']),
    )
  })

  it('exits with 1 when the folder cannot be written', async () => {
    const { status, stdout } = await doctor('--data', join(scratchFile('a file', ''), 'station'))
    expect([status, stdout]).toEqual([1, expect.stringMatching(/PROBLEM .*a file.*cannot be written.*\n +-> .*--data/)])
  })
})

it('reads a running station, and notices a clock that has gone back', async () => {
  const { folder } = await runningStation({ wired: false })
  expect([checkFolder, checkStation, checkClock].map((check) => check(on(folder)).state)).toEqual(['ok', 'ok', 'ok'])
  expect(checkStation({ ...on(folder), language: 'es' }).found).toBe('Estación: COE de prueba')

  const database = scratchFile('station.sqlite', '')
  utimesSync(database, new Date(), new Date(Date.now() + 2 * DAY))
  expect(checkClock(on(join(database, '..'))).state).toBe('problem')
})

it.each(['station.sqlite', 'station.began'])('does not take a folder with only a bad %s for a new one', (name) => {
  const folder = join(scratchFile(name, 'Not a database. '.repeat(100)), '..')
  expect(checkStation(on(folder))).toMatchObject({ state: 'problem', found: expect.stringContaining(folder) as string })
})

it.runIf(has('ffmpeg', 'gnuradio'))("finds Debian's ffmpeg and GNU Radio", async () => {
  const findings = [...(await checkFfmpeg(on(''))), ...(await checkGnuRadio(on('')))]
  expect(statesOf(findings)).toMatchObject({ ffmpeg: 'ok', gnuradio: 'ok', pluto: 'ok' })
})

it.skipIf(process.platform === 'win32')('names what a program lacks, with the remedy for each system', async () => {
  vi.stubEnv('ATALAYA_FFMPEG', programSaying('ffmpeg version 7.1\n A....D aac  AAC\n V....D libx264rgb  libx264 RGB'))
  expect(await checkFfmpeg(on('', 'win32'))).toMatchObject([
    {
      state: 'missing',
      found: expect.stringContaining('lacks libx264, drawtext') as string,
      advice: expect.stringContaining('winget') as string,
    },
  ])
  const python = (version: string) => programSaying(JSON.stringify({ version, hasPluto: true, hasRtlSdr: false }))
  vi.stubEnv('ATALAYA_PYTHON', python('3.8.2.0'))
  expect(statesOf(await checkGnuRadio(on('')))).toEqual({ gnuradio: 'missing' })
  vi.stubEnv('ATALAYA_PYTHON', python('3.10.5.1'))
  expect(statesOf(await checkGnuRadio(on('')))).toEqual({ gnuradio: 'ok', pluto: 'ok', 'rtl-sdr': 'missing' })
})

it('says which serial ports cannot be opened, and when none can be listed', async () => {
  const [usable, denied] = [scratchFile('ttyUSB0', ''), join(scratchFolder(), 'ttyUSB1')]
  listSerialPorts.mockResolvedValue([usable, denied])
  expect(await checkSerial(on(''))).toMatchObject({ state: 'missing', found: `This user may not open ${denied}` })
  listSerialPorts.mockResolvedValue(['COM3'])
  expect(await checkSerial(on('', 'win32'))).toMatchObject({ state: 'ok', found: 'Serial ports: COM3' })
  listSerialPorts.mockResolvedValue([])
  vi.stubEnv('PATH', scratchFolder())
  expect((await checkSerial(on(''))).advice).toBe('sudo apt install udev')
})
