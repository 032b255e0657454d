import { once } from 'node:events'
import { parentPort, type MessagePort, workerData } from 'node:worker_threads'
import type { Scenario } from '../../shared/drills.ts'
import { Refusal, type Message } from '../../shared/messages/index.ts'
import { Player } from './player.ts'
import { setStage } from './stage.ts'

export type Start = { url: string } | { refusal: Message }

async function run(port: MessagePort): Promise<void> {
  await using stage = await setStage(workerData as Scenario)
  const stopping = new AbortController()
  const told = once(port, 'message').then(() => stopping.abort())
  const player = (stage.centre.services.drills.playing = new Player(stage, 0, stopping.signal))
  port.postMessage({ url: stage.centre.url } satisfies Start)
  await player.play().catch((error: unknown) => {
    if (!stopping.signal.aborted) throw error
  })
  await told
}

try {
  if (parentPort) await run(parentPort)
} catch (error) {
  if (!(error instanceof Refusal)) throw error
  parentPort?.postMessage({ refusal: error.reason } satisfies Start)
}
