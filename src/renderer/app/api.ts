import { QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query'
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

export function refresh(topics: readonly Topic[]): Promise<void> {
  return queryClient.invalidateQueries({
    predicate: ({ meta, state }) =>
      state.status === 'error' || ((meta?.topics ?? []) as Topic[]).some((topic) => topics.includes(topic)),
  })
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
