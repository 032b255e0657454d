import type { UseQueryResult } from '@tanstack/react-query'
import type { Alarm } from '../../../shared/alarms.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useTime } from '../../ui/time.ts'

export function useAlarms(): UseQueryResult<Alarm[]> {
  return useLive(['alarms'], ['alarms'], () => api.alarms.list.query())
}

/** Who set an alarm aside, why, and until when. */
export function useHoldText(): (hold: NonNullable<Alarm['hold']>) => string {
  const t = useT()
  const time = useTime()
  return ({ by, reason, until }) =>
    t(until === null ? 'alarms.heldBy' : 'alarms.heldUntil', { by, reason, time: time.short(until ?? 0) })
}
