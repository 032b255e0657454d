import { createTransport } from 'nodemailer'

export const MAIL_IN = { userName: '', password: '', allowedSenders: ['@coe.example'], perHour: 100 }

export const relayAt = (port: number) => ({
  ...{ host: '127.0.0.1', port, security: 'none', userName: '', password: '' },
  from: 'estacion@radio.example',
  recipients: [],
})

/** The server's reply code. */
export function mailTo(port: number, letter: object) {
  return createTransport({ host: '127.0.0.1', port, ignoreTLS: true })
    .sendMail({ from: 'sala@coe.example', to: 'bomberos@radio.example', ...letter })
    .then(
      () => 250,
      (error: unknown) => (error as { responseCode?: number }).responseCode,
    )
}
