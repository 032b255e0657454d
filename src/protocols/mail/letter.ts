import { compile } from 'html-to-text'
import PostalMime, { addressParser, type Address, type Email } from 'postal-mime'
import { toSingleLine } from '../text/latin.ts'
import { ownWords } from './plain-text.ts'

export interface Letter {
  /** In lower case. Empty when it names no one sender, or its own server says that it is forged. */
  from: string
  /** As its headers give them, the delivering server's included. */
  recipients: string[]
  messageId: string | undefined
  /** An auto-reply, a bounce, a mailing list's or a gateway's own: answering or passing it on could loop. */
  isAutomatic: boolean
  /** Subject and body on one line. */
  text: string
}

/** Far more than a radio can show. */
const BODY_READ = { text: 20_000, html: 200_000 }
/** The last thing done to it, after any tag that a server added: "[EXTERNO] RE: RV: ...". */
const LAST_PREFIX = /^(?:\s*\[[^\]]{1,30}\])*\s*(?:(re|aw|res)|fwd?|rv|enc)\s*:/i
const PREFIXES = /^(\s*(\[(ext\w*)\]|(re|aw|res|fwd?|rv|enc)\s*:))+/i
const AUTOMATIC_SUBJECT =
  /^\s*(respuesta autom[aá]tica|automatic reply|auto(matic)?[- ]?(reply|response)|out of (the )?office|fuera de la oficina|undeliverable|no se puede entregar)\s*(:|$)/i

const skipped = ['img', 's', 'del', 'strike', '.gmail_signature', '.moz-signature', '#Signature']
const htmlToText = compile({
  wordwrap: false,
  limits: { maxDepth: 100 },
  selectors: [
    { selector: 'a', options: { ignoreHref: true } },
    ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((selector) => ({ selector, options: { uppercase: false } })),
    ...['td', 'th'].map((selector) => ({ selector, format: 'block' })),
    ...skipped.map((selector) => ({ selector, format: 'skip' })),
  ],
})

export async function readLetter(raw: Uint8Array): Promise<Letter> {
  const email = await PostalMime.parse(withoutByteOrderMark(raw), { maxNestingDepth: 20 })
  const header = (name: string): string[] => email.headers.filter(({ key }) => key === name).map(({ value }) => value)
  const senders = header('from').flatMap((value) => addressesIn(addressParser(value)))
  const isForged = /\bdmarc=fail\b/i.test(header('authentication-results')[0] ?? '')
  const delivered = ['delivered-to', 'x-original-to', 'envelope-to']
    .flatMap(header)
    .flatMap((value) => addressParser(value))
  return {
    from: senders.length === 1 && !isForged ? (senders[0] ?? '') : '',
    recipients: addressesIn([...delivered, ...(email.to ?? []), ...(email.cc ?? []), ...(email.bcc ?? [])]),
    messageId: email.messageId,
    isAutomatic:
      header('auto-submitted').some((value) => !/^no\b/i.test(value)) ||
      header('precedence').some((value) => /bulk|junk|list|auto_reply/i.test(value)) ||
      ['x-autoreply', 'x-autorespond', 'x-loop', 'list-id'].some((name) => header(name).length > 0) ||
      header('return-path').includes('<>') ||
      header('content-type').some((value) => /^multipart\/report/i.test(value)) ||
      senders.some((address) => /^(mailer-daemon|postmaster)@/.test(address)) ||
      AUTOMATIC_SUBJECT.test(email.subject ?? ''),
    text: textOf(email),
  }
}

function withoutByteOrderMark(raw: Uint8Array): Uint8Array {
  return raw[0] === 0xef && raw[1] === 0xbb && raw[2] === 0xbf ? raw.subarray(3) : raw
}

function addressesIn(addresses: Address[]): string[] {
  return addresses
    .flatMap((each) => each.group ?? [each])
    .flatMap(({ address }) => (address ? address.toLowerCase() : []))
}

function textOf({ subject = '', text, html = '', inReplyTo }: Email): string {
  const whole = text?.trim()
    ? text.slice(0, BODY_READ.text)
    : htmlToText(html.replace(/data:[\w/+-]{1,60};base64,[\w+/=\s]*/g, '').slice(0, BODY_READ.html)).slice(
        0,
        BODY_READ.text,
      )
  const [prefix, reply] = LAST_PREFIX.exec(subject) ?? []
  const body = toSingleLine(ownWords(whole, reply ? 'reply' : !prefix && inReplyTo ? 'threaded' : 'new'))
  // A reply's subject is the old one, and alone it could read as a new order.
  if (reply) return body
  const topic = toSingleLine(subject.replace(PREFIXES, ''))
  const isRepeated = body.startsWith(topic) && !/^[\p{L}\p{N}]/u.test(body.slice(topic.length))
  return isRepeated ? body : [topic, body].filter(Boolean).join(' - ')
}
