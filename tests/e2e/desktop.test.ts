import { _electron } from 'playwright-core'
import { describe, expect, it, onTestFinished } from 'vitest'
import { electronBinary, hasDisplay } from '../../src/main/cli/electron-binary.ts'
import { PACKAGE_ROOT } from '../../src/main/platform/paths.ts'
import { press, sees } from '../support/browser.ts'
import { scratchFolder } from '../support/files.ts'

describe.runIf(electronBinary() && hasDisplay())('inside Electron', { timeout: 180_000 }, () => {
  it('opens the demo in a sandboxed window, opens the wall display, and outlives its window', async () => {
    const args = [
      PACKAGE_ROOT,
      '--demo',
      `--data=${scratchFolder()}`,
      `--user-data-dir=${scratchFolder()}`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ]
    const app = await _electron.launch({ executablePath: electronBinary(), args })
    onTestFinished(() => app.close())
    const page = await app.firstWindow()
    await press(page, /^Jefatura de turno/)
    await sees(page, 'Alertas vigentes')
    expect(await page.evaluate(() => ['require' in window, 'process' in window, 'atalaya' in window])).toEqual([
      false,
      false,
      true,
    ])

    await press(page, 'Jefatura de turno')
    const [wall] = await Promise.all([
      app.waitForEvent('window'),
      page.getByRole('menuitem', { name: 'Pantalla mural' }).click(),
    ])
    await sees(wall, 'Alertas vigentes')

    const { origin } = new URL(page.url())
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().forEach((window) => window.close()))
    expect((await fetch(`${origin}/healthz`)).status).toBe(200)
  })
})
