import cookies from '@fastify/cookie'
import staticFiles from '@fastify/static'
import type { TRPCError } from '@trpc/server'
import { fastifyTRPCPlugin, type FastifyTRPCPluginOptions } from '@trpc/server/adapters/fastify'
import fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify'
import { createServer as createPlainServer, type IncomingMessage } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import { isIPv6, type AddressInfo } from 'node:net'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { createSecureContext } from 'node:tls'
import { MAX_CAP_BYTES } from '../../shared/alerts/content.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { respond } from '../features/feed/index.ts'
import { PACKAGE_ROOT, resourcePath } from '../platform/paths.ts'
import type { Caller } from '../platform/rpc.ts'
import { isDamage } from '../platform/store/store.ts'
import { limitCallSize } from './call-size.ts'
import { addFileRoutes } from './file-routes.ts'
import { comesFromConsole, hostCheck, isLoopback, SECURITY_HEADERS } from './guards.ts'
import { LanListener } from './lan-listener.ts'
import { awaitBody, withLimits } from './patience.ts'
import { addReadRoutes } from './read-routes.ts'
import { apiRouter, type Api } from './router.ts'
import type { Services } from './services.ts'
import type { DemoOffer } from './session-router.ts'
import { SharedAnswers } from './shared-answers.ts'

/** Room for the largest CAP file, as base64 or as a draft. */
const BODY_LIMIT = { signedIn: 4 * MAX_CAP_BYTES, anonymous: 16 * 1024 }
/** With Node's five seconds, a station that is briefly busy closes connections on which a call has just been sent. */
const IDLE_MS = 75_000

export interface ListenOptions {
  host?: string | undefined
  port?: number | undefined
  tls?: { cert: Buffer; key: Buffer } | undefined
}

export interface Server {
  url: string
  /** Goes through the same routes as a reader on the network. */
  get(path: string): Promise<Buffer | undefined>
  close(): Promise<void>
}

/** The listener by which a request came, if it is the LAN's. */
type LanOf = (request: FastifyRequest) => LanListener | undefined

export function checkListenOptions({ host = '127.0.0.1', tls }: ListenOptions): void {
  if (!tls && !isLoopback(host)) throw new Refusal('station.needsTls', { host })
  try {
    if (tls) createSecureContext(tls)
  } catch (error) {
    throw new Refusal('station.badTls', { detail: (error as Error).message })
  }
}

export async function startServer(
  services: Services,
  { host = '127.0.0.1', port = 0, tls }: ListenOptions,
  demo: DemoOffer,
): Promise<Server> {
  const app = fastify({
    serverFactory: (handler) =>
      Object.assign(withLimits(tls ? createTlsServer(tls, handler) : createPlainServer(handler)), {
        keepAliveTimeout: IDLE_MS,
      }),
    bodyLimit: BODY_LIMIT.signedIn,
  })
  const url = (): string => {
    const name = host === '0.0.0.0' || host === '::' ? hostname() : isIPv6(host) ? `[${host}]` : host
    return `${tls ? 'https' : 'http'}://${name}:${(app.server.address() as AddressInfo).port}`
  }
  const fromLan = new WeakMap<IncomingMessage, LanListener>()
  const lanOf: LanOf = ({ raw }) => fromLan.get(raw)
  await app.register(cookies)
  app.addHook('onRequest', ({ raw }, reply, done) => {
    awaitBody(services.platform.clock, raw)
    void reply.headers(SECURITY_HEADERS)
    done()
  })
  addPublicRoutes(app, services, (request) => lanOf(request)?.originOf(request) ?? url())
  await app.register((scope) => addConsole(scope, services, demo, tls, lanOf))

  try {
    await app.listen({ host, port })
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? new Refusal('station.portInUse', { port }) : error
  }
  await services.lan.start(async (place) => {
    const listener = new LanListener(place, services.platform.log, (request, response) => {
      fromLan.set(request, listener)
      app.routing(request, response)
    })
    await listener.accept()
    return listener
  })
  return {
    url: url(),
    async get(path) {
      const response = await app.inject(path)
      return response.statusCode === 200 ? response.rawPayload : undefined
    },
    async close() {
      await services.lan.stop()
      const closed = new Promise((resolve) => app.server.close(resolve))
      // Push streams never end by themselves.
      app.server.closeAllConnections()
      await Promise.all([closed, app.close()])
    },
  }
}

function addPublicRoutes(
  app: FastifyInstance,
  { feeds, platform }: Services,
  originOf: (request: FastifyRequest) => string,
): void {
  app.get('/healthz', () => ({ ok: platform.store.number('SELECT 1') === 1 }))
  app.get<{ Params: { slug: string; '*': string } }>('/feeds/:slug/*', (request, reply) => {
    const served = feeds.serve(request.params.slug, request.params['*'], originOf(request))
    respond(request.raw, reply.hijack().raw, served)
  })
}

async function addConsole(
  app: FastifyInstance,
  services: Services,
  demo: DemoOffer,
  tls: ListenOptions['tls'],
  lanOf: LanOf,
): Promise<void> {
  const { platform, sessions } = services
  // Browsers share cookies between ports, and one computer may run several stations.
  const cookieName = `atalaya-${platform.journal.stationId.slice(-12)}`
  const isOurHost = hostCheck(tls?.cert)
  const isTooLong = ({ method, headers, cookies: jar }: FastifyRequest): boolean =>
    method === 'POST' &&
    !(Number(headers['content-length']) <= BODY_LIMIT.anonymous) &&
    !sessions.accountOf(jar[cookieName])

  app.addHook('onRequest', async (request, reply) => {
    const answersTo = lanOf(request)?.answersTo ?? isOurHost
    if (!answersTo(request.hostname)) return reply.code(421).send('This station does not answer to that host name')
  })

  const callerOf = (req: FastifyRequest, res: FastifyReply): Caller => ({
    isLocked: () => sessions.isLocked(req.cookies[cookieName]),
    sessionToken: req.cookies[cookieName],
    account: () => sessions.accountOf(req.cookies[cookieName]),
    address: req.ip,
    // A tunnel or a proxy would make any desk on the LAN look like this computer.
    isLocal: !lanOf(req) && isLoopback(req.ip),
    setSessionToken(token) {
      const options = { path: '/', httpOnly: true, sameSite: 'strict', secure: req.protocol === 'https' } as const
      void (token === undefined ? res.clearCookie(cookieName, options) : res.setCookie(cookieName, token, options))
    },
  })
  await app.register(async (api) => {
    api.addHook('onRequest', async (request, reply) => {
      void reply.header('cache-control', 'no-store')
      if (!comesFromConsole(request)) return reply.code(403).send('Only the console may call this')
      if (isTooLong(request)) return reply.code(401).send('Sign in first')
    })
    const router = apiRouter(services, demo)
    const onError = ({ error, path }: { error: TRPCError; path: string | undefined }): void => {
      const isBug = error.code === 'INTERNAL_SERVER_ERROR' && !(error.cause instanceof Refusal)
      if (isBug) platform.log.error(error.cause ?? error, `Call ${path ?? ''} failed`)
      if (isDamage(error.cause)) services.backups.foundDamage()
    }
    const trpcOptions: FastifyTRPCPluginOptions<Api>['trpcOptions'] = {
      router,
      createContext: ({ req, res }) => callerOf(req, res),
      allowBatching: false,
      onError,
    }
    addReadRoutes(api, {
      router,
      shared: new SharedAnswers(platform),
      callerOf,
      onError,
      onStream: (request, stream) => lanOf(request)?.seat(request.cookies[cookieName] ?? '', stream),
    })
    limitCallSize(api, router)
    await api.register(fastifyTRPCPlugin, { prefix: '/trpc', trpcOptions })
    await api.register((scope, _options, done) => {
      addFileRoutes(scope, services, callerOf)
      done()
    })
  })
  await app.register(staticFiles, { root: join(PACKAGE_ROOT, 'out', 'renderer') })
  await app.register(staticFiles, { root: resourcePath('map'), prefix: '/maps/', decorateReply: false })
}
