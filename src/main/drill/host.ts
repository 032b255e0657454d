import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import type { Scenario } from '../../shared/drills.ts'
import { SECOND } from '../../shared/time.ts'
import type { Services } from '../api/services.ts'
import type { DrillHost } from '../features/drills/index.ts'
import { Turns } from '../platform/links/turns.ts'
import type { Platform } from '../platform/platform.ts'
import { resultOf, workerFile, type Outcome } from '../platform/worker.ts'

const STOPPING_MS = 10 * SECOND

/** Runs a drill in a thread of its own, so that nothing in it can delay a real alert. */
export class DrillThread implements DrillHost {
  readonly #stations = new Map<string, Platform>()
  readonly #turns = new Turns()
  #current: { worker: Worker; ended: Promise<unknown>; url: string; title: string } | undefined

  /** A station that starts again after a restore takes the place of the old one. */
  offerTo({ drills, platform }: Services): void {
    drills.host = this
    this.#stations.set(platform.folder, platform)
  }

  running(): { url: string; title: string } | null {
    return this.#current ? { url: this.#current.url, title: this.#current.title } : null
  }

  start(scenario: Scenario): Promise<void> {
    return this.#turns.take('routine', async () => {
      await this.#end()
      const worker = new Worker(workerFile(import.meta.url, 'drill'), { workerData: scenario, execArgv: [] })
      const ended = new Promise((resolve) => worker.once('exit', resolve)).then(() => {
        if (this.#current?.worker === worker) this.#current = undefined
        this.#onChange()
      })
      worker.on('error', (error) => this.#stations.forEach(({ log }) => log.error(error, 'A drill failed')))
      const [outcome] = (await once(worker, 'message')) as [Outcome<string>]
      this.#current = { worker, ended, url: resultOf(outcome), title: scenario.title }
      this.#onChange()
    })
  }

  stop(): Promise<void> {
    return this.#turns.take('routine', () => this.#end())
  }

  #onChange(): void {
    for (const { changes } of this.#stations.values()) changes.announce('drill')
  }

  async #end(): Promise<void> {
    if (!this.#current) return
    const { worker, ended } = this.#current
    const timer = setTimeout(() => void worker.terminate(), STOPPING_MS)
    worker.postMessage('stop')
    await ended
    clearTimeout(timer)
  }
}
