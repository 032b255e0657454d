import {
  callTRPCProcedure,
  getTRPCErrorFromUnknown,
  getTRPCErrorShape,
  TRPCError,
  type AnyTRPCProcedure,
} from '@trpc/server'
import { getHTTPStatusCodeFromError } from '@trpc/server/http'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { once } from 'node:events'
import type { ServerResponse } from 'node:http'
import type { Caller } from '../platform/rpc.ts'
import { SECURITY_HEADERS } from './guards.ts'
import type { Api } from './router.ts'
import { SHARED_QUERIES, type SharedAnswers } from './shared-answers.ts'

interface Needs {
  router: Api
  shared: SharedAnswers
  callerOf: (request: FastifyRequest, reply: FastifyReply) => Caller
  onError: (failure: { error: TRPCError; path: string }) => void
  /** A subscription has been admitted. */
  onStream: (request: FastifyRequest, stream: ServerResponse) => void
}

interface Route {
  Querystring: { input?: unknown }
}

const STREAM_HEADERS = {
  ...SECURITY_HEADERS,
  'content-type': 'text/event-stream',
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
}

/**
 * Queries and subscriptions, with tRPC's checks and wire format but without its adapter, whose web streams cost more
 * than most answers do. After a change, every desk pays that cost twice and all at once.
 */
export function addReadRoutes(app: FastifyInstance, { router, shared, callerOf, onError, onStream }: Needs): void {
  // Its keys are the dotted paths, though its type says that they are nested.
  const procedures = router._def.procedures as unknown as Record<string, AnyTRPCProcedure>
  for (const [path, procedure] of Object.entries(procedures)) {
    const { type } = procedure._def
    const call = ({ query }: FastifyRequest<Route>, ctx: Caller, signal: AbortSignal): Promise<unknown> => {
      const getRawInput = (): Promise<unknown> => Promise.resolve(query.input).then(readInput)
      return callTRPCProcedure({ router, path, type, ctx, getRawInput, signal, batchIndex: 0 })
    }
    const explain = (cause: unknown, ctx: Caller): { status: number; shape: unknown } => {
      const error = getTRPCErrorFromUnknown(cause)
      onError({ error, path })
      const shape = getTRPCErrorShape({ config: router._def._config, error, type, path, input: undefined, ctx })
      return { status: getHTTPStatusCodeFromError(error), shape }
    }

    if (type === 'query')
      app.get<Route>(`/trpc/${path}`, { exposeHeadRoute: false }, async (request, reply) => {
        const ctx = callerOf(request, reply)
        const work = async (): Promise<Buffer> =>
          Buffer.from(JSON.stringify({ result: { data: await call(request, ctx, whenAbandoned(reply.raw)) } }))
        void reply.type('application/json')
        try {
          return await (SHARED_QUERIES.includes(path) ? shared.answer(request.url, ctx, work) : work())
        } catch (cause) {
          const { status, shape } = explain(cause, ctx)
          return reply.code(status).send({ error: shape })
        }
      })

    if (type === 'subscription')
      app.get<Route>(`/trpc/${path}`, { exposeHeadRoute: false }, async (request, reply) => {
        const ctx = callerOf(request, reply)
        const stream = reply.hijack().raw.writeHead(200, STREAM_HEADERS)
        const signal = whenAbandoned(stream)
        stream.write('event: connected\ndata: {}\n\n')
        try {
          const values = (await call(request, ctx, signal)) as AsyncIterable<unknown>
          onStream(request, stream)
          // Nothing more is taken for a reader that has fallen behind, so its changes gather in one set.
          for await (const value of values)
            if (!stream.write(`data: ${JSON.stringify(value)}\n\n`)) await once(stream, 'drain', { signal })
          stream.end('event: return\ndata: \n\n')
        } catch (cause) {
          if (!signal.aborted)
            stream.end(`event: serialized-error\ndata: ${JSON.stringify(explain(cause, ctx).shape)}\n\n`)
        }
      })
  }
}

function whenAbandoned(response: ServerResponse): AbortSignal {
  const abandoned = new AbortController()
  if (response.destroyed) abandoned.abort()
  response.once('close', () => response.writableEnded || abandoned.abort())
  return abandoned.signal
}

function readInput(text: unknown): unknown {
  try {
    return typeof text === 'string' && text !== '' ? JSON.parse(text) : undefined
  } catch (cause) {
    throw new TRPCError({ code: 'BAD_REQUEST', cause })
  }
}
