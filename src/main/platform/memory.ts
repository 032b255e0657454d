import { setFlagsFromString } from 'node:v8'

/** After a busy spell V8 would grow a young generation to 128 MB and keep it, with almost nothing alive in it. */
export function holdYoungHeaps(): void {
  setFlagsFromString('--semi-space-growth-factor=1')
  // That holds for workers too, which parse and plan, and are slow at the 1 MB that they would start with.
  setFlagsFromString('--min-semi-space-size=8')
}

/** V8 would let an old generation grow fourfold between collections, and the system gets little of that back. */
export function growOldHeapsSlowly(): void {
  // Less would hold a few megabytes fewer, but its collections delay an alert that leaves during an import.
  setFlagsFromString('--heap-growing-percent=25')
}

/**
 * For each thread that keeps small buffers. Node cuts them from slabs of 64 kB, and one that is kept holds its whole
 * slab, in the middle of a heap that then cannot shrink.
 */
export function useSmallSlabs(): void {
  Buffer.poolSize = 8192
}
