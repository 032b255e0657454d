import { setFlagsFromString } from 'node:v8'

/** For a process that runs for months. It holds for all of its threads. */
export function growHeapsSlowly(): void {
  // After a busy spell V8 would grow its young generation to 128 MB and keep it, with almost nothing alive in it.
  setFlagsFromString('--semi-space-growth-factor=1')
  // It would also let the old one grow fourfold between collections, and the system gets little of that back.
  setFlagsFromString('--heap-growing-percent=50')
}

/**
 * For each thread that keeps small buffers. Node cuts them from slabs of 64 kB, and one that is kept holds its whole
 * slab, in the middle of a heap that then cannot shrink.
 */
export function useSmallSlabs(): void {
  Buffer.poolSize = 8192
}
