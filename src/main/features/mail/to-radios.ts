import { hash } from 'node:crypto'
import type { Letter } from '../../../protocols/mail/letter.ts'
import type { MailInSettings } from '../../../shared/channels/mail-in.ts'
import type { Output } from '../../../shared/outputs.ts'
import { MAX_TEXT_LENGTH } from '../../../shared/radio.ts'
import { shorten } from '../../../shared/text.ts'
import { DAY, MINUTE, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Gateway } from '../radio/index.ts'
import type { MailLog, Verdict } from './log.ts'

interface Needs {
  platform: Platform
  alarms: Alarms
  gateway: Gateway
  mailLog: MailLog
}

export interface Arrival {
  /** Its source's own name for it, which stands in for a missing Message-ID. */
  id: string
  at: number
  /** The envelope, which only the station's own listener sees. An empty sender is a bounce. */
  envelope?: { from: string; to: string[] }
}

/** From someone allowed, and yet no radio got it. */
const MISSED: Verdict[] = [
  'verdict.tooMany',
  'verdict.tooOld',
  'verdict.noTerminal',
  'verdict.empty',
  'verdict.noRadio',
]
const ALARM_MS = 10 * MINUTE

/** Decides which letters become radio messages. */
export class Intake {
  readonly #needs: Needs

  constructor(needs: Needs) {
    const { platform, alarms, gateway, mailLog } = needs
    this.#needs = needs
    platform.repeat(2 * SECOND, () => {
      const [missed] = MISSED.flatMap((verdict) => mailLog.withVerdict(verdict, platform.clock.now() - ALARM_MS))
      const condition = missed && {
        key: 'mail missed',
        priority: missed.exercise ? ('low' as const) : ('medium' as const),
        message: { code: 'alarm.mailMissed' as const, params: { address: missed.address } },
        cause: { code: missed.verdict },
        page: '/radio/mail',
      }
      alarms.reconcile('mail', condition ? [condition] : [])
    })
    platform.repeat(MINUTE, () => mailLog.forget(platform.retentionNow() - gateway.settings.get().messageDays * DAY))
  }

  hasMailbox(address: string, domain: string): boolean {
    return this.#needs.gateway.fleet.byMailbox(address, domain) !== undefined
  }

  /** With no `letter`, it could not be read. A letter that is seen again, after a crash for one, is sent once. */
  take({ mode, settings }: Output<MailInSettings>, arrival: Arrival, letter: Letter | undefined): Verdict {
    const { platform, gateway, mailLog } = this.#needs
    const exercise = mode === 'rehearsal'
    const { from = '', text = '', messageId = arrival.id } = letter ?? {}
    const peers = (arrival.envelope?.to ?? letter?.recipients ?? []).flatMap(
      (address) => gateway.fleet.byMailbox(address, settings.domain) ?? [],
    )
    const keyed = new Map(
      peers.map((peer) => [hash('sha256', JSON.stringify([mode, messageId, from, text, peer])), peer]),
    )
    const fresh = [...keyed].filter(([key]) => !gateway.hasSent(key))
    if (keyed.size > 0 && fresh.length === 0) return 'verdict.queued'
    const reachable = fresh.filter(([, peer]) => gateway.fleet.recipients(peer).length > 0)
    const whole = `${from}: ${text}`

    const refusals: [boolean, Verdict][] = [
      [!letter, 'verdict.unreadable'],
      [Boolean(letter?.isAutomatic) || arrival.envelope?.from === '', 'verdict.automatic'],
      [!isAllowed(from, settings.allowedSenders), 'verdict.notAllowed'],
      [reachable.length === 0, 'verdict.noRadio'],
      [text === '', 'verdict.empty'],
      // An order that has waited in a mailbox must not reach the field as if it were new.
      [platform.clock.now() - arrival.at > gateway.settings.get().retryMinutes * MINUTE, 'verdict.tooOld'],
      [mailLog.passedFrom(from) >= settings.perHour, 'verdict.tooMany'],
      [!gateway.terminals.exist(exercise), 'verdict.noTerminal'],
    ]
    const refusal = refusals.find(([holds]) => holds)?.[1]
    const verdict = refusal ?? (whole.length > MAX_TEXT_LENGTH ? 'verdict.cut' : 'verdict.queued')
    platform.store.transaction(() => {
      for (const [key, to] of refusal ? [] : reachable)
        gateway.send({ to, key, exercise, author: from, text: shorten(whole, MAX_TEXT_LENGTH) })
      const radio = fresh.map(([, { name }]) => name).join(', ')
      mailLog.add({ direction: 'in', exercise, address: from, radio, text, verdict })
    })
    return verdict
  }
}

function isAllowed(address: string, allowed: string[]): boolean {
  const [, domain, extra] = address.split('@')
  return domain !== undefined && extra === undefined && (allowed.includes(address) || allowed.includes(`@${domain}`))
}
