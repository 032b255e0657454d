import type { Transporter } from 'nodemailer'
import type { MailSettings } from '../../../shared/channels/mail.ts'
import { SECOND } from '../../../shared/time.ts'
import { networkCause } from '../../platform/network-errors.ts'
import { DeviceFailure } from '../../platform/outbox/channel.ts'

/** A connection for one piece of work. The relay's refusal is kept in its own words. */
export async function withRelay<Result>(
  { host, port, security, userName, password }: MailSettings,
  work: (relay: Transporter<{ response: string }>) => Promise<Result>,
): Promise<Result> {
  const { createTransport } = await import('nodemailer')
  const relay = createTransport({
    host,
    port,
    secure: security === 'tls',
    requireTLS: security === 'starttls',
    ignoreTLS: security === 'none',
    ...(userName && { auth: { user: userName, pass: password } }),
    dnsTimeout: 8 * SECOND,
    connectionTimeout: 8 * SECOND,
    greetingTimeout: 15 * SECOND,
    socketTimeout: 30 * SECOND,
    disableFileAccess: true,
    disableUrlAccess: true,
  })
  try {
    return await work(relay)
  } catch (error) {
    const { response, responseCode = 0 } = error as { response?: string; responseCode?: number }
    if (!response) throw new DeviceFailure(networkCause(error, `${host}:${port}`))
    throw new DeviceFailure(
      { code: 'mail.refused', raw: response.slice(0, 200) },
      responseCode >= 500 ? 'later' : 'soon',
    )
  } finally {
    relay.close()
  }
}
