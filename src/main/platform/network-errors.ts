import type { Message } from '../../shared/messages/index.ts'

const CAUSES: [RegExp, Message['code']][] = [
  [/ENOTFOUND|EAI_AGAIN|EDNS/, 'net.noName'],
  [/ECONNREFUSED/, 'net.refused'],
  [/ENETUNREACH|EHOSTUNREACH/, 'net.unreachable'],
  [/TIME.?OUT|TIMEDOUT/i, 'net.timeout'],
  [/CERT|SSL|TLS|SIGNATURE/i, 'net.tls'],
]

/** A socket's or a library's error, in words that an operator can act on. */
export function networkCause(error: unknown, host: string): Message {
  const { code = '', message } = error as NodeJS.ErrnoException
  const [, cause = 'net.cut'] = CAUSES.find(([pattern]) => pattern.test(`${code} ${message}`)) ?? []
  return { code: cause, params: { host } }
}
