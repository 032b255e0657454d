import { once } from 'node:events'
import type { Readable } from 'node:stream'
import { v7 as uuid } from 'uuid'
import type { MailSource } from '../../../../shared/channels/mail-in.ts'
import { inEnglish } from '../../../../shared/messages/index.ts'
import type { Clock } from '../../../platform/clock.ts'
import { welcoming } from '../../../platform/links/server.ts'
import { DeviceFailure } from '../../../platform/outbox/channel.ts'
import type { Verdict } from '../log.ts'
import { LETTER_BYTES_READ, type Reading } from './source.ts'

/** Any other verdict is a 550. An automatic letter is dropped in silence, since its bounce could loop. */
const REPLIES: Partial<Record<Verdict, number>> = {
  'verdict.queued': 250,
  'verdict.cut': 250,
  'verdict.automatic': 250,
  'verdict.tooMany': 451,
  'verdict.noTerminal': 451,
}

const refusal = (responseCode: number, text: string): Error => Object.assign(new Error(text), { responseCode })

/** The station's own SMTP server. It takes mail for radios from the listed clients, and relays nothing. */
export async function listenForMail(
  clock: Clock,
  { host, port, clients }: Extract<MailSource, { kind: 'smtp' }>,
  hasMailbox: (address: string) => boolean,
  { signal, reportHealth, take }: Reading,
): Promise<void> {
  const { SMTPServer } = await import('smtp-server')
  const isWelcome = welcoming(clients)

  const smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    maxClients: 20,
    closeTimeout: 200,
    onConnect: ({ remoteAddress }, done) =>
      done(isWelcome(remoteAddress) ? null : refusal(554, 'This client is not listed')),
    onRcptTo: ({ address }, _session, done) =>
      done(hasMailbox(address) ? null : refusal(550, 'No radio has this address')),
    onData(stream, { envelope: { mailFrom, rcptTo } }, done) {
      const envelope = { from: mailFrom ? mailFrom.address : '', to: rcptTo.map(({ address }) => address) }
      beginningOf(stream)
        .then((raw) => take(raw, { id: uuid(), at: clock.now(), envelope }))
        .then(
          (verdict) =>
            done(REPLIES[verdict] === 250 ? null : refusal(REPLIES[verdict] ?? 550, inEnglish({ code: verdict }))),
          () => done(refusal(451, 'It could not be stored; try again later')),
        )
    },
  })
  // A client that hangs up is no fault of the server's.
  smtp.on('error', () => undefined)
  try {
    await once(smtp.listen(port, host), 'listening')
  } catch {
    throw new DeviceFailure({ code: 'mailIn.cannotListen', params: { address: `${host}:${port}` } })
  }
  reportHealth({ state: 'up' })
  if (!signal.aborted) await once(signal, 'abort')
  await new Promise<void>((resolve) => smtp.close(() => resolve()))
}

async function beginningOf(stream: Readable): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    if (size < LETTER_BYTES_READ) chunks.push(chunk)
    size += chunk.length
  }
  return Buffer.concat(chunks)
}
