import type { FastifyRequest } from 'fastify'
import { X509Certificate } from 'node:crypto'
import { isIP } from 'node:net'

export const SECURITY_HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    "worker-src 'self'",
    "connect-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; '),
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
}

export function isLoopback(host: string): boolean {
  return /^(localhost|\[?::1\]?|(::ffff:)?127(\.\d{1,3}){3})$/i.test(host)
}

/** Keeps a page on another name that resolves to this computer (DNS rebinding) from using the console. */
export function hostCheck(certificatePem: Buffer | string | undefined): (hostname: string) => boolean {
  const certificate = certificatePem === undefined ? undefined : new X509Certificate(certificatePem)
  return (hostname) => {
    const bare = hostname.replace(/^\[|\]$/g, '')
    return isLoopback(bare) || Boolean(isIP(bare) ? certificate?.checkIP(bare) : certificate?.checkHost(bare))
  }
}

/** SameSite cookies do not tell one port of this computer from another, so the origin is checked too. */
export function comesFromConsole({ headers, protocol, host }: FastifyRequest): boolean {
  const site = headers['sec-fetch-site']
  return (
    (headers.origin === undefined || headers.origin === `${protocol}://${host}`) &&
    site !== 'cross-site' &&
    site !== 'same-site'
  )
}
