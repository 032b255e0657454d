import { execFileSync, spawnSync } from 'node:child_process'
import { closeSync, openSync, rmSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { scratchFolder } from './files.ts'

/** Just over the level at which the station warns. */
const MEGABYTES = 128

/** A folder whose disk can be filled: a small tmpfs where mounting is allowed, and else a limit on one process. Linux only. */
export function smallDisk() {
  const root = scratchFolder()
  const filler = join(root, 'filler')
  const isMounted = spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${MEGABYTES}m`, 'tmpfs', root]).status === 0
  if (isMounted) onTestFinished(() => void execFileSync('umount', ['--lazy', root]))
  const limit = (pid: number | undefined, bytes: string) =>
    execFileSync('prlimit', ['--pid', String(pid), `--fsize=${bytes}:`])
  return {
    folder: join(root, 'station'),
    isMounted,
    fill(pid: number | undefined) {
      if (!isMounted) {
        limit(pid, '0')
        return
      }
      const [file, block] = [openSync(filler, 'a'), Buffer.alloc(2 ** 20)]
      try {
        for (let written = 0; written <= MEGABYTES; written++) writeSync(file, block)
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error
      } finally {
        closeSync(file)
      }
    },
    free(pid: number | undefined) {
      if (isMounted) rmSync(filler)
      else limit(pid, 'unlimited')
    },
  }
}
