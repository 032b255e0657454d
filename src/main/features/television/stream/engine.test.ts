import { expect, it, onTestFinished } from 'vitest'
import { MAX_FILES } from '../../../../protocols/isdb/carousel-writer.ts'
import { multiplexOf } from '../../../../shared/channels/television.ts'
import { simulatedSettings } from '../../../demo/outputs.ts'
import { systemClock } from '../../../platform/clock.ts'
import { startFarEnds } from '../../../simulators/far-ends.ts'
import { Engine } from './engine.ts'

it('gives each message its turn when more are put on air at once than the carousel holds', async () => {
  const ends = await startFarEnds(systemClock, 1)
  const confirmed = new Set<number>()
  const engine = new Engine(
    {
      multiplex: multiplexOf({ ...simulatedSettings(ends).television, carouselKbps: 2000 }),
      destination: ends.television.destination,
      input: undefined,
      versions: { content: 0, pmt: 0 },
      isContinuous: true,
    },
    (news) => news.kind === 'confirmed' && confirmed.add(news.serial),
  )
  onTestFinished(() => {
    engine.obey({ kind: 'close', clears: false })
    return ends.close()
  })
  const added = Array.from({ length: MAX_FILES + 5 }, (_, serial) => ({
    ...{ wake: [], pages: [], exercise: false, level: 0 as const, rank: 0, headline: '', isConfirmed: false },
    serial,
    files: [{ name: `${serial}.xml`, content: Buffer.from(`mensaje ${serial}`) }],
  }))
  engine.obey({ kind: 'air', added, removed: [] })
  await expect.poll(() => confirmed.size).toBe(added.length)
})
