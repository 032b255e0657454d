import { Worker } from 'node:worker_threads'
import { workerFile } from '../../../platform/worker.ts'
import { Engine, type EngineJob, type News, type Order } from './engine.ts'

/**
 * Returns the way to give it orders. A paced stream gets a thread of its own, so that a report or an import never
 * starves the modulator. Tables alone are too light to be worth a thread's memory.
 */
export function startEngine(
  job: EngineJob,
  tell: (news: News) => void,
  crashed: (error: unknown) => void,
): (order: Order) => void {
  if (job.multiplex.format === 'variable' && !job.multiplex.hasProgramme && !job.input) {
    const engine = new Engine(job, (news) => queueMicrotask(() => tell(news)))
    return (order) => engine.obey(order)
  }
  const worker = new Worker(workerFile(import.meta.url, 'engine'), {
    workerData: job,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
  })
  worker.on('error', crashed).on('message', (news: News) => {
    if (news.kind === 'closed') void worker.terminate()
    tell(news)
  })
  return (order) => worker.postMessage(order)
}
