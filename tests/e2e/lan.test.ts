import { hash, X509Certificate } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { NO_MAP, openBrowser, press, sees, signIn } from '../support/browser.ts'
import { scratchFolder } from '../support/files.ts'
import { switchLanOn } from '../support/lan.ts'
import { has } from '../support/needs.ts'
import { atalaya } from '../support/processes.ts'
import { runningStation } from '../support/station.ts'

it.runIf(has('chromium'))("shows two desks each other's changes over TLS, until it is switched off", async () => {
  const { admin, hire } = await runningStation({ wired: false })
  const { url, ca, fingerprint } = await switchLanOn(admin)
  const key = new X509Certificate(ca).publicKey.export({ format: 'der', type: 'spki' })
  const desk = await openBrowser(NO_MAP, `--ignore-certificate-errors-spki-list=${hash('sha256', key, 'base64')}`)
  const sit = async (userName: string) => signIn(await desk(`${url}/#/station`), userName)
  const [first, second] = await Promise.all([sit('admin'), sit(hire({ role: 'operations-chief' }).userName)])

  await press(first, 'Pasar al modo simulacro')
  await press(second, 'Volver al modo real')
  await sees(first, 'Pasar al modo simulacro')

  await first.getByRole('link', { name: 'LAN', exact: true }).click()
  await Promise.all([sees(first, 'Puestos conectados: 2'), sees(first, fingerprint)])
  const [download] = await Promise.all([first.waitForEvent('download'), press(first, 'Descargar el certificado')])
  expect(readFileSync(await download.path(), 'utf8')).toBe(ca)
  await first.getByRole('switch').uncheck()
  await press(first, 'Guardar')
  await sees(second, 'Sin conexión con la estación')
})

it('starts no station of its own when it is told to be a desk and cannot', async () => {
  const folder = scratchFolder()
  const outcomes = await Promise.all([
    atalaya('--data', folder, '--station', 'http://127.0.0.1:1'),
    atalaya('serve', '--data', folder, '--port', '0', '--station', 'https://127.0.0.1:1'),
  ])
  expect(outcomes.map(({ status, stderr }) => [status, /must be like|for the desktop app/.exec(stderr)?.[0]])).toEqual([
    [2, 'must be like'],
    [2, 'for the desktop app'],
  ])
  expect(readdirSync(folder)).toEqual([])
})
