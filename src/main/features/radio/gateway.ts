import { Refusal } from '../../../shared/messages/index.ts'
import {
  gatewaySettingsSchema,
  MAX_TEXT_LENGTH,
  NO_SSI,
  type GatewaySettings,
  type Peer,
} from '../../../shared/radio.ts'
import { shorten } from '../../../shared/text.ts'
import { DAY, MINUTE, SECOND } from '../../../shared/time.ts'
import { LocalSettings } from '../../platform/local-settings.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Areas } from '../areas/index.ts'
import type { Outputs } from '../equipment/index.ts'
import type { Profile } from '../profile/index.ts'
import { collectAnswer } from './answers.ts'
import { Emergencies } from './emergencies.ts'
import { Fleet } from './fleet.ts'
import { Queue } from './queue.ts'
import { Receiver, type Origin } from './receiver.ts'
import type { Content, RadioService } from './services.ts'
import { Terminals } from './terminals.ts'
import { Tracker } from './tracker.ts'
import { Traffic, type RadioMessage } from './traffic.ts'

interface Needs {
  platform: Platform
  profile: Profile
  areas: Areas
  alarms: Alarms
  outputs: Outputs
}

export interface Outgoing {
  to: Peer
  text: string
  exercise: boolean
  /** A person's name or a sender's address. Empty for the station itself. */
  author?: string
  /** A second message with the same key is not sent. */
  key?: string
  immediate?: boolean
  /** Makes it a question. */
  choices?: string[] | null
  /** Of the incident that it tells of, which hides it from other jurisdictions. */
  areaPath?: string
}

/** All that the station says to radios and hears from them. Alerts share its terminals, and have the outbox for a queue. */
export class Gateway {
  readonly settings: LocalSettings<GatewaySettings>
  readonly terminals: Terminals
  readonly fleet: Fleet
  readonly tracker: Tracker
  readonly traffic: Traffic
  readonly emergencies: Emergencies
  readonly #platform: Platform
  readonly #queue: Queue
  readonly #receiver: Receiver
  readonly #services: RadioService[] = []

  constructor(needs: Needs) {
    const { platform } = needs
    this.#platform = platform
    this.settings = new LocalSettings(platform, 'fleet', gatewaySettingsSchema)
    this.terminals = new Terminals(platform, needs.outputs)
    this.fleet = new Fleet(platform, needs.areas)
    this.tracker = new Tracker(platform)
    this.traffic = new Traffic(platform)
    const { settings, terminals, fleet, tracker, traffic } = this
    const parts = { ...needs, settings, terminals, fleet, tracker, traffic }
    this.emergencies = new Emergencies(parts)
    this.#queue = new Queue(parts)
    this.#receiver = new Receiver({
      ...parts,
      queue: this.#queue,
      emergency: (origin, isPressed) => this.#emergency(origin, isPressed),
      deliver: (origin, content) => this.#deliver(origin, content),
    })
    terminals.listener = {
      heard: (via, message) => this.#receiver.heard(via, message),
      ready: () => this.#queue.wake(),
    }
    platform.repeat(10 * SECOND, () => {
      traffic.forget(platform.retentionNow() - settings.get().messageDays * DAY)
      tracker.forget(platform.retentionNow() - settings.get().positionDays * DAY)
    })
  }

  /** Services hear a message in the order in which they subscribed. */
  subscribe(service: RadioService): void {
    this.#services.push(service)
  }

  /** Queues a text for a radio or for each of a list's, and returns the message's id. */
  send({ to, text, exercise, author = '', key, immediate, choices, areaPath }: Outgoing): number {
    if (text.length > MAX_TEXT_LENGTH) throw new Refusal('input.tooLong', { limit: MAX_TEXT_LENGTH }, 'text')
    const [repeated] = key === undefined ? [] : this.traffic.messages('WHERE key = ?', key)
    if (repeated) return repeated.id
    const details = { ...(immediate && { immediate }), ...(choices && { choices }) }
    const kind = choices ? 'question' : 'text'
    return this.#enqueue(to, { kind, text, exercise, author, details, key: key ?? null, areaPath: areaPath ?? null })
  }

  hasSent(key: string): boolean {
    return this.traffic.messages('WHERE key = ?', key).length > 0
  }

  /** A word from the station to one radio. With no terminal left to carry it, it is dropped. */
  notify(ssi: number, exercise: boolean, text: string): void {
    if (ssi !== NO_SSI && this.terminals.exist(exercise))
      this.send({ to: { ssi }, exercise, text: shorten(text, MAX_TEXT_LENGTH) })
  }

  locate(to: Peer, exercise: boolean, author = ''): number {
    return this.#enqueue(to, { kind: 'locate', exercise, author })
  }

  /** Takes back what has not left. Returns how many. */
  cancel(messageId: number): number {
    const waiting = this.traffic
      .sendings("WHERE message_id = ? AND state = 'queued'", messageId)
      .filter(({ id }) => !this.#queue.isUnderWay(id))
    this.#platform.store.transaction(() => {
      for (const { id } of waiting)
        this.traffic.change(id, () => ({ state: 'failed', deadline: null, evidence: { code: 'radio.cancelled' } }))
    })
    return waiting.length
  }

  /** Cancels it for good: it cannot be sent again. */
  withdraw(messageId: number): void {
    this.cancel(messageId)
    for (const message of this.traffic.messages('WHERE id = ?', messageId))
      this.traffic.rewrite({ ...message, details: { ...message.details, isWithdrawn: true } })
  }

  /** Queues again, at the end, for those that failed or never confirmed. */
  resend(message: RadioMessage, ssi: number | undefined): void {
    const { store, clock, changes } = this.#platform
    if (message.details.isWithdrawn) throw new Refusal('dispatch.withdrawn')
    const missed = this.traffic
      .sendings("WHERE message_id = ? AND state IN ('failed', 'unconfirmed') ORDER BY id", message.id)
      .filter((sending) => ssi === undefined || sending.ssi === ssi)
    store.transaction(() => {
      for (const { id, ssi: to, isGroup, repeats, inDoubt } of missed) {
        store.run('DELETE FROM radio_sendings WHERE id = ?', id)
        this.traffic.enqueue({ ...message, at: clock.now() }, to, isGroup, this.#deadline())
        this.traffic.change(store.lastRowId(), () => ({ repeats, inDoubt }))
      }
    })
    changes.announce('radio')
    this.#queue.wake()
  }

  markRead(messages: RadioMessage[]): void {
    this.#receiver.markRead(messages)
  }

  #enqueue(to: Peer, given: Pick<RadioMessage, 'kind' | 'exercise'> & Partial<RadioMessage>): number {
    const recipients = this.fleet.recipients(to).filter(({ ssi }) => ssi !== NO_SSI)
    if (recipients.length === 0) throw new Refusal('radio.nobody')
    if (!this.terminals.exist(given.exercise))
      throw new Refusal(given.exercise ? 'radio.noRehearsalTerminal' : 'radio.noTerminal')
    this.#queue.wake()
    return this.#platform.store.transaction(() => {
      const message = this.traffic.add({ ...given, listId: 'listId' in to ? to.listId : null })
      for (const { ssi, isGroup } of recipients) this.traffic.enqueue(message, ssi, isGroup, this.#deadline())
      return message.id
    })
  }

  #deadline(): number {
    return this.#platform.clock.now() + this.settings.get().retryMinutes * MINUTE
  }

  #emergency({ sender, exercise }: Origin, isPressed: boolean): void {
    const isNew = this.emergencies.raise(sender, exercise, isPressed)
    if (isNew && sender !== NO_SSI && this.terminals.exist(exercise)) this.locate({ ssi: sender }, exercise)
  }

  #deliver({ sender: from, exercise }: Origin, content: Content): void {
    const { store, log } = this.#platform
    const incoming = {
      from,
      exercise,
      content,
      name: this.fleet.nameOf(from),
      isKnown: this.fleet.radio(from)?.enabled ?? false,
      reply: (text: string): void => this.notify(from, exercise, text),
    }
    for (const service of this.#services)
      try {
        if (store.transaction(() => service(incoming))) return
      } catch (error) {
        log.error(error, 'A service failed on a radio message')
      }
    if (content.kind === 'text' && content.isWhole)
      collectAnswer(
        this.#platform,
        this.traffic,
        { from, exercise, text: content.text, groupSsis: this.fleet.groupsOf(from) },
        this.settings.get().answerMinutes,
      )
  }
}
