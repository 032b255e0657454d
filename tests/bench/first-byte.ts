import { setTimeout as sleep } from 'node:timers/promises'
import { systemClock, until } from '../../src/main/platform/clock.ts'
import { startFarEnds } from '../../src/main/simulators/far-ends.ts'
import { approve, distinctStates, submit } from '../support/client.ts'
import { startServing } from '../support/processes.ts'
import { liveOutputs, setUpStation } from '../support/set-up.ts'
import { bareNodeMegabytes, fsyncTimes, residentMegabytes } from './baselines.ts'
import { percentile, print } from './report.ts'

const ROUNDS = 200
const RADIOS = 40
const IDLE_MS = 15_000

/** The built station runs in its own process. Time runs from before the approval's request to a byte at the far end. */
export async function benchFirstByte(folder: string) {
  await using cleanUp = new AsyncDisposableStack()
  const ends = cleanUp.adopt(await startFarEnds(systemClock, 1), (started) => started.close())
  const station = cleanUp.adopt(await startServing(['serve', '--port', '0', '--data', folder]), (started) =>
    started.kill(),
  )
  const { writer, approver } = await setUpStation(() => station.url, liveOutputs(ends, RADIOS))
  const bare = `a bare Node process: ${bareNodeMegabytes().toFixed(0)} MB`
  await sleep(IDLE_MS)
  print({
    what: 'Idle station, four outputs open',
    value: residentMegabytes(station.pid),
    unit: 'MB',
    target: 250,
    beside: bare,
  })

  const settled = async (id: string) => {
    const deadline = Date.now() + 30_000
    while ((await distinctStates(writer, id)).join() !== 'confirmed') {
      if (Date.now() > deadline) throw new Error('An alert was not confirmed everywhere')
      await sleep(50)
    }
  }
  const times = new Map<string, number[]>(['television', 'tetra', 'sirens', 'feed'].map((channel) => [channel, []]))
  for (let round = 0; round < ROUNDS; round++) {
    const id = await submit(writer)
    const { digest } = await approver.alerts.preview.query({ id })
    const arrivals = new Map<string, number>()
    const arrive = (channel: string) => arrivals.has(channel) || arrivals.set(channel, performance.now())
    // Not just any byte: the emergency descriptor, the text's own command, the order, the CAP file.
    ends.television.onDatagram = () => ends.television.receiver.emergencies.length > 0 && arrive('television')
    ends.radio.recording.onChunk = (chunk) => chunk.includes('AT+CMGS') && arrive('tetra')
    ends.sirens.recording.onChunk = () => arrive('sirens')

    const start = performance.now()
    await approver.alerts.approve.mutate({ id, digest })
    for (let tries = 0; tries < 1000 && !arrivals.has('feed'); tries++) {
      const response = await fetch(`${station.url}/feeds/alertas/${id}.xml`)
      if (response.ok) arrive('feed')
      await response.arrayBuffer()
    }
    if (!(await until(() => arrivals.size === times.size, 10_000)))
      throw new Error(`In round ${round} only ${[...arrivals.keys()].join()} sent anything`)
    for (const [channel, at] of arrivals) times.get(channel)?.push(at - start)
    await settled(id)
    await settled(await approve(approver, (await writer.alerts.followUp.mutate({ alertId: id, kind: 'cancel' })).id))
  }

  const fsyncs = fsyncTimes(folder, ROUNDS)
  print({
    what: 'One fsync on the same disk, p99',
    value: percentile(fsyncs, 0.99),
    unit: 'ms',
    beside: `median ${percentile(fsyncs, 0.5).toFixed(1)} ms`,
  })
  for (const [channel, values] of times) {
    print({
      what: `Approval to first byte, ${channel}, p99`,
      value: percentile(values, 0.99),
      unit: 'ms',
      target: 100,
      beside: `median ${percentile(values, 0.5).toFixed(1)} ms`,
    })
  }
  await sleep(IDLE_MS)
  print({
    what: `Idle again, after ${2 * ROUNDS} messages`,
    value: residentMegabytes(station.pid),
    unit: 'MB',
    target: 250,
    beside: bare,
  })
}
