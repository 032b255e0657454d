import { markIfExercise } from '../../../shared/alerts/notice.ts'
import { addressField } from '../../../shared/channels/mail.ts'
import { inLanguage } from '../../../shared/messages/index.ts'
import { shorten } from '../../../shared/text.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Gateway, Incoming } from '../radio/index.ts'
import type { LoggedLetter, MailLog, Verdict } from './log.ts'
import type { Post } from './post.ts'

interface Needs {
  platform: Platform
  gateway: Gateway
  post: Post
  mailLog: MailLog
}

const COMMAND = /^\s*e-?mail\s*;([^;]*)(?:;([^]*))?$/i

/** Turns `email;<address>;<text>` into a letter, and tells the radio what became of it. */
export function postForRadios({ platform, gateway, post, mailLog }: Needs): void {
  function tell(
    { ssi, exercise, address }: Pick<LoggedLetter, 'ssi' | 'exercise' | 'address'>,
    verdict: Verdict,
  ): void {
    if (ssi !== null)
      gateway.notify(ssi, exercise, `${shorten(address, 60) || 'email'}: ${inLanguage({ code: verdict }, 'es')}`)
  }

  function refusalOf({ from, isKnown, content }: Incoming, address: string, text: string): Verdict | undefined {
    if (!isKnown) return 'verdict.unknownRadio'
    if (content.kind === 'text' && !content.isWhole) return 'verdict.incomplete'
    if (!addressField.safeParse(address).success || text === '') return 'verdict.badCommand'
    return mailLog.postedBy(from) >= gateway.settings.get().lettersPerHour ? 'verdict.tooManyOut' : undefined
  }

  gateway.subscribe((incoming) => {
    const { from: ssi, name, exercise, content } = incoming
    const command = content.kind === 'text' ? COMMAND.exec(content.text) : null
    if (!command) return false
    const [address = '', text = ''] = [command[1]?.trim(), command[2]?.trim()]
    const mailbox = gateway.fleet.radio(ssi)?.mailbox ?? ''
    const letter = {
      subject: markIfExercise(incoming, inLanguage({ code: 'mail.fromRadio', params: { name } }, 'es')),
      body: `${markIfExercise(incoming, text)}\n\n-- \n${name} (SSI ${ssi})`,
      ...(mailbox.includes('@') && { replyTo: mailbox }),
    }
    const refusal = refusalOf(incoming, address, text)
    const validMs = gateway.settings.get().retryMinutes * MINUTE
    const threadId = refusal ? undefined : post.send([address], letter, exercise, validMs)
    const verdict = refusal ?? (threadId ? 'verdict.posting' : 'verdict.noRelay')
    mailLog.add({ direction: 'out', exercise, address, radio: name, ssi, text, verdict, threadId: threadId ?? null })
    if (!threadId) tell({ ssi, exercise, address }, verdict)
    return true
  })

  platform.repeat(SECOND / 2, () => {
    for (const letter of mailLog.withVerdict('verdict.posting')) {
      const [delivery] = post.deliveries(letter.threadId ?? '')
      if (delivery && delivery.state !== 'confirmed' && delivery.dueAt !== null) continue
      const failure = delivery?.state === 'failed' ? 'verdict.relayRefused' : 'verdict.notPosted'
      const verdict = delivery?.state === 'confirmed' ? 'verdict.posted' : failure
      platform.store.transaction(() => {
        mailLog.settle(letter.id, verdict)
        tell(letter, verdict)
      })
    }
  })
}
