import type { AlarmCondition } from '../../../shared/alarms.ts'
import { greatCircleKm } from '../../../shared/coordinates.ts'
import { HOUR, SECOND } from '../../../shared/time.ts'
import type { Buoy, BuoyStatus, BuoyTrouble } from '../../../shared/tsunami/buoys.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Routing } from '../routing/index.ts'
import type { Buoys } from './buoys.ts'

export function driftKm({ position }: Buoy, { fix }: BuoyStatus): number | null {
  return fix ? greatCircleKm(position, fix.position) : null
}

export function troublesOf(buoy: Buoy, status: BuoyStatus, now: number): BuoyTrouble[] {
  const { heardAt, expectedSince, volts = Infinity, isClockAhead = false, isLate = false } = status
  const found: Record<BuoyTrouble, boolean> = {
    // A clock that was put back must not hide a silence.
    buoySilent: buoy.silentHours > 0 && Math.abs(now - (heardAt ?? expectedSince ?? now)) > buoy.silentHours * HOUR,
    buoyBattery: volts < buoy.leastVolts,
    buoyAdrift: (driftKm(buoy, status) ?? 0) > buoy.watchCircleKm,
    buoyClock: isClockAhead,
    // A buoy that speaks only in events would never clear it.
    buoyLate: isLate && now - (heardAt ?? 0) < 3 * HOUR,
  }
  return (Object.keys(found) as BuoyTrouble[]).filter((trouble) => buoy.enabled && found[trouble])
}

/** An example buoy that has no input, and has never spoken, is not missed. */
export function watchBuoys({
  platform,
  alarms,
  routing,
  buoys,
}: {
  platform: Platform
  alarms: Alarms
  routing: Routing
  buoys: Buoys
}): void {
  platform.repeat(SECOND, () => {
    const now = platform.clock.now()
    const conditions = buoys.inUse().flatMap((buoy) => {
      const exercise =
        buoy.inputId !== null && routing.peers().some(({ id, mode }) => id === buoy.inputId && mode === 'rehearsal')
      const status = buoys.status(buoy.id, exercise)
      if (buoy.inputId !== null && status.expectedSince === undefined)
        buoys.note(buoy.id, exercise, { expectedSince: now })
      const params = {
        name: buoy.name,
        hours: buoy.silentHours,
        volts: status.volts ?? 0,
        km: Math.round(driftKm(buoy, status) ?? 0),
      }
      return troublesOf(buoy, status, now).map((trouble): AlarmCondition => ({
        key: `${trouble} ${buoy.id}`,
        priority: exercise || trouble === 'buoyBattery' ? 'low' : 'medium',
        message: { code: `alarm.${trouble}`, params },
        page: '/tsunami/buoys',
      }))
    })
    alarms.reconcile('buoys', conditions)
  })
}
