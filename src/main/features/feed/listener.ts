import { hash } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { SECOND } from '../../../shared/time.ts'
import type { Served } from './feeds.ts'

const MOST_CONNECTIONS = 500

/** The same on the console's port and on a feed's own. A reader that has the file already is told so. */
export function respond({ headers }: IncomingMessage, response: ServerResponse, served: Served | undefined): void {
  if (!served) return void response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found')
  const etag = `"${hash('sha1', served.body, 'base64url')}"`
  const isKnown = headers['if-none-match']?.includes(etag)
  response
    .writeHead(isKnown ? 304 : 200, {
      etag,
      'content-type': `${served.type}; charset=utf-8`,
      'cache-control': 'no-cache',
      'access-control-allow-origin': '*',
      'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'",
      'x-content-type-options': 'nosniff',
    })
    .end(isKnown ? undefined : served.body)
}

/** A server that knows one folder and nothing else, so that it can face the public while the console does not. */
export async function listenPublicly(
  { host, port }: { host: string; port: number },
  folder: string,
  serve: (file: string) => Served | undefined,
  onError: (error: unknown) => void,
): Promise<Server> {
  const server = createServer({ requestTimeout: 15 * SECOND, headersTimeout: 10 * SECOND }, (request, response) => {
    const [path = ''] = (request.url ?? '').split('?')
    try {
      if (request.method !== 'GET' && request.method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end()
      else if (path === '/') response.writeHead(302, { location: folder }).end()
      else respond(request, response, path.startsWith(folder) ? serve(path.slice(folder.length)) : undefined)
    } catch (error) {
      onError(error)
      response.writeHead(500).end()
    }
  })
  server.maxConnections = MOST_CONNECTIONS
  server.timeout = 60 * SECOND
  await once(server.listen(port, host), 'listening')
  return server.on('error', onError)
}
