import { execFileSync } from 'node:child_process'
import { closeSync, fsyncSync, openSync, readFileSync, writeSync } from 'node:fs'
import { join } from 'node:path'

export function fsyncTimes(folder: string, count: number) {
  const file = openSync(join(folder, 'fsync.probe'), 'w')
  const times = Array.from({ length: count }, () => {
    const start = performance.now()
    writeSync(file, Buffer.alloc(4096))
    fsyncSync(file)
    return performance.now() - start
  })
  closeSync(file)
  return times
}

export function residentMegabytes(pid: number | undefined) {
  const kilobytes =
    process.platform === 'win32'
      ? execFileSync('powershell', ['-Command', `(Get-Process -Id ${String(pid)}).WorkingSet64 / 1024`])
      : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])
  return (Number(String(kilobytes)) * 1024) / 1e6
}

/** The most it has ever held, its workers included. Linux only. */
export function peakMegabytes(pid: number | undefined) {
  const status = process.platform === 'linux' ? readFileSync(`/proc/${String(pid)}/status`, 'utf8') : ''
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1024) / 1e6
}

export function bareNodeMegabytes() {
  return Number(String(execFileSync(process.execPath, ['-p', 'process.memoryUsage.rss()']))) / 1e6
}
