import type { UseQueryResult } from '@tanstack/react-query'
import { api, useLive, type Answers } from '../../app/api.ts'

export type SourceRow = Answers['sources']['list'][number]

export function useSources(): UseQueryResult<SourceRow[]> {
  return useLive(['sources', 'accounts'], ['sources'], () => api.sources.list.query())
}
