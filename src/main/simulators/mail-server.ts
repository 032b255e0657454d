import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'

export interface MailServer {
  host: string
  port: number
  /** The latest, as they came. */
  letters: { to: string[]; raw: Buffer }[]
  unknownMailboxes: Set<string>
  close(): Promise<void>
}

const LETTERS_KEPT = 100

/** An SMTP server on this computer that passes nothing on. */
export async function startMailServer(): Promise<MailServer> {
  const { SMTPServer } = await import('smtp-server')
  const host = '127.0.0.1'
  const letters: MailServer['letters'] = []
  const unknownMailboxes = new Set<string>()
  const smtp = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    closeTimeout: 50,
    onRcptTo: ({ address }, _session, done) =>
      done(unknownMailboxes.has(address) ? new Error('No such mailbox') : null),
    onData(stream, { envelope }, done) {
      void buffer(stream).then((raw) => {
        letters.push({ to: envelope.rcptTo.map(({ address }) => address), raw })
        letters.splice(0, letters.length - LETTERS_KEPT)
        done()
      }, done)
    },
  })
  // A client that hangs up is no fault of the server's.
  smtp.on('error', () => undefined)
  await once(smtp.listen(0, host), 'listening')
  const { port } = smtp.server.address() as AddressInfo
  return { host, port, letters, unknownMailboxes, close: () => new Promise((resolve) => smtp.close(() => resolve())) }
}
