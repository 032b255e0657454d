import { expect, it } from 'vitest'
import { InserterSimulator } from '../../src/main/simulators/inserter.ts'
import { onLoopback } from '../support/coast.ts'
import { runningStation } from '../support/station.ts'

it('tells of an inserter that has stopped replying, and repeats the start or the stop that it missed', async () => {
  const station = await runningStation()
  const { clock } = station
  const inserter = new InserterSimulator()
  let [isDeaf, missed] = [false, '']
  const { link } = await onLoopback({
    connect(stream) {
      if (isDeaf) stream.once('data', (request: Buffer) => stream.end('?', () => (missed += String(request[4]))))
      else inserter.connect(stream)
    },
  })
  // Its probes come every five seconds.
  const every = clock.every.bind(clock)
  clock.every = (milliseconds, task) => every(milliseconds / 25, task)
  await station.reconfigure('television', { destination: { ...link, kind: 'inserter' } })
  const health = async () => (await station.output('television')).health
  await expect.poll(health).toEqual({ state: 'up' })

  const missing = async (kind: string, act: () => Promise<string>) => {
    isDeaf = true
    await expect.poll(health).toMatchObject({ state: 'down', cause: { code: 'inserter.silent' } })
    missed = ''
    const id = await act()
    await expect.poll(() => missed).toContain(kind)
    isDeaf = false
    await expect.poll(health).toEqual({ state: 'up' })
    return id
  }
  const id = await missing('1', station.issue)
  await expect.poll(() => inserter.onAir).toMatchObject({ areas: [0xa01] })
  await missing('2', () => station.close(id, 'cancel'))
  await expect.poll(() => inserter.onAir).toBeUndefined()
})
