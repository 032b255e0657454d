import type { AlarmCondition } from '../../../shared/alarms.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { formatLocalTime } from '../../../shared/local-time.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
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

/** Time enough to write an update and have it approved. A short alert is warned of in its last third. */
const NOTICE_MS = 15 * MINUTE

/** An alert that expires unnoticed goes off the air while the danger may go on. */
export function watchExpiry(
  { platform, profile, alarms, messages }: Needs,
  isOwnChain: (chain: string) => boolean,
): void {
  platform.repeat(SECOND, () => {
    const now = platform.clock.now()
    const conditions = messages
      .latestOfEach(now)
      .flatMap(({ id, kind, exercise, changedAt, expiresAt, summary, elsewhere }): AlarmCondition[] => {
        if (
          (elsewhere && !isOwnChain(elsewhere)) ||
          isClosing(kind) ||
          expiresAt === null ||
          expiresAt - now > Math.min(NOTICE_MS, (expiresAt - changedAt) / 3)
        )
          return []
        const params = { event: summary.event, time: formatLocalTime(expiresAt, profile.get().timeZone).slice(11, 16) }
        return [
          {
            key: `expiry ${id}`,
            priority: exercise ? 'low' : 'medium',
            message: { code: exercise ? 'alarm.exerciseExpiring' : 'alarm.expiring', params },
            areaIds: summary.areaIds,
            page: `/alerts/${id}`,
          },
        ]
      })
    alarms.reconcile('expiry', conditions)
  })
}
