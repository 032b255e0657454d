import { expect, it } from 'vitest'
import { SECOND } from '../../src/shared/time.ts'
import { chance } from '../support/chance.ts'
import { addPeer, verdicts, Wire } from '../support/coast.ts'
import { runningStation } from '../support/station.ts'

it('takes no "$" that noise has made for a tsunami signal, and takes one after a click, or once the noise is over', async () => {
  const station = await runningStation({ wired: false })
  const [buoy, sirens] = [new Wire(), new Wire()]
  const [from, to] = [await addPeer(station, 'Boya', buoy), await addPeer(station, 'Sirenas', sirens)]
  await station.admin.routing.save.mutate({ routes: [{ from, to, cargo: 'alarm' }] })
  await station.admin.routing.switchOn.mutate()
  const signalsAfter = async (text: string) => {
    const before = verdicts(station).filter((verdict) => verdict === 'greeting').length
    // The blank lines complete any length that the noise has begun.
    await buoy.write(`${text}${'\n'.repeat(2048)}Conexión establecida\n`)
    await expect.poll(() => verdicts(station).filter((verdict) => verdict === 'greeting')).toHaveLength(before + 1)
    return verdicts(station).filter((verdict) => verdict === 'alarm').length
  }

  // Random bytes hold such a line about once in 250,000: every four minutes at 9,600 baud.
  const { bytes } = chance(3)
  const noise = () => `${bytes(200).toString('latin1')}\x1f\x1f\n$\n`
  expect(await signalsAfter(noise() + noise() + noise())).toBe(0)
  expect([sirens.heard, station.services().detections.latched()]).toEqual(['', []])

  station.clock.shift = 10 * SECOND
  expect(await signalsAfter('\xfe\x1f\n$\n')).toBe(1)
  await expect.poll(() => sirens.heard).toBe('$\n')
})
