import { expect, it, onTestFinished } from 'vitest'
import { systemClock } from '../../src/main/platform/clock.ts'
import { startFarEnds } from '../../src/main/simulators/far-ends.ts'
import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'
import { approve, distinctStates, submit } from '../support/client.ts'
import { scratchFolder } from '../support/files.ts'
import { atalaya, startServing } from '../support/processes.ts'
import { liveOutputs, setUpStation } from '../support/set-up.ts'

async function stationProcess() {
  const folder = scratchFolder()
  const ends = await startFarEnds(systemClock, 30)
  const start = () => startServing(['serve', '--port', '0', '--data', folder])
  let station = await start()
  onTestFinished(async () => {
    await station.kill()
    await ends.close()
  })
  const people = await setUpStation(() => station.url, liveOutputs(ends, 4))
  const crash = async (whileDown?: () => Promise<unknown>) => {
    await station.kill('SIGKILL')
    await whileDown?.()
    station = await start()
  }
  return { ...people, folder, ends, crash }
}

it('kill -9 straight after approval: every delivery completes, and no siren sounds twice', async () => {
  const { writer, approver, folder, ends, crash } = await stationProcess()
  const id = await approve(approver, await submit(writer))
  await crash(() => {
    expect(ends.radio.texts.length).toBeLessThan(4)
    ends.television.receiver.text = []
    return Promise.resolve()
  })
  await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
  await expect.poll(() => ends.television.receiver.text[0]).toMatch(/^Alerta de tsunami/)
  expect(new Set(ends.radio.texts.map(({ to }) => to))).toEqual(new Set([101, 102, 103, 104]))
  expect(ends.sirens.obeyed.map(({ siren }) => siren).sort((a, b) => a - b)).toEqual([1, 2, 3])
  expect(JSON.parse((await atalaya('status', '--json', '--data', folder)).stdout)).toMatchObject({
    counts: { alerts: 1 },
    journal: { intact: true },
  })
})

it('an order that expires while the station is dead is never sent', async () => {
  const { writer, approver, ends, crash } = await stationProcess()
  await ends.sirenBridge.close()
  const expires = Date.now() + 5000
  const id = await approve(approver, await submit(writer, { info: { expires } }))
  await crash(async () => {
    await expect.poll(() => Date.now() > expires).toBe(true)
    ends.sirenBridge = await listenOnLoopback(ends.sirens, ends.sirenBridge.link.port)
  })
  await expect
    .poll(async () => (await approver.equipment.list.query()).map(({ health }) => health.state))
    .toEqual(Array(4).fill('up'))
  await expect.poll(() => distinctStates(writer, id)).toContain('expired')
  await expect.poll(() => [ends.television.receiver.emergencies, ends.television.receiver.text]).toEqual([[], []])
  expect(ends.sirens.recording.bytes()).toHaveLength(0)
})
