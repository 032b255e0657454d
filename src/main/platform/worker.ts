import { extname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parentPort, Worker, workerData } from 'node:worker_threads'
import { Refusal, type Message } from '../../shared/messages/index.ts'

const TIME_LIMIT_MS = 120_000
/** From 2,048 up, V8 lets a heap grow fourfold between collections. */
const HEAP_LIMIT_MB = 2000
/** Left to itself it grows to 192 MB, which is little faster. */
const YOUNG_HEAP_MB = 24

export type Outcome<Result> = { result: Result } | { refusal: Message }

/** `NAME.worker` sits beside the calling module both in the source and in the build. */
export function workerFile(callerUrl: string, name: string): URL {
  return new URL(`${name}.worker${extname(fileURLToPath(callerUrl))}`, callerUrl)
}

/** Runs one job off the alert thread. */
export async function runWorker<Result>(
  callerUrl: string,
  name: string,
  input: unknown,
  signal?: AbortSignal,
  limitMs = TIME_LIMIT_MS,
): Promise<Result> {
  if (signal?.aborted) throw new Refusal('import.cancelled')
  const worker = new Worker(workerFile(callerUrl, name), {
    workerData: input,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB, maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
  })
  const end = (): void => void worker.terminate()
  const timer = setTimeout(end, limitMs)
  signal?.addEventListener('abort', end)
  try {
    const outcome = await new Promise<Outcome<Result>>((resolve, reject) => {
      worker
        .once('message', resolve)
        .once('error', (error: NodeJS.ErrnoException) => error.code === 'ERR_WORKER_OUT_OF_MEMORY' || reject(error))
      worker.once('exit', () => reject(new Refusal(signal?.aborted ? 'import.cancelled' : 'file.tooDemanding')))
    })
    return resultOf(outcome)
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', end)
    end()
  }
}

/** Reads what `answer` has posted. */
export function resultOf<Result>(outcome: Outcome<Result>): Result {
  if ('refusal' in outcome) throw Refusal.of(outcome.refusal)
  return outcome.result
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
