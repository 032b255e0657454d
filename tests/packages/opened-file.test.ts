import type { Page } from 'playwright-core'
import { describe, expect, it, onTestFinished } from 'vitest'
import type { DesktopBridge, OpenedFile } from '../../src/shared/desktop.ts'
import { NO_MAP, openBrowser, press, sees, signIn, type } from '../support/browser.ts'
import { connect, PASSWORD } from '../support/client.ts'
import { ACTUAL_EXAMPLE, EXAMPLE_PATH, scratchFile, scratchFolder } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { run, BIN, startServing } from '../support/processes.ts'
import { runningStation } from '../support/station.ts'

/** Stands in for the shell, whose queue also outlasts the page. */
function standInBridge() {
  const waiting = () => JSON.parse(sessionStorage.getItem('waiting') ?? '[]') as OpenedFile[]
  const bridge: Pick<DesktopBridge, 'setLanguage' | 'watchOpenedFile' | 'forgetOpenedFile'> = {
    setLanguage: () => undefined,
    watchOpenedFile(listener) {
      const tell = () => listener(waiting()[0] ?? null)
      addEventListener('offer', tell)
      setTimeout(() => dispatchEvent(new Event('offer')))
      return () => removeEventListener('offer', tell)
    },
    forgetOpenedFile(id) {
      sessionStorage.setItem('waiting', JSON.stringify(waiting().filter((file) => file.id !== id)))
      setTimeout(() => dispatchEvent(new Event('offer')))
    },
  }
  Object.assign(window, { atalaya: bridge })
}

function open(page: Page, name: string, text: string) {
  return page.evaluate(
    (file) => {
      const waiting = JSON.parse(sessionStorage.getItem('waiting') ?? '[]') as OpenedFile[]
      sessionStorage.setItem('waiting', JSON.stringify([...waiting, file]))
      dispatchEvent(new Event('offer'))
    },
    { id: name, name, base64: Buffer.from(text).toString('base64') },
  )
}

describe.runIf(has('chromium'))('in the desktop app', { timeout: 600_000 }, () => {
  it('an opened file waits for someone who may write, becomes one draft, and is never issued', async () => {
    const station = await runningStation({ wired: false })
    const [clerk, writer] = [station.hire({}), station.hire({ grants: ['alerts.write', 'alerts.approve'] })]
    const asWriter = connect(station.url, station.cookieFor(writer.id))
    const stages = async () => (await asWriter.alerts.list.query()).map(({ state }) => state)
    // The map is no part of this.
    const desk = await openBrowser(NO_MAP)
    const page = await desk('about:blank')
    await page.addInitScript(standInBridge)
    await page.goto(station.url())

    await open(page, 'aviso.cap', ACTUAL_EXAMPLE)
    await sees(page, 'aviso.cap se abrirá como borrador')
    await signIn(page, clerk.userName)
    await sees(page, 'Su cuenta no puede redactar alertas')
    await press(page, 'Dejar en espera')
    await press(page, clerk.name)
    await page.getByRole('menuitem', { name: 'Cerrar sesión' }).click()
    await sees(page, 'aviso.cap se abrirá como borrador')
    expect(await stages()).toEqual([])
    await signIn(page, writer.userName)
    await sees(page, 'Del archivo aviso.cap')
    expect(await stages()).toEqual(['draft'])

    await open(page, 'cortado.xml', ACTUAL_EXAMPLE.slice(0, 500))
    await open(page, 'siguiente.xml', ACTUAL_EXAMPLE)
    await sees(page, 'No se importó cortado.xml')
    await sees(page, 'El archivo está cortado')
    await page.route(/importFile/, (route) => route.abort(), { times: 1 })
    await press(page, 'Cerrar')
    await press(page, 'Reintentar')
    await sees(page, 'Del archivo siguiente.xml')

    await Promise.all([
      page.waitForResponse(/accounts\.lock/),
      page.evaluate(() => localStorage.setItem('last activity', '1')),
    ])
    await open(page, 'de noche.xml', ACTUAL_EXAMPLE)
    await sees(page, 'de noche.xml se abrirá como borrador')
    await type(page, 'Contraseña', PASSWORD)
    await page.keyboard.press('Enter')
    await sees(page, 'Del archivo de noche.xml')
    expect([await stages(), await page.evaluate(() => sessionStorage.getItem('waiting'))]).toEqual([
      ['draft', 'draft', 'draft'],
      '[]',
    ])
  })
})

describe.runIf(process.platform === 'linux')('"atalaya FILE" with no window', () => {
  const NO_DISPLAY = { DISPLAY: '', WAYLAND_DISPLAY: '' }

  it('puts it in the inbox once the station is set up, and says what to do if one is running', async () => {
    const args = [EXAMPLE_PATH, '--data', scratchFolder()]
    const station = await startServing(args, NO_DISPLAY)
    onTestFinished(() => station.kill())
    const client = connect(() => station.url)
    await client.session.setUp.mutate({
      station: { country: 'EC', name: 'COE', timeZone: 'UTC' },
      administrator: { userName: 'admin', name: 'A', password: PASSWORD },
    })
    await expect.poll(station.stderr).toContain('In the inbox: tsunami-manabi.xml')
    expect(JSON.stringify(await client.inbox.list.query())).toContain('tsunami-manabi.xml')
    expect(await client.alerts.list.query()).toEqual([])

    const second = await run(process.execPath, [BIN, ...args], NO_DISPLAY)
    expect([second.status, second.stderr]).toEqual([2, expect.stringMatching(/already running.*Open CAP file/)])
  })

  it('names a bad file and the cause, and starts nothing', async () => {
    const args = [BIN, scratchFile('nota.xml', 'Hola'), '--data', scratchFolder()]
    expect(await run(process.execPath, args, NO_DISPLAY)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^atalaya: .*nota\.xml: .*not XML\.\n$/) as string,
    })
  })
})
