import { readReply, writeOrder, type SirenOrder, type SirenReply } from '../../../protocols/siren/order.ts'
import { LineReader } from '../../../protocols/text/lines.ts'
import type { SirenSettings } from '../../../shared/channels/sirens.ts'
import type { Evidence, Health, LinkCounters, Readings, TestResult } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import { Link, type LinkHost } from '../../platform/links/link.ts'
import { Replies } from '../../platform/links/replies.ts'
import { DeviceFailure, tryDevice, type Attempt, type Driver } from '../../platform/outbox/channel.ts'
import type { Command } from './selection.ts'

/** The sirens on one link. Replies name their siren and order, so all can be in flight at once. */
export class SirenController implements Driver<Command> {
  readonly #host: LinkHost
  readonly #settings: SirenSettings
  readonly #link: Link
  readonly #replies: Replies<SirenReply & { raw: string }>
  readonly #lines = new LineReader()
  readonly #reportHealth: (health: Health) => void
  /** Those whose last order went unanswered. */
  readonly #silent = new Set<number>()
  readonly #lastHeard = new Map<number, number>()
  #unanswered = 0

  constructor(host: LinkHost, name: string, settings: SirenSettings, reportHealth: (health: Health) => void) {
    this.#host = host
    this.#reportHealth = reportHealth
    this.#settings = settings
    this.#replies = new Replies(host.clock)
    this.#link = new Link(host, name, settings.link, {
      opened: () => reportHealth({ state: 'up' }),
      received: (chunk) => {
        for (const raw of this.#lines.push(chunk)) {
          const reply = readReply(raw, settings.key)
          if (reply) this.#replies.offer({ ...reply, raw })
          else this.#link.counters.damaged++
        }
      },
      closed: (cause) => {
        this.#replies.rejectAll(new DeviceFailure(cause))
        reportHealth({ state: 'down', cause })
      },
    })
  }

  async send(attempt: Attempt<Command>): Promise<void> {
    const siren = Number(attempt.target)
    if (!this.#settings.sirens.some(({ address }) => address === siren))
      throw new DeviceFailure({ code: 'delivery.targetRemoved' }, 'never')
    attempt.assertWanted()
    attempt.confirmed(
      await this.#order({ ...attempt.payload, siren, counter: attempt.serial, expires: attempt.expiresAt }, attempt),
    )
  }

  test(): Promise<TestResult[]> {
    const now = this.#host.clock.now()
    const order = {
      action: 'test',
      counter: now,
      expires: now + (this.#settings.replySeconds + 60) * SECOND,
      seconds: 0,
    } as const
    return Promise.all(
      this.#settings.sirens.map(({ address, name }) =>
        tryDevice(name, async () => ({ ...(await this.#order({ ...order, siren: address })), code: 'siren.tested' })),
      ),
    )
  }

  counters(): LinkCounters {
    return this.#link.counters
  }

  readings(): Readings {
    const devices = this.#settings.sirens.map(({ name, address }) => ({
      name,
      address: `#${address}`,
      isSilent: this.#silent.has(address),
      lastHeard: this.#lastHeard.get(address) ?? null,
    }))
    return { errors: this.#unanswered, devices }
  }

  close(): Promise<void> {
    return this.#link.close()
  }

  async #order(order: SirenOrder, attempt?: Attempt<Command>): Promise<Evidence> {
    const pending = this.#replies.expect(
      (reply) => (reply.siren === order.siren && reply.counter === order.counter ? reply : undefined),
      this.#settings.replySeconds * SECOND,
      attempt?.signal,
    )
    const line = writeOrder(order, this.#settings.key)
    await this.#link.write(line)
    attempt?.sent({ code: 'siren.sent', raw: line.trim() })
    const reply = await pending
    if (reply) {
      this.#silent.delete(order.siren)
      this.#lastHeard.set(order.siren, this.#host.clock.now())
    } else {
      this.#silent.add(order.siren)
      this.#unanswered++
    }
    // An open link with nothing alive behind it is not a working output.
    this.#reportHealth(
      this.#silent.size < this.#settings.sirens.length
        ? { state: 'up' }
        : { state: 'down', cause: { code: 'siren.noneAnswers' } },
    )
    if (!reply) throw new DeviceFailure({ code: 'siren.silent' })
    const evidence: Evidence = { code: `siren.${reply.result}`, raw: reply.raw }
    if (reply.result === 'done' || reply.result === 'repeated') return evidence
    throw new DeviceFailure(evidence, reply.result === 'overtaken' ? 'never' : 'soon')
  }
}
