import { extname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parentPort, Worker, workerData } from 'node:worker_threads'
import { Refusal, type Message } from '../../shared/messages/index.ts'

const TIME_LIMIT_MS = 120_000
const HEAP_LIMIT_MB = 1024

type Outcome<Result> = { result: Result } | { refusal: Message }

/** Runs `NAME.worker`, which sits beside the calling module both in the source and in the build, off the alert thread. */
export async function runWorker<Result>(callerUrl: string, name: string, input: unknown): Promise<Result> {
  const file = new URL(`${name}.worker${extname(fileURLToPath(callerUrl))}`, callerUrl)
  const worker = new Worker(file, {
    workerData: input,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
  })
  const timer = setTimeout(() => void worker.terminate(), TIME_LIMIT_MS)
  try {
    const outcome = await new Promise<Outcome<Result>>((resolve, reject) => {
      worker.once('message', resolve).once('error', reject)
      worker.once('exit', () => reject(new Error(`The ${name} worker ended without an answer`)))
    })
    if ('refusal' in outcome) throw Refusal.of(outcome.refusal)
    return outcome.result
  } finally {
    clearTimeout(timer)
    void worker.terminate()
  }
}

/** The other end of `runWorker`. */
export async function answer(work: (input: never) => unknown): Promise<void> {
  try {
    parentPort?.postMessage({ result: await work(workerData as never) })
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    parentPort?.postMessage({ refusal: error.reason })
  }
}
