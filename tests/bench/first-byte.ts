import { setTimeout as sleep } from 'node:timers/promises'
import { systemClock } from '../../src/main/platform/clock.ts'
import { startFarEnds } from '../../src/main/simulators/far-ends.ts'
import { startServing } from '../support/processes.ts'
import { liveOutputs, setUpStation } from '../support/set-up.ts'
import { alertTimer, RADIOS } from './alert-timer.ts'
import { bareNodeMegabytes, fsyncTimes, residentMegabytes } from './baselines.ts'
import { percentile, print } from './report.ts'

const ROUNDS = 200
const IDLE_MS = 15_000

/** The built station runs in its own process. */
export async function benchFirstByte(folder: string) {
  await using cleanUp = new AsyncDisposableStack()
  const ends = cleanUp.adopt(await startFarEnds(systemClock, 1), (started) => started.close())
  const station = cleanUp.adopt(await startServing(['serve', '--port', '0', '--data', folder]), (started) =>
    started.kill(),
  )
  const people = await setUpStation(() => station.url, liveOutputs(ends, RADIOS))
  const bare = `a bare Node process: ${bareNodeMegabytes().toFixed(0)} MB`
  await sleep(IDLE_MS)
  print({
    what: 'Idle station, four outputs open',
    value: residentMegabytes(station.pid),
    unit: 'MB',
    target: 250,
    beside: bare,
  })

  const { times, round } = alertTimer(ends, station.url, people)
  for (let count = 0; count < ROUNDS; count++) await round()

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
