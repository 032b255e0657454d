// Draws the icons of every package from the console's logo. `npm run icons` needs Chromium, or CHROMIUM_PATH.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { PACKAGE_ROOT } from '../src/main/platform/paths.ts'

const LINUX_SIZES = [16, 24, 32, 48, 64, 128, 256, 512]
const WINDOWS_SIZES = [16, 24, 32, 48, 64, 256]
/** The types of an icns file that hold a PNG, with their size in pixels. */
const MAC_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 }
/** The Dock expects a tenth of each side to be empty. */
const MAC_MARGIN = 0.1

const logo = readFileSync(join(PACKAGE_ROOT, 'src', 'renderer', 'ui', 'logo.svg'), 'utf8')
const folder = join(PACKAGE_ROOT, 'build')
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM_PATH ?? '/usr/bin/chromium',
  chromiumSandbox: process.getuid?.() !== 0,
})

async function draw(size: number, margin = 0): Promise<Buffer> {
  await page.setViewportSize({ width: size, height: size })
  await page.setContent(`<style>body{margin:${Math.round(margin * size)}px}svg{display:block}</style>${logo}`)
  return page.screenshot({ omitBackground: true })
}

/** A header, a 16-byte entry for each picture, then the pictures. */
function icoOf(pictures: { size: number; png: Buffer }[]): Buffer {
  const head = Buffer.alloc(6 + 16 * pictures.length)
  head.writeUInt16LE(1, 2)
  head.writeUInt16LE(pictures.length, 4)
  let offset = head.length
  for (const [index, { size, png }] of pictures.entries()) {
    const entry = head.subarray(6 + 16 * index)
    // Width and height, where 0 stands for 256; no palette; one plane of 32 bits.
    entry.set([size % 256, size % 256, 0, 0, 1, 0, 32, 0])
    entry.writeUInt32LE(png.length, 8)
    entry.writeUInt32LE(offset, 12)
    offset += png.length
  }
  return Buffer.concat([head, ...pictures.map(({ png }) => png)])
}

/** An icns file and each picture in it have this same form. */
function icnsBlock(type: string, content: Buffer): Buffer {
  const head = Buffer.alloc(8, type)
  head.writeUInt32BE(8 + content.length, 4)
  return Buffer.concat([head, content])
}

const page = await browser.newPage()
const pictures = []
for (const size of LINUX_SIZES) pictures.push({ size, png: await draw(size) })
const blocks = []
for (const [type, size] of Object.entries(MAC_SIZES)) blocks.push(icnsBlock(type, await draw(size, MAC_MARGIN)))
await browser.close()

mkdirSync(join(folder, 'icons'), { recursive: true })
for (const { size, png } of pictures) writeFileSync(join(folder, 'icons', `${size}x${size}.png`), png)
writeFileSync(join(folder, 'icon.ico'), icoOf(pictures.filter(({ size }) => WINDOWS_SIZES.includes(size))))
writeFileSync(join(folder, 'icon.icns'), icnsBlock('icns', Buffer.concat(blocks)))
