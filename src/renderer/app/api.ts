import { QueryClient, useQuery, type Query, type UseQueryResult } from '@tanstack/react-query'
import { createTRPCClient, httpLink, httpSubscriptionLink, splitLink, TRPCClientError } from '@trpc/client'
import type { inferRouterOutputs } from '@trpc/server'
import type { Api } from '../../main/api/router.ts'
import { Refusal, type Message } from '../../shared/messages/index.ts'
import type { Topic } from '../../shared/topics.ts'

export type Answers = inferRouterOutputs<Api>

export const api = createTRPCClient<Api>({
  links: [
    splitLink({
      condition: ({ type }) => type === 'subscription',
      true: httpSubscriptionLink({ url: '/trpc' }),
      false: httpLink({ url: '/trpc' }),
    }),
  ],
})

export const queryClient = new QueryClient({
  defaultOptions: {
    // The library would pause whenever the computer has no internet, which is when this console matters most.
    queries: { networkMode: 'always', retry: false, refetchOnWindowFocus: false },
    mutations: { networkMode: 'always' },
  },
})

/** Data that is asked for again whenever the station says that one of these topics changed. With none, it never is. */
export function useLive<Data>(topics: Topic[], key: unknown[], fetch: () => Promise<Data>): UseQueryResult<Data> {
  return useQuery({ queryKey: key, queryFn: fetch, meta: { topics }, staleTime: topics.length > 0 ? 0 : Infinity })
}

const refreshing = new WeakMap<Query, { again: boolean }>()

/** Asks again for all that follows these topics, and for what had failed. */
export function refresh(topics: readonly Topic[]): void {
  for (const query of queryClient.getQueryCache().getAll()) {
    const { topics: followed, restMs = 0 } = (query.meta ?? {}) as { topics?: Topic[]; restMs?: number }
    const failed = query.state.status === 'error' && !query.meta?.manual
    if (failed || followed?.some((topic) => topics.includes(topic))) void refetch(query, restMs)
  }
}

/** One fetch at a time, and one more if things changed meanwhile. Starting over at each change would never finish on a busy station. */
async function refetch(query: Query, restMs: number): Promise<void> {
  const running = refreshing.get(query)
  if (running) {
    running.again = true
    return
  }
  const state = { again: true }
  refreshing.set(query, state)
  while (state.again) {
    // A first fetch still under way may have been answered before the change.
    state.again = query.state.fetchStatus === 'fetching'
    await queryClient.invalidateQueries({ predicate: (each) => each === query }, { cancelRefetch: false })
    await new Promise((resolve) => setTimeout(resolve, restMs))
  }
  refreshing.delete(query)
}

/** Any failure as messages an operator can read. */
export function problemsIn(error: unknown): Message[] {
  if (!error) return []
  if (error instanceof Refusal) return [error.reason]
  if (!(error instanceof TRPCClientError)) return [{ code: 'station.unexpected' }]
  const { data, meta } = error as TRPCClientError<Api>
  const status = (meta?.response as Response | undefined)?.status
  return (
    data?.problems ?? [
      { code: status === 413 ? 'input.tooLarge' : status === 401 ? 'access.signedOut' : 'station.unreachable' },
    ]
  )
}
