// `npm install --global GIT_URL` passes `--global` on to the npm that should prepare its temporary clone. That one
// replaces the half-installed package with a link to the clone, and the clone is then deleted.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { npm, ROOT } from './ensure.js'

/** @returns {string | undefined} never the link that `npm link` makes to someone's own checkout */
export function globalLinkToClone() {
  const prefix = process.env.npm_config_global_prefix
  if (!prefix || !basename(ROOT).startsWith('git-clone')) return undefined
  const path = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'atalaya')
  return existsSync(path) && realpathSync(path) === realpathSync(ROOT) ? path : undefined
}

/** @type {(link: string) => void} builds the clone, and puts back a real folder for npm to unpack it into */
export function mendGlobalInstall(link) {
  // Elsewhere, because npm is still unpacking dependencies into the clone, through the link.
  const workshop = mkdtempSync(join(tmpdir(), 'atalaya-build-'))
  process.once('exit', () => rmSync(workshop, { recursive: true, force: true }))
  const sources = readdirSync(ROOT).filter((name) => name !== 'node_modules' && name !== '.git')
  copy(sources, ROOT, workshop)
  npm(['run', '--silent', 'prepare'], [], workshop)
  copy(['out'], workshop, ROOT)

  unlinkSync(link)
  mkdirSync(link)
  copy(['package.json', 'package-lock.json'], ROOT, link)
  npm(['ci'], ['--omit=dev', '--include=optional', '--ignore-scripts', '--prefer-offline', '--loglevel=error'], link)
}

/** @type {(names: string[], from: string, to: string) => void} */
function copy(names, from, to) {
  for (const name of names) cpSync(join(from, name), join(to, name), { recursive: true })
}
