import { constants, PerformanceObserver } from 'node:perf_hooks'
import { isMainThread } from 'node:worker_threads'

// Loaded into the station's process. It forces no collection, which would flatter the resident size.
// Not TypeScript, since Node would then load its type stripper into the station and into each of its workers.

if (isMainThread)
  new PerformanceObserver((list) => {
    const entries = /** @type {{ detail: { kind: number } }[]} */ (list.getEntries())
    if (!entries.some(({ detail }) => detail.kind === constants.NODE_PERFORMANCE_GC_MAJOR)) return
    console.error(`heap ${process.hrtime.bigint() / 1_000_000n} ${process.memoryUsage().heapUsed}`)
  }).observe({ entryTypes: ['gc'] })
