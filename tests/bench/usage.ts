import { run } from '../support/processes.ts'

/** The process itself prints it as it ends. On Linux `maxRSS` would count the parent's memory at the fork. */
const REPORTER = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from 'node:fs'
  process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
    const usage = process.resourceUsage()
    console.error('usage', JSON.stringify({ ...usage, maxRSS: Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? usage.maxRSS) }))
  })`)}`

/** Runs Node with these arguments. */
export async function measured(args: string[]) {
  const start = performance.now()
  const { status, stderr } = await run(process.execPath, ['--import', REPORTER, ...args])
  if (status !== 0) throw new Error(stderr)
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.split('usage ').at(-1) ?? '') as NodeJS.ResourceUsage
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: maxRSS / 1024,
    cpuMs: (userCPUTime + systemCPUTime) / 1000,
  }
}
