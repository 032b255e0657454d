import type { Command } from 'commander'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { dataFolder, PACKAGE_ROOT } from '../platform/paths.ts'
import { electronBinary, hasDisplay } from './electron-binary.ts'
import { EXIT, notice, withExample, type GlobalOptions } from './output.ts'
import { serve } from './serve.ts'

export function addOpen(program: Command): void {
  withExample(program, 'atalaya --demo')
    .allowExcessArguments()
    .action(async () => {
      const [unknown] = program.args
      if (unknown !== undefined) throw new Error(`there is no command "${unknown}": see atalaya --help`)
      const options = program.opts<GlobalOptions>()
      const electron = hasDisplay() ? electronBinary() : undefined
      if (electron) return openWindow(electron, options)
      notice(
        `${hasDisplay() ? "Electron's binary is not available" : 'There is no display for the Electron window'}, so the console is served to the browser.`,
      )
      const url = await serve({ ...options, anyPortIfTaken: true })
      if (hasDisplay()) openBrowser(url)
    })
}

async function openWindow(electron: string, { data, demo }: GlobalOptions): Promise<void> {
  // Chromium refuses to start its sandbox as root.
  const flags = [
    `--data=${dataFolder(data)}`,
    ...(demo ? ['--demo'] : []),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ]
  // Terminals inside Electron-based editors set this, and it would turn the window into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const child = spawn(electron, [PACKAGE_ROOT, ...flags], { stdio: 'inherit', env })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal))
  const [code] = (await once(child, 'exit')) as [number | null]
  if (code === 0) return
  notice('atalaya: the desktop window ended with an error. "atalaya serve" runs the same console for a browser.')
  process.exitCode = EXIT.couldNot
}

function openBrowser(url: string): void {
  const opener = process.platform === 'win32' ? 'explorer.exe' : process.platform === 'darwin' ? 'open' : 'xdg-open'
  // With no browser to open, the printed address is enough.
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref()
}
