import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { PACKAGE_ROOT } from '../../src/main/platform/paths.ts'
import { systemClock } from '../../src/main/platform/clock.ts'
import { startFarEnds } from '../../src/main/simulators/far-ends.ts'
import { BROADCAST, transmitted } from '../support/air.ts'
import { approve, distinctStates, states, submit } from '../support/client.ts'
import { IS_FULL_RUN } from '../support/fault-run.ts'
import { present, scratchFile, scratchFolder } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { childOf, startServing } from '../support/processes.ts'
import { servedStation } from '../support/served-station.ts'
import { liveOutputs, setUpStation } from '../support/set-up.ts'
import { runningStation } from '../support/station.ts'
import { makeVideo } from '../support/streams.ts'

/** supervisor.test.ts and tests/interop/modem.test.ts kill the station and a transmitter in every run. */
const IS_WANTED = IS_FULL_RUN && process.platform === 'linux'
const PATIENT = { timeout: 120_000, interval: 100 }
/** A stopped process is a hung one, which takes a watchdog's time to find. */
const SIGNALS = ['SIGKILL', 'SIGSTOP'] as const
const PLUTO = { kind: 'pluto', uri: 'ip:127.0.0.1', rate: '64/63' }
const TRANSMITTER = { ...PLUTO, bandwidthKhz: 1000, attenuationDb: 20, isLicensed: true }

vi.setConfig({ testTimeout: 3 * PATIENT.timeout })

function setEnv(values: Record<string, string>) {
  for (const [name, value] of Object.entries(values)) vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
}

function isRunning(pid: number) {
  try {
    return !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ')
  } catch {
    return false
  }
}

const linesOf = (path: string) => (existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(0, -1) : [])

/** The real flowgraphs, with files where the radio would be. Each call on the radio begins with its process. */
function standInRadio() {
  const folder = scratchFolder()
  setEnv({ PYTHONPATH: join(PACKAGE_ROOT, 'tests', 'support', 'radio-stand-in'), RADIO_FOLDER: folder })
  const calls = () => linesOf(join(folder, 'calls.jsonl')).map((line) => JSON.parse(line) as [number, ...unknown[]])
  return { folder, pid: () => present(calls().at(-1))[0], lastCall: () => calls().at(-1)?.slice(1).join(' ') }
}

it.runIf(IS_WANTED && has('ffmpeg')).each(SIGNALS)(
  'ffmpeg gets %s part-way: the alert stays on air, the picture is missed aloud, and comes',
  async (signal) => {
    const station = await runningStation()
    const path = await makeVideo(join(station.folder, 'v.mp4'), 1)
    // The real one. While the mark exists it encodes at a crawl, and says which process it is.
    const mark = scratchFile('crawl', '')
    const script = `case "$*" in *-progress*) [ -e ${mark} ] && echo $$ >>${mark} && exec ffmpeg -readrate 0.001 "$@";; esac`
    const ffmpeg = scratchFile('ffmpeg', `#!/bin/sh\n${script}\nexec ffmpeg "$@"\n`)
    chmodSync(ffmpeg, 0o755)
    setEnv({ ATALAYA_FFMPEG: ffmpeg })
    const { id: outputId } = await station.reconfigure('television', {
      profile: 'one-seg',
      programme: { kind: 'video', path },
    })
    const id = await station.issue()
    await expect.poll(() => linesOf(mark), PATIENT).toHaveLength(1)
    const pid = Number(linesOf(mark)[0])
    process.kill(pid, signal)
    rmSync(mark)

    await expect.poll(station.alarms, PATIENT).toContainEqual(expect.stringMatching(/^alarm\.programme/))
    await expect.poll(() => station.services().playouts.find(outputId)?.programme.audio, PATIENT).toHaveLength(1)
    await expect.poll(station.alarms).toContain('alarm.programme returned')
    await expect.poll(() => distinctStates(station.writer, id)).toEqual(['confirmed'])
    expect([isRunning(pid), station.ends.television.receiver.emergencies.length]).toEqual([false, 1])
  },
)

it.runIf(IS_WANTED)(
  'a supervised station takes up its alert after kill -9, and ends when its supervisor is killed',
  async () => {
    const ends = await startFarEnds(systemClock, 2)
    onTestFinished(() => ends.close())
    const supervisor = await startServing(['serve', '--supervise', '--port', '0', '--data', scratchFolder()])
    onTestFinished(() => supervisor.kill())
    const { writer, approver } = await setUpStation(() => supervisor.url, liveOutputs(ends))
    const id = await approve(approver, await submit(writer))
    await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
    process.kill(childOf(supervisor.pid), 'SIGKILL')
    await expect.poll(supervisor.stderr, PATIENT).toContain('running again')
    ends.television.receiver.text = []
    await expect.poll(() => ends.television.receiver.text[0]).toMatch(/^Alerta de tsunami/)
    expect(ends.sirens.obeyed).toHaveLength(3)

    const orphan = childOf(supervisor.pid)
    await supervisor.kill('SIGKILL')
    await expect.poll(() => isRunning(orphan)).toBe(false)
  },
)

describe.runIf(IS_WANTED && has('gnuradio'))('GNU Radio', () => {
  it.each(SIGNALS)("a receiver's flowgraph gets %s: it is told, and another locks", async (signal) => {
    const radio = standInRadio()
    writeFileSync(join(radio.folder, 'air.cf32'), transmitted(BROADCAST, '64/63', 6))
    const station = await runningStation({ wired: false })
    const settings = { source: { ...PLUTO, gainDb: 40 }, physicalChannel: 30, isFieldKit: true }
    await station.admin.equipment.save.mutate({
      channel: 'tv-receiver',
      name: 'Kit',
      mode: 'live',
      enabled: true,
      settings,
    })
    const health = async () => (await station.output('tv-receiver')).health
    await expect.poll(health, PATIENT).toEqual({ state: 'up' })
    const pid = radio.pid()
    process.kill(pid, signal)
    await expect.poll(health, PATIENT).toMatchObject({ state: 'down', cause: { code: 'modem.flowgraphEnded' } })
    await expect.poll(health, PATIENT).toEqual({ state: 'up' })
    expect([isRunning(pid), isRunning(radio.pid())]).toEqual([false, true])
  })

  it("a transmitter's flowgraph hangs: the confirmation is taken back, and another carries the alert", async () => {
    const radio = standInRadio()
    const station = await runningStation()
    await station.reconfigure('television', { profile: 'one-seg', destination: TRANSMITTER })
    const id = await station.issue()
    const stream = async () => (await states(station.writer, id))['television stream']
    await expect.poll(stream, PATIENT).toBe('confirmed')
    const pid = radio.pid()
    process.kill(pid, 'SIGSTOP')
    await expect.poll(stream, PATIENT).toBe('failed')
    await expect.poll(station.alarms).toContainEqual(expect.stringMatching(/^alarm\.outputDown/))
    await expect.poll(stream, PATIENT).toBe('confirmed')
    expect([isRunning(pid), isRunning(radio.pid())]).toEqual([false, true])
  })

  it('a transmitter silences its radio and ends when the station gets kill -9', async () => {
    const radio = standInRadio()
    const ends = await startFarEnds(systemClock, 2)
    onTestFinished(() => ends.close())
    const station = await servedStation(scratchFolder())
    const television = present(liveOutputs(ends)[0])
    const settings = { ...television.settings, profile: 'one-seg', destination: TRANSMITTER }
    await setUpStation(station.url, [{ ...television, settings }])
    await expect.poll(radio.lastCall, PATIENT).toBe('set_attenuation 0 20')
    await station.kill()
    await expect.poll(() => isRunning(radio.pid()), PATIENT).toBe(false)
    expect(radio.lastCall()).toBe('set_attenuation 0 89.75')
  })
})
