import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'

/** The installed package or the checkout, whether this code runs from `src` or from `out`. */
export const PACKAGE_ROOT = findPackageRoot(import.meta.dirname)

function findPackageRoot(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder
  return isRoot ? folder : findPackageRoot(dirname(folder))
}

export function resourcePath(...parts: string[]): string {
  return join(PACKAGE_ROOT, 'resources', ...parts)
}

/** The typeface of documents and of the alert card. */
export function fontPath(weight: 'Regular' | 'Medium'): string {
  return join(
    dirname(createRequire(import.meta.url).resolve('pdfmake/package.json')),
    'fonts',
    'Roboto',
    `Roboto-${weight}.ttf`,
  )
}

export function readResource(...parts: string[]): unknown {
  return JSON.parse(readFileSync(resourcePath(...parts), 'utf8'))
}

/** The demo always keeps to a folder of its own inside, so it can never touch a real station's records. */
export function dataFolder(chosen: string | undefined, demo = false): string {
  const folder = resolve([chosen, process.env.ATALAYA_DATA].find(Boolean) ?? usualDataFolder())
  return demo ? join(folder, 'demo') : folder
}

function usualDataFolder(): string {
  // Not the roaming profile: a station's identity must stay on one computer.
  if (process.platform === 'win32')
    return join(process.env.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'Atalaya', 'station')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Atalaya', 'station')
  return join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'atalaya')
}
