import type { Command } from 'commander'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { Refusal } from '../../shared/messages/index.ts'
import { dataFolder, PACKAGE_ROOT } from '../platform/paths.ts'
import { readStationFlags, type StationFlags } from '../station-choice.ts'
import type { Station } from '../station.ts'
import { electronBinary, hasDisplay } from './electron-binary.ts'
import { EXIT, notice, withExample, type GlobalOptions } from './output.ts'

export function addOpen(program: Command): void {
  withExample(program, 'atalaya --demo')
    .option('--station <url>', "desktop app only: be a desk of another computer's station, from now on")
    .option('--fingerprint <sha256>', "with --station: its certificate's fingerprint (default: show it and ask)")
    .option('--own-station', "desktop app only: go back to this computer's station")
    .hook('preSubcommand', (_program, command) => {
      const { station, fingerprint, ownStation } = program.opts<StationFlags>()
      if ((station ?? fingerprint ?? ownStation) !== undefined)
        throw new Error(
          `--station, --fingerprint and --own-station are for the desktop app, not for "${command.name()}"`,
        )
    })
    .argument('[files...]', 'CAP files to import: as drafts in the desktop window, else into the inbox')
    .action(async (paths: string[]) => {
      const unknown = paths.find((word) => !/[./\\]/.test(word) && !existsSync(word))
      if (unknown !== undefined) throw new Error(`there is no command "${unknown}": see atalaya --help`)
      const options = program.opts<GlobalOptions & StationFlags>()
      const remote = readStationFlags(options)
      // On demand, so that a running station does not hold the XML parser.
      const opener = paths.length > 0 ? await import('./open-files.ts') : undefined
      const files = (await opener?.readCapFiles(paths)) ?? []
      const electron = hasDisplay() ? electronBinary() : undefined
      if (electron) return openWindow(electron, options, paths)
      if (remote) throw new Error(`the desktop window cannot open here: open ${remote.origin} in a browser`)
      notice(
        `${hasDisplay() ? "Electron's binary is not available" : 'There is no display for the Electron window'}, so the console is served to the browser.`,
      )
      const { serve } = await import('./serve.ts')
      const { promise: started, resolve: onStarted } = Promise.withResolvers<Station>()
      const url = await serve({ ...options, anyPortIfTaken: true, onStarted }).catch((error: unknown) => {
        if (!opener || !(error instanceof Refusal) || error.reason.code !== 'station.inUse') throw error
        throw new Error(`${error.message} Import the file in its console, with "Open CAP file" under a new alert.`)
      })
      const page = await opener?.putInInbox(await started, files)
      if (hasDisplay()) openBrowser(page ? `${url}/#${page}` : url)
    })
}

async function openWindow(electron: string, options: GlobalOptions & StationFlags, paths: string[]): Promise<void> {
  const { data, demo, station, fingerprint, ownStation } = options
  // Chromium refuses to start its sandbox as root.
  const flags = [
    `--data=${dataFolder(data)}`,
    ...(demo ? ['--demo'] : []),
    ...(station === undefined ? [] : [`--station=${station}`]),
    ...(fingerprint === undefined ? [] : [`--fingerprint=${fingerprint}`]),
    ...(ownStation ? ['--own-station'] : []),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ]
  // Terminals inside Electron-based editors set this, and it would turn the window into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const child = spawn(electron, [PACKAGE_ROOT, ...flags, ...paths.map((path) => resolve(path))], {
    stdio: 'inherit',
    env,
  })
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
