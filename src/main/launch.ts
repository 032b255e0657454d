import type { Launched, LaunchOptions } from './hosting.ts'
import { growOldHeapsSlowly, holdYoungHeaps, useSmallSlabs } from './platform/memory.ts'

export type { LaunchOptions }

/** Readies this process to run for months, and starts the station in it. */
export async function launch(options: LaunchOptions): Promise<Launched> {
  // Loading the station's code is itself a busy spell, so that comes after.
  holdYoungHeaps()
  const { hostStation } = await import('./hosting.ts')
  growOldHeapsSlowly()
  useSmallSlabs()
  return hostStation(options)
}
