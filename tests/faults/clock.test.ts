import { expect, it } from 'vitest'
import { DAY, HOUR } from '../../src/shared/time.ts'
import { refusal } from '../support/client.ts'
import { setClockBy } from '../support/set-clock.ts'
import { runningStation } from '../support/station.ts'

const YEAR = 365 * DAY

it('keeps open consoles signed in when the clock is set ahead, and lets no session outlast a day when it is set back', async () => {
  const station = await runningStation({ wired: false })
  setClockBy(station, YEAR)
  expect(await refusal(station.writer.alerts.list.query())).toBe('accepted')
  setClockBy(station, -2 * YEAR)
  expect(await refusal(station.writer.alerts.list.query())).toBe('accepted')
  station.clock.shift = DAY + HOUR
  expect(await refusal(station.writer.alerts.list.query())).toBe('access.signedOut')
})
