import type { AlarmCondition } from '../../../shared/alarms.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { formatLocalTime } from '../../../shared/local-time.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { jumpMeter } from '../../platform/clock.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Messages } from './messages.ts'

interface Needs {
  platform: Platform
  profile: Profile
  alarms: Alarms
  messages: Messages
}

/** Less is a time server at its ordinary work. */
const LEAST_TOLD_MS = MINUTE
/** Nothing says that a clock is right, so its alarm ends when the jump is undone, or after this. */
const TOLD_FOR_MS = 15 * MINUTE

/** The clock dates every alert and decides when it ends. So people are told when it jumps, and what that took off the air. */
export function watchClock({ platform, profile, alarms, messages }: Needs): void {
  const { clock, store, journal } = platform
  const jumped = jumpMeter(clock)
  const lastAt = store.number(
    'SELECT at FROM journal WHERE station = ? ORDER BY sequence DESC LIMIT 1',
    journal.stationId,
  )
  // A dead battery shows as a start that is earlier than the last thing recorded.
  let ahead = Math.min(0, clock.now() - lastAt)
  let [since, jumpedTo] = [clock.steady(), clock.now()]

  platform.repeat(SECOND, () => {
    const jump = jumped()
    if (jump !== 0) [ahead, since, jumpedTo] = [ahead + jump, clock.steady(), clock.now()]
    else if (clock.steady() - since > TOLD_FOR_MS) ahead = 0
    const timeZone = profile.find()?.timeZone
    alarms.reconcile('clock', timeZone && Math.abs(ahead) >= LEAST_TOLD_MS ? conditionsIn(timeZone) : [])
  })

  function conditionsIn(timeZone: string): AlarmCondition[] {
    const now = clock.now()
    const written = (at: number): string => formatLocalTime(at, timeZone).slice(0, 16)
    const params = { from: written(jumpedTo - ahead), to: written(jumpedTo) }
    const code = ahead > 0 ? 'alarm.clockAhead' : 'alarm.clockBehind'
    const expired = messages
      .latestOfEach(now - ahead)
      .filter(({ kind, elsewhere, expiresAt }) => !elsewhere && !isClosing(kind) && (expiresAt ?? 0) <= now)
    return [
      { key: code, priority: 'high', message: { code, params }, page: '/alerts' },
      ...expired.map(({ id, exercise, summary: { event, areaIds } }): AlarmCondition => ({
        ...{ key: `expired by clock ${id}`, priority: exercise ? 'low' : 'high', areaIds, page: `/alerts/${id}` },
        message: { code: 'alarm.expiredByClock', params: { event } },
      })),
    ]
  }
}
