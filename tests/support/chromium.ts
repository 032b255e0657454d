import { chromium, type Browser } from 'playwright-core'
import { pathOf } from './needs.ts'

export function launchChromium(...flags: string[]) {
  return chromium.launch({
    executablePath: pathOf('chromium'),
    chromiumSandbox: process.getuid?.() !== 0,
    args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-quic', ...flags],
  })
}

export async function signedInContext(browser: Browser, url: string, cookie: string) {
  const [name = '', value = ''] = cookie.split('=')
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 } })
  await context.addCookies([{ name, value, url }])
  await context.addInitScript('localStorage.setItem("last activity", Date.now())')
  return context
}
