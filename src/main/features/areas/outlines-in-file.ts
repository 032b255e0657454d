import { runWorker } from '../../platform/worker.ts'
import type { Outlined } from './read-shapes.worker.ts'

/** A map file's polygons, each fit for an alert. */
export function outlinesInFile(path: string): Promise<Outlined[]> {
  return runWorker(import.meta.url, 'read-shapes', path)
}
