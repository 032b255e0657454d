import Database from 'better-sqlite3'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { systemClock } from '../../src/main/platform/clock.ts'
import { startFarEnds } from '../../src/main/simulators/far-ends.ts'
import { numberIn } from '../../src/shared/reports/document.ts'
import { connect } from '../support/client.ts'
import { withFiles } from '../support/incidents.ts'
import { startServing } from '../support/processes.ts'
import { liveOutputs, setUpStation, signInCookie } from '../support/set-up.ts'
import { alertTimer, RADIOS } from './alert-timer.ts'
import { peakMegabytes } from './baselines.ts'
import { damageTable, inventor } from './invented-calls.ts'
import { percentile, print, timed } from './report.ts'

const ROWS = 100_000
const ROUNDS = 9
/** Between one alert's cancellation and the next alert: still far more often than in any emergency. */
const BETWEEN_ALERTS_MS = 2000

/** Two imports make 200,000 incidents with 1,000,000 damage rows. The second runs under alerts. */
export async function benchReports(folder: string) {
  await using cleanUp = new AsyncDisposableStack()
  const ends = cleanUp.adopt(await startFarEnds(systemClock, 1), (started) => started.close())
  const station = cleanUp.adopt(await startServing(['serve', '--port', '0', '--data', folder]), (started) =>
    started.kill(),
  )
  const url = () => station.url
  const people = await setUpStation(url, liveOutputs(ends, RADIOS))
  const cookie = await signInCookie(url(), 'admin')
  const { client, importFile } = withFiles(connect(url, cookie), url, cookie)
  const types = (await client.incidents.catalogue.query()).flatMap(({ name, categoryId }) => (categoryId ? name : []))
  const invent = inventor((await client.areas.list.query()).areas, types)
  const files = [0, ROWS].map((first) => damageTable(first, ROWS, invent))
  // That took seconds, and `fetch` has yet to learn that its idle connections have closed.
  await sleep(100)

  const importing = (index: number) => async () => {
    const { imported, rejected } = await importFile('damage', files[index]?.text ?? '')
    if (imported !== ROWS) throw new Error(`Only ${imported} rows were imported: ${JSON.stringify(rejected[0])}`)
  }
  const underAlerts = async (during: string, work: () => Promise<unknown>) => {
    const { times, round } = alertTimer(ends, url(), people)
    const done = new AbortController()
    const alerting = async () => {
      while (!done.signal.aborted) await round().then(() => sleep(BETWEEN_ALERTS_MS))
    }
    await Promise.all([work().finally(() => done.abort()), alerting()])
    for (const [channel, values] of times)
      print({
        what: `First byte during ${during}, ${channel}, slowest`,
        value: Math.max(...values),
        unit: 'ms',
        target: 100,
        beside: `median ${percentile(values, 0.5).toFixed(1)} ms of ${values.length}`,
      })
  }

  const idle = peakMegabytes(station.pid)
  const timeImport = async (index: number, how: string) => {
    const [ms = 0] = await timed(1, importing(index))
    print({ what: `Import of ${ROWS} rows, ${how}`, value: ms / 1000, unit: 's', target: 30 })
    const beside = `before any: ${idle.toFixed(0)} MB`
    print({ what: 'Peak memory of the station', value: peakMegabytes(station.pid), unit: 'MB', target: 500, beside })
  }
  await timeImport(0, 'into an empty station')
  await underAlerts('an import', () => timeImport(1, 'as many more, under alerts'))

  using database = Object.assign(new Database(join(folder, 'station.sqlite'), { readonly: true }), {
    [Symbol.dispose]: (): unknown => database.close(),
  })
  const count = (table: string) => String(database.prepare(`SELECT count(*) FROM ${table}`).pluck().get())
  console.log(`${count('incidents')} incidents, ${count('damage')} damage rows`)
  const scan = database.prepare('SELECT sum(counted) FROM damage NOT INDEXED')
  const bare = `a bare SQLite scan: ${percentile(await timed(ROUNDS, () => Promise.resolve(scan.get())), 0.5).toFixed(0)} ms`
  await sleep(100)

  const dead = files.reduce((total, file) => total + file.dead, 0)
  const national = (name: 'damage' | 'incidents') => async () => {
    const [summary] = (
      await client.reports.show.query({ name, filter: { level: 'national' }, exercise: false, language: 'en' })
    ).sections
    const shown = summary?.kind === 'figures' ? summary.figures.find(({ label }) => label === 'Dead')?.value : null
    if (numberIn(shown) !== dead) throw new Error(`The report gives ${numberIn(shown)} dead, and the files ${dead}`)
  }
  for (const name of ['damage', 'incidents'] as const) {
    const times = await timed(ROUNDS, national(name))
    const value = Math.max(...times)
    print({
      what: `National consolidated ${name}, slowest of ${ROUNDS}`,
      value,
      unit: 'ms',
      target: 1000,
      beside: `median ${percentile(times, 0.5).toFixed(0)} ms; ${bare}`,
    })
  }
  await underAlerts('reports', () => timed(60, national('damage')))
}
