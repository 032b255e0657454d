import { session } from 'electron'
import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { isIP } from 'node:net'
import { connect } from 'node:tls'
import { attempt } from '../../protocols/signature/pem.ts'
import { SECOND } from '../../shared/time.ts'
import { hostCheck } from '../api/guards.ts'

const VERDICT = { accept: 0, refuse: -2 }
const PATIENCE_MS = 5 * SECOND

const hostOf = (origin: string): string => unbracketed(new URL(origin).hostname)
const unbracketed = (host: string): string => host.replace(/^\[|\]$/g, '')

/** From now on the windows accept this certificate from this host and nothing else, whoever has signed it. */
export function pinCertificate(origin: string, fingerprint: string, onOther: () => void): void {
  session.defaultSession.setCertificateVerifyProc(({ hostname, certificate }, answer) => {
    const isStation = unbracketed(hostname) === hostOf(origin)
    const isPinned = isStation && attempt(() => new X509Certificate(certificate.data).fingerprint256) === fingerprint
    answer(isPinned ? VERDICT.accept : VERDICT.refuse)
    if (isStation && !isPinned) onOther()
  })
}

/** The certificate that the station shows. Nothing is sent to it, so it need not be trusted. */
export async function lookAt(origin: string): Promise<{ fingerprint: string; namesHost: boolean }> {
  const host = hostOf(origin)
  const port = Number(new URL(origin).port || 443)
  const socket = connect({ host, port, rejectUnauthorized: false, ...(!isIP(host) && { servername: host }) })
  socket.setTimeout(PATIENCE_MS, () => socket.destroy(new Error('ETIMEDOUT')))
  try {
    await once(socket, 'secureConnect')
    const certificate = new X509Certificate(socket.getPeerCertificate().raw)
    return { fingerprint: certificate.fingerprint256, namesHost: hostCheck(String(certificate))(host) }
  } finally {
    socket.destroy()
  }
}
