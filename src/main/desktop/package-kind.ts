import { app } from 'electron'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/**
 * The AppImage or the portable program that the person started. Both run from a temporary folder that goes when they
 * end, so `process.execPath` cannot start them again. A checkout may have inherited these from another app.
 */
export function selfUnpackingFile(): string | undefined {
  return app.isPackaged ? (process.env.APPIMAGE ?? process.env.PORTABLE_EXECUTABLE_FILE) : undefined
}

/** Mends what each kind of package leaves wrong in the process, before any path is resolved. */
export function adaptToPackage(): void {
  // Finder gives an app none of the shell's path, where Homebrew's ffmpeg and Python are.
  if (process.platform === 'darwin')
    process.env.PATH = [process.env.PATH, '/opt/homebrew/bin', '/usr/local/bin'].filter(Boolean).join(delimiter)
  const beside = app.isPackaged && process.env.PORTABLE_EXECUTABLE_DIR
  if (!beside) return
  // It starts in its temporary folder, where `--data=kit` would be deleted on quitting.
  process.chdir(beside)
  const kit = join(beside, 'atalaya-data')
  if (existsSync(kit)) process.env.ATALAYA_DATA = kit
}
