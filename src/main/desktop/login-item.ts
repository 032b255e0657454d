import { app } from 'electron'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { selfUnpackingFile } from './package-kind.ts'

/** Whether the app starts when its user signs in to the computer, on the same data folder. */
export class LoginItem {
  readonly #args: string[]

  constructor(folder: string) {
    this.#args = [...(app.isPackaged ? [] : [app.getAppPath()]), `--data=${folder}`]
  }

  get isOn(): boolean {
    return process.platform === 'linux'
      ? existsSync(autostartFile())
      : app.getLoginItemSettings(this.#onWindows()).openAtLogin
  }

  set(openAtLogin: boolean): void {
    if (process.platform !== 'linux') return app.setLoginItemSettings({ ...this.#onWindows(), openAtLogin })
    // Electron has no login items on Linux; desktops read this file.
    const file = autostartFile()
    if (!openAtLogin) return rmSync(file, { force: true })
    const command = [selfUnpackingFile() ?? process.execPath, ...this.#args].map(quoteForDesktopEntry).join(' ')
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, `[Desktop Entry]\nType=Application\nName=Atalaya\nExec=${command}\n`)
  }

  #onWindows(): { path: string; args: string[] } {
    // A backslash before the closing quote, as in `D:\`, would escape it.
    const args = this.#args.map((word) => `"${word.replace(/\\+$/, '$&$&')}"`)
    return { path: selfUnpackingFile() ?? process.execPath, args }
  }
}

function autostartFile(): string {
  return join(app.getPath('appData'), 'autostart', 'atalaya.desktop')
}

/** The file's own escapes are undone before the command line's, so each backslash is doubled twice. */
function quoteForDesktopEntry(word: string): string {
  const quoted = `"${word.replace(/["`$\\]/g, '\\$&')}"`
  return quoted.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('%', '%%')
}
