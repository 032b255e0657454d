import { once } from 'node:events'
import { parentPort } from 'node:worker_threads'
import type { Scenario } from '../../shared/drills.ts'
import { answer } from '../platform/worker.ts'
import { Player } from './player.ts'
import { setStage, type Stage } from './stage.ts'

async function playUntilTold(set: Stage): Promise<void> {
  await using stage = set
  const stopping = new AbortController()
  const told = parentPort && once(parentPort, 'message').then(() => stopping.abort())
  const player = (stage.centre.services.drills.playing = new Player(stage, 0, stopping.signal))
  await player.play().catch((error: unknown) => {
    if (!stopping.signal.aborted) throw error
  })
  await told
}

await answer(async (scenario: Scenario) => {
  const stage = await setStage(scenario)
  // It goes on after the answer. A failure ends the thread, and the host logs it.
  void playUntilTold(stage)
  return stage.centre.url
})
