import { expect, it } from 'vitest'
import { HOUR } from '../../src/shared/time.ts'
import { refusal } from '../support/client.ts'
import { runningStation, type RunningStation } from '../support/station.ts'

/** For what needs the station's clock moved: every write fails, as on a full disk. */
const refuseWrites = ({ services }: RunningStation, isRefused = true) =>
  services().platform.store.run(`PRAGMA query_only = ${Number(isRefused)}`)

it('keeps consoles signed in while nothing can be written', async () => {
  const station = await runningStation({ wired: false })
  refuseWrites(station)
  station.clock.shift = 2 * HOUR
  expect(await refusal(station.writer.alerts.list.query())).toBe('accepted')
})
