import type { Message } from '../../../shared/messages/index.ts'
import type { Credentials } from './certificates.ts'

export interface Place extends Credentials {
  address: string
  port: number
}

/** What the API's server lends this feature. */
export interface Listener {
  /** Signed-in sessions that are following the push. */
  desks(): number
  /** Frees the port and keeps the desks that are connected. */
  release(): void
  /** Takes the port. */
  accept(): Promise<void>
  /** Frees the port at once, and ends every connection. */
  close(): Promise<void>
}

export type OpenListener = (place: Place) => Promise<Listener>

export function listenFailure(error: unknown, { address, port }: Pick<Place, 'address' | 'port'>): Message {
  const { code, message } = error as NodeJS.ErrnoException
  if (code === 'EADDRINUSE') return { code: 'lan.portInUse', params: { port }, field: 'port' }
  if (code === 'EACCES') return { code: 'lan.portForbidden', params: { port }, field: 'port' }
  if (code === 'EADDRNOTAVAIL' || code === 'EAFNOSUPPORT')
    return { code: 'lan.addressGone', params: { address }, field: 'address' }
  return { code: 'lan.cannotListen', params: { detail: message } }
}
