import type { UseQueryResult } from '@tanstack/react-query'
import { api, useLive, type Answers } from '../../app/api.ts'

export type Area = Answers['areas']['list'][number]

export function useAreas(): UseQueryResult<Area[]> {
  return useLive([], ['areas'], () => api.areas.list.query())
}
