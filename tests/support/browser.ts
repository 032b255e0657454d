import { AxeBuilder } from '@axe-core/playwright'
import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { launchChromium } from './chromium.ts'
import { PASSWORD } from './client.ts'

/** For a test that does not look at the map, which is dear to draw with no graphics card. */
export const NO_MAP = '--disable-3d-apis'

/** Each desk is a browser profile of its own. A page error, a policy violation or a request off this computer fails the test. */
export async function openBrowser(...flags: string[]) {
  // Only the map needs the emulated GPU, and compositing the whole page through it is far slower.
  // No page lives long enough to repay V8's last compiler.
  const browser = await launchChromium('--disable-gpu-compositing', '--js-flags=--no-turbofan', ...flags)
  const faults: string[] = []
  onTestFinished(async () => {
    await browser.close()
    expect(faults).toEqual([])
  })
  return async function desk(url: string) {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      timezoneId: 'Asia/Tokyo',
      reducedMotion: 'reduce',
    })
    context.setDefaultTimeout(30_000)
    context.on('weberror', (error) => faults.push(String(error.error().stack)))
    // The map reports a layer that it cannot draw only to the console.
    context.on(
      'console',
      (message) => /Content Security Policy|^Error: layers\./.test(message.text()) && faults.push(message.text()),
    )
    context.on(
      'request',
      (request) => /^(https?:\/\/127\.0\.0\.1:|blob:|data:)/.test(request.url()) || faults.push(request.url()),
    )
    const page = await context.newPage()
    await page.goto(url)
    return page
  }
}

export function press(page: Page, name: string | RegExp) {
  return page.getByRole('button', { name, exact: true }).last().click()
}

export function type(page: Page, label: string, text: string) {
  return page.getByLabel(label, { exact: true }).last().fill(text)
}

export async function choose(page: Page, label: string, option: string) {
  await page.getByRole('combobox', { name: label, exact: true }).last().click()
  await page.getByRole('option', { name: option, exact: true }).click()
}

/** In a list that is searched by typing. */
export async function pick(page: Page, label: string, typed: string) {
  await page.getByRole('combobox', { name: label, exact: true }).last().fill(typed)
  await page.getByRole('option').first().click()
}

export function openFile(page: Page, name: string, buffer: Buffer) {
  return page.locator('input[type=file]').last().setInputFiles({ name, mimeType: 'application/octet-stream', buffer })
}

export async function exported(page: Page) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Exportar CSV')])
  return readFileSync(await download.path())
}

export function goTo(page: Page, section: string) {
  return page.getByRole('navigation').getByRole('link', { name: section }).click()
}

export function sees(page: Page, text: string | RegExp) {
  return page.getByText(text).filter({ visible: true }).first().waitFor()
}

export async function signIn(page: Page, userName: string, password = PASSWORD) {
  await type(page, 'Usuario', userName)
  await type(page, 'Contraseña', password)
  // The frame is drawn a moment before it listens, to the station and to shortcuts alike.
  await Promise.all([page.waitForRequest(/session\.changes/), page.keyboard.press('Enter')])
  await page.getByRole('navigation').waitFor()
  return page
}

/** The map's canvas, once it has finished drawing. */
export async function settledMap(page: Page) {
  const map = page.locator('[data-map][aria-busy=false]')
  await map.waitFor()
  return map
}

export async function seriousViolations(page: Page) {
  const options = { resultTypes: ['violations' as const] }
  // Loading axe into the page takes three times as long as running it.
  const { violations } = (await page.evaluate("'axe' in window"))
    ? await page.evaluate<Awaited<ReturnType<AxeBuilder['analyze']>>>(
        `axe.run(${JSON.stringify(options)}).then(({ violations }) => ({ violations }))`,
      )
    : await new AxeBuilder({ page }).options(options).setLegacyMode().analyze()
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary ?? ''}`),
    )
}
