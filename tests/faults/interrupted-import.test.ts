import { expect, it, onTestFinished } from 'vitest'
import { connect } from '../support/client.ts'
import { scratchFolder } from '../support/files.ts'
import { withFiles } from '../support/incidents.ts'
import { atalaya, startServing } from '../support/processes.ts'
import { setUpStation, signInCookie } from '../support/set-up.ts'

const ROWS = 6000

it(
  'kill -9 part-way through an import: the next start finishes it, with no row twice',
  { timeout: 120_000 },
  async () => {
    const folder = scratchFolder()
    const start = () => startServing(['serve', '--port', '0', '--data', folder])
    let station = await start()
    onTestFinished(() => station.kill())
    const url = () => station.url
    await setUpStation(url, [])
    const cookie = await signInCookie(url(), 'admin')
    const { client, importFile } = withFiles(connect(url, cookie), url, cookie)
    const file = [
      'Tipo,Fecha,Zona,Dirección',
      ...Array.from({ length: ROWS }, (_, row) => `Sismo,2024-06-03,Manta,Casa ${row}`),
    ].join('\n')
    const status = async () =>
      JSON.parse((await atalaya('status', '--json', '--data', folder)).stdout) as { counts: { incidents: number } }

    const importing = importFile('incidents', file).catch(() => 'cut short')
    await expect.poll(async () => (await client.imports.progress.query())?.applied, { interval: 5 }).toBeGreaterThan(0)
    await station.kill('SIGKILL')
    expect(await importing).toBe('cut short')
    expect((await status()).counts.incidents).toBeLessThan(ROWS)

    station = await start()
    expect(await importFile('incidents', file)).toMatchObject({ imported: 0, unchanged: ROWS })
    expect(await status()).toMatchObject({ counts: { incidents: ROWS }, journal: { intact: true } })
  },
)
