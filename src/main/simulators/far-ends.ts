import { randomBytes } from 'node:crypto'
import type { Clock } from '../platform/clock.ts'
import { listenOnLoopback, type Listening } from './loopback.ts'
import { SirenSimulator } from './sirens.ts'
import { startTelevisionSet, type TelevisionSet } from './television-set.ts'
import { TetraTerminalSimulator } from './tetra-terminal.ts'

export interface FarEnds {
  television: TelevisionSet
  radio: TetraTerminalSimulator
  radioBridge: Listening
  sirens: SirenSimulator
  sirenBridge: Listening
  sirenKey: string
  close(): Promise<void>
}

/** One simulator for each channel that ends in a device, all on loopback. */
export async function startFarEnds(clock: Clock, latencyMs: number): Promise<FarEnds> {
  const sirenKey = randomBytes(16).toString('hex')
  const radio = new TetraTerminalSimulator({ latencyMs })
  const sirens = new SirenSimulator(sirenKey, clock, 4 * latencyMs)
  const [television, radioBridge, sirenBridge] = await Promise.all([
    startTelevisionSet(),
    listenOnLoopback(radio),
    listenOnLoopback(sirens),
  ])
  const ends: FarEnds = {
    television,
    radio,
    radioBridge,
    sirens,
    sirenBridge,
    sirenKey,
    async close() {
      await Promise.all([ends.television.close(), ends.radioBridge.close(), ends.sirenBridge.close()])
    },
  }
  return ends
}
