import { setFlagsFromString } from 'node:v8'
import { parentPort, workerData } from 'node:worker_threads'
import { fuzz, outcomeOf, type Witness } from './cases.ts'
import { GROUPS, type Group } from './groups.ts'
import type { Targets } from './target.ts'
import type { Job, Window } from './watched.ts'

setFlagsFromString('--expose-gc')

const { folder, window } = workerData as { folder: string; window: Window }
const loaded: Partial<Record<Group, Targets>> = {}

const witness: Witness = (label, bytes) => {
  window.input.set(bytes.subarray(0, window.input.length))
  window.sizes.set([new TextEncoder().encodeInto(label, window.label).written, bytes.length])
  Atomics.add(window.cases, 0, 1)
}

async function run(job: Job) {
  const targets = (loaded[job.group] ??= await GROUPS[job.group](folder))
  if (!('name' in job)) return Object.keys(targets)
  const target = targets[job.name]
  if (!target) throw new Error(`No target is called ${job.name}`)
  if ('plan' in job) return fuzz(job.name, target, job.plan, witness)
  const bytes = Buffer.from(job.input)
  witness('the input', bytes)
  return outcomeOf(target, bytes)
}

parentPort?.on('message', (job: Job) => void run(job).then((result) => parentPort?.postMessage(result)))
