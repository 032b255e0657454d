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
  readonly #awaitingRecording: ((hasBegun: boolean) => void)[] = []

  constructor(tuning: Tuning, ears: Ears) {
    this.#worker = new Worker(workerFile(import.meta.url, 'listen'), {
      workerData: tuning,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    })
    this.#ended = new Promise((resolve) => this.#worker.once('exit', resolve))
    this.#worker.on('error', ears.crashed).on('message', (tidings: Tidings) => {
      if (tidings.kind === 'alerts') return ears.alerts(tidings.files)
      if (tidings.kind === 'recording') return this.#awaitingRecording.shift()?.(tidings.hasBegun)
      this.heard = tidings.heard
      ears.heard?.(tidings.heard)
    })
  }

  /** Whether it has begun. If no samples come it does not, and makes no file. */
  record(path: string, seconds: number): Promise<boolean> {
    const answer = new Promise<boolean>((resolve) => this.#awaitingRecording.push(resolve))
    this.#worker.postMessage({ kind: 'record', path, seconds } satisfies Wish)
    return Promise.race([answer, this.#ended.then(() => false)])
  }

  async stop(): Promise<void> {
    const timer = setTimeout(() => void this.#worker.terminate(), LEAVE_MS)
    this.#worker.postMessage({ kind: 'stop' } satisfies Wish)
    await this.#ended
    clearTimeout(timer)
  }
}
