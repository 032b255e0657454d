import { constants, PerformanceObserver, type NodeGCPerformanceDetail } from 'node:perf_hooks'
import { isMainThread } from 'node:worker_threads'

// Loaded into the station's process. It forces no collection, which would flatter the resident size.

if (isMainThread)
  new PerformanceObserver((list) => {
    const kinds = list.getEntries().map((entry) => (entry.toJSON() as { detail: NodeGCPerformanceDetail }).detail.kind)
    if (!kinds.includes(constants.NODE_PERFORMANCE_GC_MAJOR)) return
    console.error(`heap ${process.hrtime.bigint() / 1_000_000n} ${process.memoryUsage().heapUsed}`)
  }).observe({ entryTypes: ['gc'] })
