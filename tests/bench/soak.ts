import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { MINUTE, SECOND } from '../../src/shared/time.ts'
import { stageEmergency, type Emergency } from '../support/emergency.ts'
import { startServing } from '../support/processes.ts'
import { peakMegabytes, residentMegabytes } from './baselines.ts'
import { print } from './report.ts'
import { byMinute, slopeOf, type Reading } from './soak-trend.ts'

/** One control room in its worst hour, by the minute. */
const EMERGENCY_LOAD: Record<keyof Emergency['acts'], number> = {
  call: 10,
  photo: 1,
  message: 0.2,
  textOut: 10,
  textIn: 10,
  position: 100,
  letter: 1,
  frame: 2,
  bulletin: 0.2,
  report: 0.1,
  look: 60,
  visit: 6,
  attend: 1,
}
const TIMES = 10
/** Caches fill and code is compiled in this share of the run. */
const WARM_UP = 0.25
/** Of one kind at a time. A station that falls this far behind is not offered more, and misses the load. */
const MOST_UNDER_WAY = 200
const SAMPLE_MS = 5 * SECOND

const minutes = Number(process.argv[2] ?? 20)
if (process.platform !== 'linux') throw new Error('The soak reads /proc, so it needs Linux')
if (!(minutes >= 3 && minutes <= 1440)) throw new Error('Give from 3 to 1440 minutes')
console.log(`${cpus().length} cores of ${cpus()[0]?.model ?? 'an unknown processor'}, Node ${process.version}`)

await using cleanUp = new AsyncDisposableStack()
const folder = mkdtempSync(join(tmpdir(), 'atalaya-soak-'))
cleanUp.defer(() => rmSync(folder, { recursive: true, force: true }))
const station = await startServing(['serve', '--port', '0', '--data', folder], {
  NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --import ${new URL('soak-probe.js', import.meta.url).href}`,
})
cleanUp.defer(() => station.kill())
const { acts, acknowledged, ends, close } = await stageEmergency(() => station.url, { radios: 100, alerted: 40 })
cleanUp.defer(close)

// Both processes read the system's monotonic clock.
const monotonic = () => Number(process.hrtime.bigint() / 1_000_000n)
const start = monotonic()
const tally = { due: 0, done: 0, failures: [] as string[] }

async function keepUp(act: () => unknown, perMinute: number) {
  const underWay = new Set<Promise<unknown>>()
  for (let turn = 0.5; turn < perMinute * minutes; turn++) {
    await sleep(Math.max(0, start + (turn * MINUTE) / perMinute - monotonic()))
    tally.due++
    if (underWay.size >= MOST_UNDER_WAY) continue
    const work: Promise<unknown> = Promise.resolve()
      .then(act)
      .then(
        () => tally.done++,
        (error: unknown) => tally.failures.push(`${act.name}: ${String(error)}`),
      )
      .finally(() => underWay.delete(work))
    underWay.add(work)
  }
  await Promise.all(underWay)
}

const [resident, descriptors]: [Reading[], Reading[]] = [[], []]
async function measure() {
  for (let at = SAMPLE_MS / 2; at < minutes * MINUTE; at += SAMPLE_MS) {
    await sleep(Math.max(0, start + at - monotonic()))
    resident.push([at / MINUTE, residentMegabytes(station.pid)])
    descriptors.push([at / MINUTE, readdirSync(`/proc/${station.pid}/fd`).length])
  }
}

await Promise.all([
  measure(),
  ...Object.entries(acts).map(([name, act]) => keepUp(act, TIMES * EMERGENCY_LOAD[name as keyof typeof acts])),
])
await sleep(SAMPLE_MS)

const heap = [...station.stderr().matchAll(/^heap (\d+) (\d+)$/gm)]
  .map(([, at, bytes]): Reading => [(Number(at) - start) / MINUTE, Number(bytes) / 1e6])
  .filter(([minute]) => minute >= 0 && minute < minutes)
for (const [what, readings, unit, target] of [
  ['Resident memory', resident, 'MB/h', 30],
  ['Heap after a full collection', heap, 'MB/h', 6],
  ['Open files and sockets', descriptors, '/h', 30],
] as const) {
  const series = byMinute(readings)
  const value = 60 * slopeOf(series.filter(([minute]) => minute >= WARM_UP * minutes))
  print({ what: `${what}, trend`, value, unit, target })
  console.log(`  by minute: ${series.map(([, each]) => each.toFixed(1)).join(' ')}`)
}
print({ what: 'Peak resident memory, workers included', value: peakMegabytes(station.pid), unit: 'MB', target: 500 })

const shown = new Set(ends.radio.texts.map(({ text }) => text.replace(/^.*: /, '')))
const undelivered = [...acknowledged.textsOut, ...acknowledged.letters].filter((text) => !shown.has(text))
const errors = readFileSync(join(folder, 'logs', 'station.log'), 'utf8').match(/^.*"level":50.*$/gm) ?? []
const counts = Object.entries(acknowledged).map(([name, { length }]) => `${length} ${name}`)
print({ what: `Served, of ${tally.due} acts`, value: (100 * tally.done) / tally.due, unit: '%', atLeast: 100 })
console.log(`  acknowledged: ${counts.join(', ')}`)
print({ what: 'Texts and letters that reached no radio', value: undelivered.length, unit: '', target: 0 })
const unanswered = Math.round(TIMES * EMERGENCY_LOAD.textIn * minutes) - acknowledged.textsIn.length
print({ what: 'Texts from radios that got no report', value: unanswered, unit: '', target: 0 })
print({ what: "Errors in the station's log", value: errors.length, unit: '', target: 0 })
for (const line of [...new Set([...tally.failures, ...errors])].slice(0, 5)) console.log(`  ${line.slice(0, 400)}`)
