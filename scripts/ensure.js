// Runs before anything is installed, on Node 20: no packages and no TypeScript here.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

/** Installs and builds, each only when its inputs have changed. Progress goes to standard error. */
export function ensureBuilt() {
  unlessCurrent('node_modules', ['package-lock.json'], 'Installing', () => {
    // No package needs its install script, and two would ask for a compiler that they do not use.
    npm(existsSync(join(ROOT, 'node_modules')) ? ['install', '--no-save'] : ['ci'], [
      '--ignore-scripts',
      '--include=dev',
      '--include=optional',
      '--loglevel=error',
    ])
  })
  const sources = [...filesUnder('src'), ...filesUnder('resources/help')].filter((path) => !path.endsWith('.test.ts'))
  unlessCurrent(
    'out',
    ['package-lock.json', 'electron.vite.config.ts', 'tsconfig.library.json', 'asconfig.json', ...sources],
    'Building',
    () => {
      npm(['run', '--silent', 'build'], ['--', '--logLevel=warn'])
    },
  )
}

/** @type {(folder: string, inputs: string[], doing: string, work: () => void) => void} */
function unlessCurrent(folder, inputs, doing, work) {
  const hash = createHash('sha256')
  for (const path of inputs) hash.update(path).update(readFileSync(join(ROOT, path)))
  const digest = hash.digest('hex')
  const stamp = join(ROOT, folder, '.inputs')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return
  console.error(`${doing} Atalaya...`)
  work()
  writeFileSync(stamp, digest)
}

/** @type {(folder: string) => string[]} */
function filesUnder(folder) {
  return readdirSync(join(ROOT, folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]))
    .sort()
}

/** @type {(command: string[], flags: string[], cwd?: string) => void} */
export function npm(command, flags, cwd = ROOT) {
  // The npm that called us hands down its flags, but a dry run or a global install still needs a real build, here.
  const env = { ...process.env, npm_config_dry_run: 'false', npm_config_global: 'false', npm_config_location: 'user' }
  // Through a shell because npm is a .cmd file on Windows. Every word is ours.
  const { status } = spawnSync(['npm', ...command, ...flags].join(' '), {
    cwd,
    env,
    shell: true,
    stdio: ['ignore', 2, 2],
  })
  if (status === 0) return
  console.error(`atalaya: "npm ${command.join(' ')}" failed; its own message is above.`)
  process.exit(2)
}
