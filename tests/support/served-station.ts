import { onTestFinished } from 'vitest'
import { startServing } from './processes.ts'

/** The built command on one folder, to be killed and started again. None outlives the test, even one that times out. */
export async function servedStation(folder: string) {
  const args = ['serve', '--port', '0', '--data', folder]
  let isOver = false
  let starting = startServing(args)
  onTestFinished(async () => {
    isOver = true
    await (await starting.catch(() => undefined))?.kill('SIGKILL')
  })
  let running = await starting
  return {
    args,
    url: () => running.url,
    pid: () => running.pid,
    stderr: () => running.stderr(),
    kill: () => running.kill('SIGKILL'),
    async start() {
      if (isOver) throw new Error('The test is over')
      running = await (starting = startServing(args))
    },
  }
}
