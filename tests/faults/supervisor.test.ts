import { expect, it, onTestFinished } from 'vitest'
import { scratchFolder } from '../support/files.ts'
import { atalaya, childOf, startServing } from '../support/processes.ts'

it.runIf(process.platform === 'linux')(
  'restarts a station that crashes or hangs, beside another that it leaves alone',
  async () => {
    const folder = scratchFolder()
    const [supervisor, neighbour] = await Promise.all([
      startServing(['serve', '--supervise', '--silence', '4', '--port', '0', '--data', folder]),
      startServing(['serve', '--port', '0', '--data', scratchFolder()]),
    ])
    for (const station of [supervisor, neighbour]) onTestFinished(() => station.kill())
    const answers = (url: string) =>
      fetch(`${url}/healthz`).then(
        ({ ok }) => ok,
        () => false,
      )

    for (const [index, signal] of (['SIGKILL', 'SIGSTOP'] as const).entries()) {
      process.kill(childOf(supervisor.pid), signal)
      await expect.poll(() => supervisor.stderr().split('running again').length - 1).toBe(index + 1)
      expect([await answers(supervisor.url), await answers(neighbour.url)]).toEqual([true, true])
    }
    expect(supervisor.stderr()).toMatch(/ended by SIGKILL[^]*stopped answering/)

    const second = await atalaya('serve', '--supervise', '--port', '0', '--data', folder)
    expect([second.status, second.stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining('already running')]])
    await supervisor.kill()
    expect([await supervisor.status(), await answers(supervisor.url)]).toEqual([0, false])
  },
)
