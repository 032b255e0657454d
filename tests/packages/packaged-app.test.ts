import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer, type AddressInfo } from 'node:net'
import { resolve } from 'node:path'
import { chromium } from 'playwright-core'
import { expect, it, onTestFinished, vi } from 'vitest'
import { MINUTE, SECOND } from '../../src/shared/time.ts'
import { press, sees } from '../support/browser.ts'
import { EXAMPLE, EXAMPLE_PATH, present, scratchFile, scratchFolder } from '../support/files.ts'
import { freePort } from '../support/ports.ts'

const APP = process.env.ATALAYA_APP

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

// Through Chromium's own protocol, since Playwright's support for Electron needs the inspector, which a fuse turns off.
it.runIf(APP)(
  'a built package opens the demo and imports the files opened with it',
  { timeout: 10 * MINUTE },
  async () => {
    const flags = [
      '--demo',
      `--data=${scratchFolder()}`,
      `--user-data-dir=${scratchFolder()}`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ]
    const start = (...args: string[]) => spawn(resolve(present(APP)), [...flags, ...args], { stdio: 'inherit' })
    const port = await freePort()
    const app = start(`--remote-debugging-port=${port}`, EXAMPLE_PATH)
    const exited = once(app, 'exit')
    onTestFinished(async () => {
      app.kill()
      await exited
    })

    // The portable program unpacks itself first.
    const patiently = { timeout: 4 * MINUTE, interval: SECOND }
    const browser = await vi.waitFor(() => chromium.connectOverCDP(`http://127.0.0.1:${port}`), patiently)
    const page = await vi.waitFor(() => present(browser.contexts()[0]?.pages()[0]), patiently)
    page.setDefaultTimeout(2 * MINUTE)
    await sees(page, 'tsunami-manabi.xml se abrirá como borrador')
    expect(await page.evaluate(() => ['require' in window, 'process' in window])).toEqual([false, false])
    await press(page, /^Jefatura de turno/)
    await sees(page, 'Del archivo tsunami-manabi.xml')

    await once(start(scratchFile('segunda alerta ñ.cap', EXAMPLE)), 'exit')
    await sees(page, 'Del archivo segunda alerta ñ.cap')
    // A portable program's second start must have left the first one's files alone.
    expect((await fetch(page.url())).status).toBe(200)

    // The app may be gone before it answers.
    ;(await browser.newBrowserCDPSession()).send('Browser.close').catch(() => undefined)
    expect(await exited).toEqual([0, null])
  },
)
