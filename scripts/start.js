import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { ensureBuilt, ROOT } from './ensure.js'

const DOWNLOAD_LIMIT_MS = 5 * 60_000

ensureBuilt()

const opensConsole = /^( --demo| --data[ =]\S+)*$/.test(
  process.argv
    .slice(2)
    .map((word) => ` ${word.replaceAll(' ', '_')}`)
    .join(''),
)
const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY)
if (opensConsole && hasDisplay && !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) {
  // It returns at once when the binary is there. If it cannot be had, the command says so and serves the browser.
  spawnSync('npm exec --no -- install-electron', {
    cwd: ROOT,
    shell: true,
    stdio: ['ignore', 2, 'ignore'],
    timeout: DOWNLOAD_LIMIT_MS,
  })
}

// npm runs scripts from the project's root; paths on the command line mean the folder the user was in.
process.chdir(process.env.INIT_CWD ?? ROOT)
process.argv[1] = join(ROOT, 'bin', 'atalaya.js')
await import('../bin/atalaya.js')
