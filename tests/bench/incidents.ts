import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Page } from 'playwright-core'
import { INCIDENT_STATES, OPEN_STATES } from '../../src/shared/incidents/lifecycle.ts'
import { PRIORITIES, SORTS } from '../../src/shared/incidents/records.ts'
import { launchChromium, signedInContext } from '../support/chromium.ts'
import { connect } from '../support/client.ts'
import { call, withFiles } from '../support/incidents.ts'
import { has } from '../support/needs.ts'
import { startServing } from '../support/processes.ts'
import { setUpStation, signInCookie } from '../support/set-up.ts'
import { fsyncTimes, residentMegabytes } from './baselines.ts'
import { history, inventor, OPEN, WORDS } from './invented-calls.ts'
import { percentile, print, timed } from './report.ts'
import { benchStartUp } from './start-up.ts'

const ROUNDS = 300

export async function benchIncidents(folder: string) {
  for (const total of [20_000, 200_000]) await benchDesk(join(folder, String(total)), total)
}

/** The built station runs in its own process, and each time is a whole HTTP call, as a console makes it. */
async function benchDesk(folder: string, total: number) {
  await using cleanUp = new AsyncDisposableStack()
  const station = cleanUp.adopt(await startServing(['serve', '--port', '0', '--data', folder]), (started) =>
    started.kill(),
  )
  const url = () => station.url
  await setUpStation(url, [])
  const cookie = await signInCookie(url(), 'admin')
  const { client, importFile } = withFiles(connect(url, cookie), url, cookie)
  const { areas } = await client.areas.list.query()
  const types = new Map(
    (await client.incidents.catalogue.query()).flatMap(({ id, name, categoryId }) => (categoryId ? [[id, name]] : [])),
  )
  const invent = inventor(areas, [...types.keys()])
  const { share, oneOf } = invent
  const sometimes = <Item>(items: readonly Item[]) => (share() < 0.35 ? oneOf(items) : null)

  console.log(`\n${total} incidents, ${OPEN} of them open`)
  const file = history(total, invent, (id) => types.get(id) ?? '')
  // That took seconds, and `fetch` has yet to learn that its idle connections have closed.
  await sleep(100)
  await using mapDesk = total === OPEN && has('chromium') ? await openMap(url(), cookie) : undefined
  const emptyMap = await mapDesk?.measure()
  const [importMs = 0] = await timed(1, async () => {
    const { imported, rejected } = await importFile('incidents', file)
    if (imported !== total) throw new Error(`Only ${imported} rows were imported: ${JSON.stringify(rejected[0])}`)
  })
  print({ what: 'Import', value: importMs / 1000, unit: 's' })

  const filter = () => ({
    exercise: false,
    states: oneOf([OPEN_STATES, [], ...INCIDENT_STATES.map((state) => [state])]),
    priority: sometimes(PRIORITIES),
    typeId: sometimes([...types.keys()]),
    areaId: sometimes(areas)?.id ?? null,
    sort: oneOf(SORTS),
    reversed: share() < 0.2,
  })
  const words = () =>
    oneOf([
      oneOf(WORDS),
      `${oneOf(WORDS)} ${oneOf(WORDS).slice(0, 3)}`,
      oneOf(areas).name,
      invent.call().phone,
      invent.call().address,
    ])
  const idle = `an empty call: ${percentile(await timed(ROUNDS, () => client.imports.progress.query()), 0.95).toFixed(1)} ms`
  const fsync = `one fsync: ${percentile(fsyncTimes(folder, ROUNDS), 0.95).toFixed(1)} ms`
  const jobs: [string, number, string, () => Promise<unknown>][] = [
    ['A filtered page', 50, idle, () => client.incidents.page.query(filter())],
    [
      'A search',
      50,
      idle,
      () => client.incidents.page.query({ ...(share() < 0.5 ? filter() : { exercise: false }), search: words() }),
    ],
    ['A duplicate look-up', 50, idle, () => client.incidents.duplicates.mutate(call(invent.call()))],
    ['A save', 20, fsync, () => client.incidents.register.mutate(call(invent.call()))],
  ]
  for (const [what, target, baseline, job] of jobs) {
    const times = await timed(ROUNDS, job)
    print({
      what: `${what}, p95`,
      value: percentile(times, 0.95),
      unit: 'ms',
      target,
      beside: `median ${percentile(times, 0.5).toFixed(1)} ms; ${baseline}`,
    })
  }
  print({ what: 'Station memory, straight afterwards', value: residentMegabytes(station.pid), unit: 'MB' })

  if (total > OPEN && has('chromium')) {
    await station.kill()
    await benchStartUp(folder, cookie)
  }
  if (!mapDesk || !emptyMap) return
  const fullMap = await mapDesk.measure()
  for (const what of ['opens', 'redraws after a zoom'] as const)
    print({
      what: `The map ${what}`,
      value: fullMap[what],
      unit: 'ms',
      beside: `with no incidents: ${emptyMap[what].toFixed(0)} ms`,
    })
}

/** Medians. WebGL is drawn by the processor here, so any graphics card does better. */
async function openMap(url: string, cookie: string) {
  const browser = await launchChromium()
  const drawn = (page: Page) =>
    page.evaluate(`(async () => {
      for (let calm = 0; calm < 5; calm = document.querySelector('[data-map][aria-busy=false]') ? calm + 1 : 0)
        await new Promise(requestAnimationFrame)
    })()`)
  return {
    [Symbol.asyncDispose]: () => browser.close(),
    async measure() {
      await using context = await signedInContext(browser, url, cookie)
      const page = await context.newPage()
      const opens = await timed(5, async () => {
        await page.goto('about:blank')
        await Promise.all([page.waitForResponse(/incidents\.points/), page.goto(url)])
        await drawn(page)
      })
      let presses = 0
      const zooms = await timed(12, async () => {
        await page.getByRole('button', { name: presses++ % 6 < 3 ? 'Acercar' : 'Alejar' }).dispatchEvent('click')
        await drawn(page)
      })

      return { opens: percentile(opens, 0.5), 'redraws after a zoom': percentile(zooms, 0.5) }
    },
  }
}
