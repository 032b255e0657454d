import { INCIDENT_STATES } from '../../../shared/incidents/lifecycle.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Profile } from '../profile/index.ts'

/** In a flood the longest waits are alarmed, and the rest follow as those are answered. */
const MOST_ALARMS = 100
const WAITING = [INCIDENT_STATES.indexOf('entered'), INCIDENT_STATES.indexOf('unanswered')].join()

/** Raises an alarm for each high-priority incident that no team has been sent to in the set time. */
export function watchUnanswered(platform: Platform, profile: Profile, alarms: Alarms): void {
  platform.repeat(2 * SECOND, () => {
    const station = profile.find()
    if (!station) return
    const minutes = station.desk.unansweredMinutes
    // Imported records are history, and an exercise's stop mattering when it ends.
    const overdue = platform.store.all<{ id: string; code: string; exercise: number; areaPath: string }>(
      `SELECT id, code, exercise, area_path AS areaPath FROM incidents INDEXED BY incidents_waiting
       WHERE enabled AND priority = 0 AND state IN (${WAITING}) AND import_key IS NULL AND exercise <= ? AND recorded_at <= ?
         AND instr(area_path, ?)
       ORDER BY exercise, recorded_at LIMIT ${MOST_ALARMS}`,
      Number(station.mode === 'exercise'),
      platform.clock.now() - minutes * MINUTE,
      station.jurisdiction === null ? '/' : `/${station.jurisdiction}/`,
    )
    alarms.reconcile(
      'incidents',
      overdue.map(({ id, code, exercise, areaPath }) => ({
        key: `unanswered ${id}`,
        priority: exercise ? 'low' : 'high',
        message: { code: 'alarm.unanswered', params: { code, minutes } },
        areaPath,
        page: `/incidents/${id}`,
      })),
    )
  })
}
