import { createTRPCClient, httpLink } from '@trpc/client'
import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import { request, type RequestOptions } from 'node:https'
import { createServer, type AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import type { Api } from '../../src/main/api/router.ts'
import type { Topic } from '../../src/shared/topics.ts'
import type { Client } from './client.ts'
import { freePort } from './ports.ts'

/** A loopback port, held until it is freed. */
export async function takePort(port = 0, address = '127.0.0.1') {
  const server = createServer().listen(port, address)
  await once(server, 'listening')
  return { port: (server.address() as AddressInfo).port, free: () => server[Symbol.asyncDispose]() }
}

/** Switches LAN access on, for this computer only. */
export async function switchLanOn(admin: Client) {
  const settings = { enabled: true, address: '127.0.0.1', port: await freePort() }
  await admin.lan.save.mutate(settings)
  const { pem = '', fingerprint = '' } = (await admin.lan.status.query()).certificate ?? {}
  return { settings, url: `https://127.0.0.1:${settings.port}`, ca: pem, fingerprint }
}

/** On a connection of its own, unless it is given an agent. */
export function ask(url: string, options: RequestOptions, body?: string) {
  return new Promise<IncomingMessage>((resolve, reject) =>
    request(url, { agent: false, ...options }, resolve)
      .on('error', reject)
      .end(body),
  )
}

/** A console that trusts this certificate and no other. */
export function connectOverTls({ url, ca }: { url: string; ca: string }, cookie = '') {
  return createTRPCClient<Api>({
    links: [
      httpLink({
        url: `${url}/trpc`,
        async fetch(address, { method = 'GET', body } = {}) {
          const headers = { cookie, 'content-type': 'application/json' }
          const response = await ask(address as string, { ca, method, headers }, body as string | undefined)
          return new Response(await text(response), { status: response.statusCode ?? 500 })
        },
      }),
    ],
  })
}

/** Resolves once the first push has come. */
export async function followPush(
  url: string,
  options: RequestOptions,
  onTopics: (topics: Topic[]) => void = () => undefined,
) {
  const stream = await ask(`${url}/trpc/session.changes`, options)
  let rest = ''
  await new Promise<void>((resolve, reject) => {
    stream.on('error', reject)
    stream.on('end', () => reject(new Error('The push was refused')))
    stream.setEncoding('utf8').on('data', (chunk: string) => {
      const lines = (rest + chunk).split('\n')
      rest = lines.pop() ?? ''
      for (const line of lines.filter((each) => each.startsWith('data: {"topics"'))) {
        onTopics((JSON.parse(line.slice('data: '.length)) as { topics: Topic[] }).topics)
        resolve()
      }
    })
  })
  return stream
}
