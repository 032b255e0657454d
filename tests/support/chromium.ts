import { chromium } from 'playwright-core'
import { pathOf } from './needs.ts'

export function launchChromium(...flags: string[]) {
  return chromium.launch({
    executablePath: pathOf('chromium'),
    chromiumSandbox: process.getuid?.() !== 0,
    args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-quic', ...flags],
  })
}
