import type { FastifyRequest } from 'fastify'
import { once } from 'node:events'
import type { RequestListener, ServerResponse } from 'node:http'
import { createServer, type Server } from 'node:https'
import type { Duplex } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Logger } from 'pino'
import { MINUTE, SECOND } from '../../shared/time.ts'
import type { Listener, Place } from '../features/lan/index.ts'
import { hostCheck } from './guards.ts'
import { withLimits } from './patience.ts'

/** Longer than browsers keep theirs. With Node's 5 s, a change after a quiet spell costs every desk a handshake. */
const KEEP_ALIVE_MS = 6 * MINUTE
const HANDSHAKE_MS = 20 * SECOND
/** For an administrator who closes the listener from one of its desks. */
const ANSWER_MS = 200

/** The TLS socket for other desks. Its requests take the same routes as the station's own. */
export class LanListener implements Listener {
  readonly answersTo: (hostname: string) => boolean
  readonly #place: Place
  readonly #server: Server
  /** The HTTP server does not know of those that are still shaking hands. */
  readonly #sockets = new Set<Duplex>()
  readonly #pushes = new Map<ServerResponse, string>()
  #isClosed = false

  constructor(place: Place, log: Logger, serve: RequestListener) {
    const { cert, key } = place
    this.#place = place
    this.answersTo = hostCheck(cert)
    this.#server = createServer(
      { cert, key, keepAliveTimeout: KEEP_ALIVE_MS, handshakeTimeout: HANDSHAKE_MS },
      (request, response) => (this.#isClosed ? response.destroy() : serve(request, response)),
    )
    withLimits(this.#server).on('connection', (socket) => {
      this.#sockets.add(socket)
      socket.once('close', () => this.#sockets.delete(socket))
    })
    // Unheard, a failure to accept one connection would end the station.
    this.#server.on('error', (error) => this.#server.listening && log.error(error, 'A LAN connection failed'))
  }

  async accept(): Promise<void> {
    if (this.#server.listening) return
    await once(this.#server.listen({ host: this.#place.address, port: this.#place.port }), 'listening')
  }

  release(): void {
    if (this.#server.listening) this.#server.close()
  }

  async close(): Promise<void> {
    this.#isClosed = true
    this.release()
    if (this.#sockets.size > 0) await sleep(ANSWER_MS)
    for (const socket of this.#sockets) socket.destroy()
  }

  /** Counts a session as a desk for as long as this push stream lasts. */
  seat(session: string, push: ServerResponse): void {
    this.#pushes.set(push, session)
    push.once('close', () => this.#pushes.delete(push))
  }

  desks(): number {
    return new Set(this.#pushes.values()).size
  }

  /** For links in a feed. The caller's own word for this host is taken only if the certificate bears it out. */
  originOf({ hostname }: FastifyRequest): string | undefined {
    return this.answersTo(hostname) ? URL.parse(`https://${hostname}:${this.#place.port}`)?.origin : undefined
  }
}
