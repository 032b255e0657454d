import { Worker } from 'node:worker_threads'
import type { NamedFile } from '../../../protocols/isdb/carousel-writer.ts'
import { workerFile } from '../../platform/worker.ts'
import type { Heard, Tidings, Wish } from './listen.worker.ts'
import type { Tuning } from './sources.ts'

interface Ears {
  heard?: (heard: Heard) => void
  alerts: (files: NamedFile[]) => void
  crashed: (error: unknown) => void
}

const LEAVE_MS = 3000

/** A demodulator on a thread of its own, fed by a radio or a recording. */
export class Listener {
  heard: Heard | undefined
  readonly #worker: Worker
  readonly #ended: Promise<unknown>

  constructor(tuning: Tuning, ears: Ears) {
    this.#worker = new Worker(workerFile(import.meta.url, 'listen'), {
      workerData: tuning,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    })
    this.#ended = new Promise((resolve) => this.#worker.once('exit', resolve))
    this.#worker.on('error', ears.crashed).on('message', (tidings: Tidings) => {
      if (tidings.kind === 'alerts') return ears.alerts(tidings.files)
      this.heard = tidings.heard
      ears.heard?.(tidings.heard)
    })
  }

  record(path: string, seconds: number): void {
    this.#worker.postMessage({ kind: 'record', path, seconds } satisfies Wish)
  }

  async stop(): Promise<void> {
    const timer = setTimeout(() => void this.#worker.terminate(), LEAVE_MS)
    this.#worker.postMessage({ kind: 'stop' } satisfies Wish)
    await this.#ended
    clearTimeout(timer)
  }
}
