import { run } from '../support/processes.ts'

/** The process itself prints it as it ends. */
const REPORTER =
  'data:text/javascript,process.on("exit",()=>console.error("usage",JSON.stringify(process.resourceUsage())))'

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
