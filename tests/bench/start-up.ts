import { launchChromium, signedInContext } from '../support/chromium.ts'
import { run, startServing } from '../support/processes.ts'
import { percentile, print, timed } from './report.ts'

const ROUNDS = 7
const LISTED = `(async () => {
  while (!document.querySelector('[aria-label="Incidentes abiertos"] .card-link'))
    await new Promise((resolve) => setTimeout(resolve, 10))
})()`

/** From starting the command until a browser with an empty cache lists the open incidents. */
export async function benchStartUp(folder: string, cookie: string) {
  await using browser = await launchChromium('--disable-gpu-compositing')
  const times = { ready: [] as number[], usable: [] as number[] }
  for (let round = 0; round < ROUNDS; round++) {
    await using context = await signedInContext(browser, 'http://127.0.0.1', cookie)
    const page = await context.newPage()
    const start = performance.now()
    const station = await startServing(['serve', '--port', '0', '--data', folder])
    try {
      times.ready.push(performance.now() - start)
      await page.goto(station.url, { waitUntil: 'commit' })
      await page.evaluate(LISTED)
      times.usable.push(performance.now() - start)
    } finally {
      await station.kill()
    }
  }
  const bare = percentile(await timed(ROUNDS, () => run(process.execPath, ['--eval', ''])), 0.5)
  print({
    what: `Start to a usable console, median of ${ROUNDS}`,
    value: percentile(times.usable, 0.5),
    unit: 'ms',
    target: 3000,
    beside: `slowest ${percentile(times.usable, 1).toFixed(0)} ms; serving after ${percentile(times.ready, 0.5).toFixed(0)} ms; bare Node: ${bare.toFixed(0)} ms`,
  })
}
