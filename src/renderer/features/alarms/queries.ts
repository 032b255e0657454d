import type { UseQueryResult } from '@tanstack/react-query'
import type { Alarm } from '../../../shared/alarms.ts'
import { api, useLive } from '../../app/api.ts'

export function useAlarms(): UseQueryResult<Alarm[]> {
  return useLive(['alarms'], ['alarms'], () => api.alarms.list.query())
}
