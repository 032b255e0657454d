import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import type { Plan, Tally } from './cases.ts'
import type { Group } from './groups.ts'

export type Job = { group: Group } & (
  object | { name: string; plan: Plan } | { name: string; input: Uint8Array | string }
)

/** Shared memory in which the worker shows the case in hand. */
export interface Window {
  cases: Int32Array
  /** Of the label and of the input. */
  sizes: Int32Array
  label: Uint8Array
  input: Uint8Array
}

/** Hundreds of times the largest input. */
const HEAP_MB = 512

/**
 * Processor time, not the clock's, and more of it on a slower processor: a busy machine cannot use it up. It is some
 * ten times what the dearest sound case takes, and far less than a megabyte takes when each byte rereads the others.
 */
function hangMicroseconds() {
  const start = process.threadCpuUsage()
  if (/a+$/.test(`${'a'.repeat(5000)}!`)) throw new Error('The yardstick must not match')
  return Math.max(15e6, 300 * process.threadCpuUsage(start).user)
}

/** Runs parsers in a thread that can be ended, so that a hang or a runaway heap is a finding and not a stuck test. */
export class Watched {
  readonly #folder = mkdtempSync(join(tmpdir(), 'atalaya-test-'))
  readonly #limit: number
  readonly #window: Window = {
    cases: new Int32Array(new SharedArrayBuffer(4)),
    sizes: new Int32Array(new SharedArrayBuffer(8)),
    label: new Uint8Array(new SharedArrayBuffer(100)),
    input: new Uint8Array(new SharedArrayBuffer(2 ** 21)),
  }
  #worker: Worker | undefined

  constructor(limitMicroseconds = hangMicroseconds()) {
    this.#limit = limitMicroseconds
  }

  async names(group: Group) {
    const names = await this.#run<string[]>({ group })
    if (typeof names === 'string') throw new Error(names)
    return names
  }

  /** A text says how the thread was lost. */
  fuzz(group: Group, name: string, plan: Plan) {
    return this.#run<Tally>({ group, name, plan })
  }

  /** `accepted`, `refused`, or what went wrong. */
  read(group: Group, name: string, input: Uint8Array | string) {
    return this.#run<string>({ group, name, input })
  }

  async close() {
    await this.#worker?.terminate()
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 })
  }

  async #run<Result>(job: Job) {
    const worker = (this.#worker ??= new Worker(new URL('fuzz.worker.ts', import.meta.url), {
      workerData: { folder: mkdtempSync(join(this.#folder, 'worker-')), window: this.#window },
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    }))
    const done = new AbortController()
    const before = Atomics.load(this.#window.cases, 0)
    worker.postMessage(job)
    try {
      const [result] = (await Promise.race([once(worker, 'message'), this.#watch(worker, before, done.signal)])) as [
        Result,
      ]
      return result
    } catch (error) {
      this.#worker = undefined
      await worker.terminate()
      return Atomics.load(this.#window.cases, 0) === before ? String(error) : this.#describe(error as Error)
    } finally {
      done.abort()
    }
  }

  async #watch(worker: Worker, before: number, signal: AbortSignal): Promise<never> {
    for (let [seen, since] = [before, 0]; ;) {
      await sleep(250, undefined, { signal })
      const { user, system } = await worker.cpuUsage().catch(() => ({ user: since, system: 0 }))
      const current = Atomics.load(this.#window.cases, 0)
      // Loading a group is no case.
      if (current !== seen || current === before) [seen, since] = [current, user + system]
      else if (user + system - since > this.#limit) throw new Error('It hangs')
    }
  }

  #describe({ message }: Error) {
    const { sizes, label, input } = this.#window
    const path = join(mkdtempSync(join(tmpdir(), 'atalaya-fuzz-')), 'input')
    writeFileSync(path, input.slice(0, sizes[1]))
    return `${Buffer.from(label.slice(0, sizes[0])).toString()}, kept as ${path}: ${message}`
  }
}
