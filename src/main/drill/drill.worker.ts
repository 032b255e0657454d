import { once } from 'node:events'
import { parentPort, workerData } from 'node:worker_threads'
import type { Scenario } from '../../shared/drills.ts'
import { Player } from './player.ts'
import { setStage } from './stage.ts'

if (parentPort) {
  const stopping = new AbortController()
  const told = once(parentPort, 'message').then(() => stopping.abort())
  await using stage = await setStage(workerData as Scenario)
  const player = (stage.centre.services.drills.playing = new Player(stage, 0, stopping.signal))
  parentPort.postMessage(stage.centre.url)
  await player.play().catch((error: unknown) => {
    if (!stopping.signal.aborted) throw error
  })
  await told
}
