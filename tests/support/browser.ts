import { AxeBuilder } from '@axe-core/playwright'
import { chromium, type Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { PASSWORD } from './client.ts'
import { pathOf } from './needs.ts'

/** Each desk is a browser profile of its own. A page error, a policy violation or a request off this computer fails the test. */
export async function openBrowser(...flags: string[]) {
  const browser = await chromium.launch({
    executablePath: pathOf('chromium'),
    chromiumSandbox: process.getuid?.() !== 0,
    args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-quic', ...flags],
  })
  const faults: string[] = []
  onTestFinished(async () => {
    await browser.close()
    expect(faults).toEqual([])
  })
  return async function desk(url: string) {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, timezoneId: 'Asia/Tokyo' })
    context.setDefaultTimeout(30_000)
    context.on('weberror', (error) => faults.push(String(error.error().stack)))
    context.on(
      'console',
      (message) => message.text().includes('Content Security Policy') && faults.push(message.text()),
    )
    context.on(
      'request',
      (request) => /^(http:\/\/127\.0\.0\.1:|blob:|data:)/.test(request.url()) || faults.push(request.url()),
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

export function goTo(page: Page, section: string) {
  return page.getByRole('navigation').getByRole('link', { name: section }).click()
}

export function sees(page: Page, text: string | RegExp) {
  return page.getByText(text).filter({ visible: true }).first().waitFor()
}

export async function signIn(page: Page, userName: string, password = PASSWORD) {
  await type(page, 'Usuario', userName)
  await type(page, 'Contraseña', password)
  await page.keyboard.press('Enter')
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
  const { violations } = await new AxeBuilder({ page }).analyze()
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary ?? ''}`),
    )
}
