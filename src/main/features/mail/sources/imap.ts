import type { ImapFlow } from 'imapflow'
import type { MailInSettings, MailSource } from '../../../../shared/channels/mail-in.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { networkCause } from '../../../platform/network-errors.ts'
import { DeviceFailure } from '../../../platform/outbox/channel.ts'
import type { Store } from '../../../platform/store/store.ts'
import { Doorbell, LETTER_BYTES_READ, type Reading } from './source.ts'

type Account = Extract<MailSource, { kind: 'imap' }> & Pick<MailInSettings, 'userName' | 'password'>

const ASK_MS = MINUTE / 2
/** The library's own limit is on silence, and a connection that brings only garbage is never silent. */
const ANSWER_MS = ASK_MS + MINUTE

/** Waits in IDLE until the connection ends. It goes by UID, so a letter that someone opens first is not missed. */
export async function followImap(store: Store, account: Account, reading: Reading): Promise<void> {
  const { host, port, security, folder, userName, password } = account
  const { ImapFlow } = await import('imapflow')
  const client = new ImapFlow({
    host,
    port,
    secure: security === 'tls',
    ...(security !== 'tls' && { doSTARTTLS: security === 'starttls' }),
    auth: { user: userName, pass: password },
    logger: false,
    disableAutoIdle: true,
    // Renewing it is also how a dead connection is found.
    maxIdleTime: MINUTE / 2,
    socketTimeout: MINUTE,
    connectionTimeout: 8 * SECOND,
    greetingTimeout: 15 * SECOND,
  })
  const bell = new Doorbell()
  const close = (): void => client.close()
  client.on('error', close).on('close', bell.ring).on('exists', bell.ring)
  reading.signal.addEventListener('abort', close)
  const [asking, watchdog] = [setInterval(bell.ring, ASK_MS), setTimeout(close, ANSWER_MS)]
  const take: Reading['take'] = (raw, arrival) => {
    watchdog.refresh()
    return reading.take(raw, arrival)
  }
  try {
    reading.signal.throwIfAborted()
    await client.connect()
    const { uidValidity, uidNext } = await client.mailboxOpen(folder)
    const mailbox = JSON.stringify([host, userName, folder, String(uidValidity)])
    reading.reportHealth({ state: 'up' })
    while (client.usable) {
      await takeNew(store, client, { mailbox, uidNext }, { ...reading, take })
      watchdog.refresh()
      if (!bell.hasRung) client.idle().catch(close)
      await bell.wait()
    }
    throw new Error('The connection was closed')
  } catch (error) {
    const { authenticationFailed, mailboxMissing } = error as Record<string, unknown>
    if (authenticationFailed) throw new DeviceFailure({ code: 'mailIn.signIn', params: { host } }, 'later')
    throw new DeviceFailure(
      mailboxMissing ? { code: 'mailIn.noFolder', params: { folder } } : networkCause(error, `${host}:${port}`),
    )
  } finally {
    clearInterval(asking)
    clearTimeout(watchdog)
    reading.signal.removeEventListener('abort', close)
    close()
  }
}

async function takeNew(
  store: Store,
  client: ImapFlow,
  { mailbox, uidNext }: { mailbox: string; uidNext: number },
  { take }: Reading,
): Promise<void> {
  const cursor = store.get<{ uid: number }>('SELECT uid FROM imap_cursors WHERE mailbox = ?', mailbox)?.uid
  const advance = (uid: number): void =>
    void store.run(
      'INSERT INTO imap_cursors VALUES (?, ?) ON CONFLICT DO UPDATE SET uid = max(uid, excluded.uid)',
      mailbox,
      uid,
    )
  // A mailbox's past is not news: the first time, only its unread letters of the last day are looked at.
  const query =
    cursor === undefined ? { seen: false, since: new Date(Date.now() - 24 * 60 * MINUTE) } : { uid: `${cursor + 1}:*` }
  const found = await client.search(query, { uid: true })
  if (!found) throw new Error('The search failed')
  for (const uid of found.filter((each) => each > (cursor ?? 0)).sort((a, b) => a - b)) {
    const wanted = { source: { maxLength: LETTER_BYTES_READ }, internalDate: true }
    const letter = await client.fetchOne(String(uid), wanted, { uid: true })
    if (!client.usable) return
    if (letter && letter.source)
      await take(letter.source, { id: `${mailbox} ${uid}`, at: new Date(letter.internalDate ?? Date.now()).getTime() })
    if (cursor !== undefined) advance(uid)
    await client.messageFlagsAdd(String(uid), ['\\Seen'], { uid: true })
  }
  if (cursor === undefined) advance(Math.max(uidNext - 1, ...found))
}
