import type { IncomingMessage, Server } from 'node:http'
import { HOUR, MINUTE } from '../../shared/time.ts'
import type { Clock } from '../platform/clock.ts'

const BODY_MS = 5 * MINUTE
/** The largest backup, at 6 Mbit/s. */
const UPLOAD_MS = 13 * HOUR
/** Six for each desk's browser. */
const MOST_CONNECTIONS = 10_000

const deadlines = new WeakMap<IncomingMessage, () => void>()

/** Node's one limit covers every request, so it has to be an upload's. `awaitBody` is stricter with the rest. */
export function withLimits<Kind extends Server>(server: Kind): Kind {
  server.requestTimeout = UPLOAD_MS
  server.maxConnections = MOST_CONNECTIONS
  return server
}

/** Drops a request whose body does not arrive in time. */
export function awaitBody(clock: Clock, request: IncomingMessage): void {
  const { headers, socket } = request
  if (!Number(headers['content-length']) && headers['transfer-encoding'] === undefined) return
  const cancel = clock.after(BODY_MS, () => request.complete || socket.destroy())
  const stop = (): void => {
    cancel()
    socket.off('close', stop)
  }
  deadlines.set(request, stop)
  request.once('end', stop)
  socket.once('close', stop)
}

/** For an upload that has been admitted. */
export function allowSlowBody(request: IncomingMessage): void {
  deadlines.get(request)?.()
}
