import { app, dialog } from 'electron'
import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { MINUTE } from '../../shared/time.ts'
import { RotatingFile } from '../platform/rotating-file.ts'
import { selfUnpackingFile } from './package-kind.ts'
import type { Voice } from './voice.ts'

const FLAG = '--relaunched='
/** Failures in a row, each within a minute of starting, before a person is asked to look. */
const MOST_QUICK_FAILURES = 5

/** The caller then ends this process. */
export function relaunch(args: string[]): void {
  const file = selfUnpackingFile()
  if (!file) return app.relaunch({ args })
  // Electron's own relauncher would run from the folder that is about to go.
  app.releaseSingleInstanceLock()
  spawn(file, args, { detached: true, stdio: 'ignore' })
    .on('error', () => undefined)
    .unref()
}

/** Electron would show a box and leave the station half alive behind it. */
export function relaunchOnFatalError(args: string[], folder: string, voice: Voice): void {
  const startedAt = performance.now()
  const earlier = Number(args.find((word) => word.startsWith(FLAG))?.slice(FLAG.length) ?? 0)
  const fail = (error: unknown): void => {
    const detail = error instanceof Error ? (error.stack ?? error.message) : String(error)
    new RotatingFile(join(folder, 'logs', 'fatal.log'), 1024 * 1024).write(`${new Date().toISOString()} ${detail}\n`)
    const failures = performance.now() - startedAt < MINUTE ? earlier + 1 : 1
    if (failures > MOST_QUICK_FAILURES) dialog.showErrorBox(voice.say('keepsFailing'), String(error))
    else relaunch([...args.filter((word) => !word.startsWith(FLAG)), `${FLAG}${failures}`])
    app.exit(1)
  }
  process.on('uncaughtException', fail).on('unhandledRejection', fail)
}
