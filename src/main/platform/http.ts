import { lookup } from 'node:dns'
import { request as plainRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http'
import { request as tlsRequest } from 'node:https'
import { BlockList, isIP, type LookupFunction } from 'node:net'
import { createGunzip } from 'node:zlib'
import { Refusal } from '../../shared/messages/index.ts'
import { MEGABYTE } from '../../shared/uploads.ts'
import { networkCause } from './network-errors.ts'

export interface Exchange {
  /** What an administrator typed. Any other host was named by a stranger, and must not be inside our own network. */
  configured: string
  /** For all of it: connecting, redirects and the body. */
  seconds: number
  megabytes: number
  signal: AbortSignal
  headers?: Record<string, string>
  /** Makes it a POST, which follows no redirect. */
  body?: string
}

export interface Reply {
  url: string
  status: number
  headers: IncomingHttpHeaders
  body: Buffer
}

const MOST_REDIRECTS = 4

const INTERNAL = new BlockList()
for (const range of '0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.168.0.0/16 224.0.0.0/3 ::/127 fc00::/7 fe80::/10 ff00::/8'.split(
  ' ',
)) {
  const [network = '', bits] = range.split('/')
  INTERNAL.addSubnet(network, Number(bits), familyOf(network))
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4'
}

export function isInternal(address: string): boolean {
  return INTERNAL.check(address, familyOf(address))
}

/** Judged on the very addresses that are dialled, so that a name cannot answer differently the second time. */
const publicOnly: LookupFunction = (host, options, done) =>
  lookup(host, { ...options, all: true }, (error, found) => {
    if (error) done(error, [])
    else if (found.some(({ address }) => isInternal(address))) done(new Refusal('net.internal', { host }), [])
    else done(null, options.all ? found : (found[0]?.address ?? ''), found[0]?.family)
  })

/** One request within limits of time and size. Any status is an answer; all else is a Refusal that names the cause. */
export async function exchange(address: string, options: Exchange): Promise<Reply> {
  const timeLimit = AbortSignal.timeout(options.seconds * 1000)
  const signal = AbortSignal.any([options.signal, timeLimit])
  let url = URL.parse(address)
  try {
    for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
      if (!url || !/^https?:$/.test(url.protocol)) throw new Refusal('net.badAddress')
      const response = await send(url, { ...options, signal })
      const { statusCode: status = 0, headers } = response
      if (options.body !== undefined || ![301, 302, 303, 307, 308].includes(status))
        return { url: url.href, status, headers, body: await readBody(response, options) }
      response.destroy()
      url = URL.parse(headers.location ?? '', url.href)
    }
    throw new Refusal('net.redirects')
  } catch (error) {
    if (error instanceof Refusal) throw error
    const host = url?.host ?? ''
    throw Refusal.of(timeLimit.aborted ? { code: 'net.timeout', params: { host } } : networkCause(error, host))
  }
}

/** The body of a 200. */
export function bodyOf({ status, body }: Reply): Buffer {
  if (status !== 200) throw new Refusal('net.status', { status })
  return body
}

function send(url: URL, { configured, signal, headers, body }: Exchange): Promise<IncomingMessage> {
  const own = URL.parse(configured)
  const isConfigured = url.host === own?.host
  if (url.origin === own?.origin && url.username === '')
    Object.assign(url, { username: own.username, password: own.password })
  const literal = url.hostname.replace(/^\[|\]$/g, '')
  if (!isConfigured && isIP(literal) && isInternal(literal)) throw new Refusal('net.internal', { host: url.host })
  return new Promise((resolve, reject) => {
    const options = {
      method: body === undefined ? 'GET' : 'POST',
      headers: { 'user-agent': 'Atalaya', 'accept-encoding': 'gzip', ...headers },
      // A pooled connection would skip the check of its address.
      agent: false,
      signal,
      ...(!isConfigured && { lookup: publicOnly }),
    }
    const request = (url.protocol === 'https:' ? tlsRequest : plainRequest)(url, options, resolve)
    request.on('error', reject).end(body)
  })
}

async function readBody(response: IncomingMessage, { megabytes, body }: Exchange): Promise<Buffer> {
  const isZipped = response.headers['content-encoding'] === 'gzip' && response.statusCode === 200
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of (isZipped ? response.compose(createGunzip()) : response) as AsyncIterable<Buffer>) {
      size += chunk.length
      // What was posted has been taken, however long the answer.
      if (size > megabytes * MEGABYTE && body !== undefined) break
      if (size > megabytes * MEGABYTE) throw new Refusal('net.tooLarge', { megabytes })
      chunks.push(chunk)
    }
  } finally {
    response.destroy()
  }
  return Buffer.concat(chunks)
}
