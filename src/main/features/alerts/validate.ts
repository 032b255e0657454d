import type { Checked } from '../../../protocols/cap/check/check.ts'
import { runWorker } from '../../platform/worker.ts'
import type { Pins } from '../signatures/index.ts'

/** What `atalaya cap check` finds, with the keys that this station trusts. */
export function validate(bytes: Uint8Array, pins: Pins): Promise<Checked[]> {
  return runWorker(import.meta.url, 'check-cap', { bytes, pins: pins.bySender() })
}
