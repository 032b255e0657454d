import { spawn } from 'node:child_process'
import { constants, setPriority } from 'node:os'
import { createInterface } from 'node:readline'
import { Refusal } from '../../../../shared/messages/index.ts'

export interface Run {
  signal?: AbortSignal | undefined
  /** Its working folder, so that a filter can name a file with no path to escape. */
  folder?: string
  onLine?: (line: string) => void
}

/** It reports twice a second, so this long without a word is a hang. */
const SILENCE_MS = 60_000
const KEPT_CHARACTERS = 32_000

/** Runs ffmpeg to its end, below the station's priority. Returns its exit status and what it logged. */
export function runFfmpeg(
  args: string[],
  { signal, folder, onLine }: Run = {},
): Promise<{ status: number | null; log: string }> {
  return new Promise((resolve, reject) => {
    const child = spawn(process.env.ATALAYA_FFMPEG || 'ffmpeg', ['-hide_banner', '-nostdin', ...args], {
      ...{ cwd: folder, signal, killSignal: 'SIGKILL', windowsHide: true },
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    const watchdog = setTimeout(() => child.kill('SIGKILL'), SILENCE_MS)
    let log = ''
    let failure: Error | undefined
    child.stderr.setEncoding('utf8').on('data', (text: string) => (log = (log + text).slice(-KEPT_CHARACTERS)))
    createInterface(child.stdout).on('line', (line) => {
      watchdog.refresh()
      onLine?.(line)
    })
    child.once('spawn', () => yieldTo(child.pid))
    child.on(
      'error',
      (error: NodeJS.ErrnoException) =>
        (failure = ['ENOENT', 'EACCES'].includes(error.code ?? '') ? new Refusal('tv.noFfmpeg') : error),
    )
    child.once('close', (status) => {
      clearTimeout(watchdog)
      if (failure) reject(failure)
      else resolve({ status, log })
    })
  })
}

function yieldTo(pid: number | undefined): void {
  try {
    if (pid !== undefined) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL)
  } catch {
    // It has ended already.
  }
}

/** Few builds have the one encoder that writes HE-AAC. */
export async function hasHighEfficiencyAac(signal?: AbortSignal): Promise<boolean> {
  let isListed = false
  await runFfmpeg(['-encoders'], { signal, onLine: (line) => (isListed ||= line.includes(' libfdk_aac ')) })
  return isListed
}

export async function probe(
  path: string,
  signal?: AbortSignal,
): Promise<{ seconds: number | undefined; hasAudio: boolean }> {
  const { log } = await runFfmpeg(inputArguments(path), { signal })
  if (!/Stream #.*: Video: /.test(log))
    throw new Refusal('tv.notVideo', {
      detail: /Stream #/.test(log) ? 'no picture' : lastLine(log).replace(`file:${path}: `, ''),
    })
  const [hours, minutes = 0, seconds = 0] = /Duration: (\d+):(\d+):([\d.]+)/.exec(log)?.slice(1).map(Number) ?? []
  return {
    seconds: hours === undefined ? undefined : hours * 3600 + minutes * 60 + seconds,
    hasAudio: /Stream #.*: Audio: /.test(log),
  }
}

/** Whatever the file is called or holds, ffmpeg opens no address for it. */
export function inputArguments(path: string): string[] {
  return ['-protocol_whitelist', 'file', '-i', `file:${path}`]
}

export function lastLine(log: string): string {
  return log.trim().split('\n').at(-1)?.trim().slice(-200) ?? ''
}
