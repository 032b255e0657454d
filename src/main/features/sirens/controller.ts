import { ALARM, framed } from '../../../protocols/dart/framing.ts'
import { readReply, writeOrder, type SirenOrder, type SirenReply } from '../../../protocols/siren/order.ts'
import { isAddressed, type Siren, type SirenSettings } from '../../../shared/channels/sirens.ts'
import type { Evidence, Health, LinkCounters, Readings, TestResult } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import type { LinkHost } from '../../platform/links/link.ts'
import { Replies } from '../../platform/links/replies.ts'
import { DeviceFailure, tryDevice, type Attempt, type Driver } from '../../platform/outbox/channel.ts'
import { isTestable, type SirenChecks } from './checks.ts'
import { openPath, type Path } from './paths.ts'
import { EVERY_SIREN, type Command } from './selection.ts'

const SCHEDULE_MS = SECOND
/** Beach radios lose many packets, and one lost is not a dead siren. */
const SCHEDULED_TRIES = 3

/** The sirens on one link. Replies name their siren and order, so all can be in flight at once. */
export class SirenController implements Driver<Command> {
  readonly #host: LinkHost
  readonly #id: string
  readonly #settings: SirenSettings
  readonly #checks: SirenChecks
  readonly #path: Path
  readonly #replies: Replies<SirenReply & { raw: string }>
  readonly #reportHealth: (health: Health) => void
  readonly #closing = new AbortController()
  readonly #stopSchedule: () => void
  /** Those whose last order went unanswered. */
  readonly #silent = new Set<number>()
  readonly #lastHeard = new Map<number, number>()
  #pathHealth: Health = { state: 'starting' }
  #unanswered = 0
  #isTesting = false

  constructor(
    host: LinkHost,
    id: string,
    settings: SirenSettings,
    checks: SirenChecks,
    reportHealth: (health: Health) => void,
  ) {
    this.#host = host
    this.#id = id
    this.#settings = settings
    this.#checks = checks
    this.#reportHealth = reportHealth
    this.#replies = new Replies(host.clock)
    this.#path = openPath(host, id, settings, {
      health: (health) => {
        // A modem repeats that it is well, which says nothing of the sirens behind it.
        if (health.state !== 'up' || this.#pathHealth.state !== 'up') reportHealth(health)
        this.#pathHealth = health
        // Over a satellite, a reply can still come after the signal was lost for a while.
        if (health.state === 'down' && settings.path !== 'satellite')
          this.#replies.rejectAll(new DeviceFailure(health.cause))
      },
      line: (raw) => {
        const reply = readReply(raw, settings.key)
        if (reply) this.#replies.offer({ ...reply, raw })
        else if (settings.orders === 'signed') this.#path.counters.damaged++
      },
    })
    this.#stopSchedule = host.clock.every(SCHEDULE_MS, () => {
      this.#testThoseDue().catch(
        (error: unknown) => this.#closing.signal.aborted || host.log.error(error, 'A silent test failed'),
      )
    })
  }

  async send(attempt: Attempt<Command>): Promise<void> {
    const { sirens, orders } = this.#settings
    const isForAll = attempt.target === EVERY_SIREN
    const siren = sirens.find(({ address }) => isForAll || String(address) === attempt.target)
    // The output may have been set up anew since this was approved. A `$` must never stand in for a stop.
    const fits =
      orders === 'signed' ? !isForAll : attempt.payload.action === 'warning' && isForAll !== isAddressed(this.#settings)
    if (!siren || !fits) throw new DeviceFailure({ code: 'delivery.targetRemoved' }, 'never')
    attempt.assertWanted()
    if (orders !== 'signed') {
      // No siren answers a `$`, so this delivery is never confirmed.
      const progress = (evidence: Evidence): void => attempt.sent(evidence)
      const text = orders === 'dollar' ? ALARM : framed(ALARM, 'java')
      return this.#path.carry(text, siren.radio, { urgency: 'alert', signal: attempt.signal, progress })
    }
    const order = { ...attempt.payload, counter: attempt.serial, expires: attempt.expiresAt }
    attempt.confirmed(await this.#order(siren, order, attempt))
    this.#checks.answered(this.#id, siren.address)
  }

  test(): Promise<TestResult[]> {
    return Promise.all(this.#settings.sirens.map((siren) => this.#test(siren, 1)))
  }

  counters(): LinkCounters {
    return this.#path.counters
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
    this.#stopSchedule()
    this.#closing.abort(new DeviceFailure({ code: 'output.off' }))
    return this.#path.close()
  }

  async #testThoseDue(): Promise<void> {
    if (this.#isTesting || this.#pathHealth.state !== 'up') return
    this.#isTesting = true
    try {
      await Promise.all(this.#checks.due(this.#id, this.#settings).map((siren) => this.#test(siren, SCHEDULED_TRIES)))
    } finally {
      this.#isTesting = false
    }
  }

  async #test(siren: Siren, tries: number): Promise<TestResult> {
    const result = await tryDevice(siren.name, () => this.#probe(siren))
    // With the link down, nothing has been learned of the siren.
    if (this.#closing.signal.aborted || this.#pathHealth.state !== 'up' || !isTestable(this.#settings)) return result
    if (!result.ok && tries > 1) return this.#test(siren, tries - 1)
    this.#checks.record(this.#id, siren.address, result)
    return result
  }

  async #probe(siren: Siren): Promise<Evidence> {
    const { orders, replySeconds } = this.#settings
    if (orders === 'signed') {
      const now = this.#host.clock.now()
      const order = { action: 'test', counter: now, expires: now + (replySeconds + 60) * SECOND, seconds: 0 } as const
      return { ...(await this.#order(siren, order)), code: 'siren.tested' }
    }
    if (this.#pathHealth.state === 'down') throw new DeviceFailure(this.#pathHealth.cause)
    if (!isAddressed(this.#settings)) return { code: 'siren.untestable' }
    // An empty line makes no sound, and its delivery shows that the radio is alive.
    await this.#path.carry('\n', siren.radio, {
      urgency: 'routine',
      signal: this.#closing.signal,
      progress: () => undefined,
    })
    return { code: 'xbee.delivered' }
  }

  async #order(
    { address, radio }: Siren,
    order: Omit<SirenOrder, 'siren'>,
    attempt?: Attempt<Command>,
  ): Promise<Evidence> {
    const over = new AbortController()
    const signal = AbortSignal.any([over.signal, attempt?.signal ?? this.#closing.signal])
    const pending = this.#replies.expect(
      (reply) => (reply.siren === address && reply.counter === order.counter ? reply : undefined),
      this.#settings.replySeconds * SECOND,
      signal,
    )
    const carried = this.#path.carry(writeOrder({ ...order, siren: address }, this.#settings.key), radio, {
      urgency: attempt ? 'alert' : 'routine',
      signal,
      progress: (evidence) => signal.aborted || attempt?.sent(evidence),
    })
    // The siren's own reply may overtake the path's report.
    const reply = await Promise.race([pending, carried.then(() => pending)]).finally(() => over.abort())
    this.#heard(address, reply !== undefined)
    if (!reply) throw new DeviceFailure({ code: 'siren.silent' })
    const evidence: Evidence = { code: `siren.${reply.result}`, raw: reply.raw }
    if (reply.result === 'done' || reply.result === 'repeated') return evidence
    throw new DeviceFailure(evidence, reply.result === 'overtaken' ? 'never' : 'soon')
  }

  #heard(address: number, hasAnswered: boolean): void {
    if (hasAnswered) {
      this.#silent.delete(address)
      this.#lastHeard.set(address, this.#host.clock.now())
    } else {
      this.#silent.add(address)
      this.#unanswered++
    }
    // An open link with nothing alive behind it is not a working output.
    const isDead = this.#pathHealth.state === 'up' && this.#silent.size === this.#settings.sirens.length
    this.#reportHealth(isDead ? { state: 'down', cause: { code: 'siren.noneAnswers' } } : this.#pathHealth)
  }
}
