import { hash, randomBytes } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { v7 as uuid } from 'uuid'
import { z } from 'zod'
import type { Account } from '../../../shared/accounts.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { idField } from '../../../shared/fields.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { seatIdField, type RequestPolicy } from '../../../shared/sync.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { LocalSettings } from '../../platform/local-settings.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { AlertMessage, Approvals, Messages, Territory } from '../alerts/index.ts'
import type { Peers } from './peers.ts'
import type { Answer, Asked, RequestLog, RequestRecord } from './request-log.ts'
import { requestConditions } from './request-conditions.ts'
import type { Roster } from './roster.ts'
import { believe, state } from './statements.ts'
import type { Statement } from './wire.ts'

export interface RequestNeeds {
  platform: Platform
  outbox: Outbox
  messages: Messages
  territory: Territory
  approvals: Approvals
}

interface Needs extends RequestNeeds {
  roster: Roster
  peers: Peers
  requestLog: RequestLog
  policy: LocalSettings<RequestPolicy>
}

const termsSchema = z.object({
  id: idField,
  toId: seatIdField,
  messageId: idField,
  /** Of the CAP file's bytes. */
  sha256: z.string(),
  channels: z.array(z.string().max(40)).max(20),
  actor: z.string().max(80),
  challenge: z.string(),
  /** How long it has left. No two clocks are compared. */
  validMs: z.number().max(10 * MINUTE),
})
type Terms = z.infer<typeof termsSchema>

const VALID_MS = 5 * MINUTE
/** Longer than the silence after which a station is no longer taken to be there. */
const CHALLENGE_MS = 2 * MINUTE
const REPEAT_MS = SECOND
/** Evidence is journaled, so it is gathered and not sent for each retry. */
const EVIDENCE_MS = 2 * SECOND

/**
 * The one way by which a station uses another's outputs. A request is never stored at the hub or in a bundle, and what
 * is under way here is lost on a restart, so nothing late, replayed or restored can send anything.
 */
export class Requests {
  readonly #needs: Needs
  /** These are all timed by `performance.now()`. */
  readonly #challenges = new Map<string, number>()
  readonly #outgoing = new Map<string, { until: number; dueAt: number }>()
  readonly #asking = new Map<string, number>()
  #evidenceDueAt = 0

  constructor(needs: Needs) {
    this.#needs = needs
  }

  send(user: Account, messageId: string, toId: string, channels: string[]): string {
    const { platform, roster, peers, requestLog } = this.#needs
    this.#assertMayCarry(user, messageId)
    if (peers.challengeOf(toId) === undefined) throw new Refusal('request.notHeard', { name: roster.nameOf(toId) })
    const id = uuid()
    requestLog.ask(id, { fromId: roster.own.id, toId, messageId, channels, actor: user.id })
    this.#outgoing.set(id, { until: performance.now() + VALID_MS, dueAt: 0 })
    platform.changes.announce('alerts')
    return id
  }

  /** Those of ours that are to be said again, until they are answered. */
  due(): Statement[] {
    const { roster, peers, requestLog, platform } = this.#needs
    const now = performance.now()
    return [...this.#outgoing].flatMap(([id, timing]) => {
      const request = requestLog.find(id)
      if (!request || request.answer || now > timing.until) {
        this.#outgoing.delete(id)
        platform.changes.announce('alerts')
        return []
      }
      const { toId, messageId, channels, actor } = request
      const challenge = peers.challengeOf(toId)
      if (challenge === undefined || now < timing.dueAt) return []
      timing.dueAt = now + REPEAT_MS
      const terms: Terms = {
        id,
        toId,
        messageId,
        channels,
        actor,
        challenge,
        sha256: this.#hashOf(messageId),
        validMs: timing.until - now,
      }
      return state(roster, 'request', terms)
    })
  }

  isAwaited(id: string): boolean {
    return performance.now() < (this.#outgoing.get(id)?.until ?? 0)
  }

  newChallenge(): string {
    const [challenge, now] = [randomBytes(16).toString('base64url'), performance.now()]
    for (const [old, until] of this.#challenges) if (until < now) this.#challenges.delete(old)
    this.#challenges.set(challenge, now + CHALLENGE_MS)
    return challenge
  }

  hear(statement: Statement): void {
    const { roster, messages, requestLog, policy, approvals } = this.#needs
    const believed = believe(roster, statement, termsSchema)
    if (believed?.terms.toId !== roster.own.id) return
    const { seat, terms } = believed
    const { id, toId, messageId, channels, actor, challenge, sha256, validMs } = terms
    if (validMs <= 0 || (this.#challenges.get(challenge) ?? 0) < performance.now() || requestLog.find(id)?.answer)
      return
    // Its alert is on its way, and the request will be repeated.
    if (messages.find(messageId)?.state !== 'issued') return
    const asked = { fromId: seat.id, toId, messageId, channels, actor }
    const { trusted, others } = policy.get()
    try {
      if (this.#hashOf(messageId) !== sha256) throw new Refusal('request.differs')
      this.#assertMayCarry(seat, messageId)
      if (!trusted.includes(seat.id) && others === 'refuse') throw new Refusal('request.byPolicy')
      const plan = approvals.planCarrying(messageId, channels)
      if (trusted.includes(seat.id))
        approvals.carry(messageId, plan, () => this.#answer(id, asked, 'accepted', { actor }))
      else {
        this.#asking.set(id, performance.now() + validMs)
        this.#answer(id, asked, 'asking', { actor })
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      this.#answer(id, asked, 'refused', { actor }, error.reason)
    }
  }

  /**
   * A person here sends another station's message: asked for it, or by their own decision when taking over.
   * `digest` is of the plan that they saw.
   */
  carry(user: Account, messageId: string, channels: string[], digest: string): void {
    const { roster, approvals } = this.#needs
    this.#assertMayCarry(user, messageId)
    const plan = approvals.planCarrying(messageId, channels)
    if (plan.digest !== digest) throw new Refusal('alert.changed')
    const waiting = this.#waiting().filter((request) => request.messageId === messageId)
    const own = { id: uuid(), fromId: roster.own.id, toId: roster.own.id, messageId, channels, actor: user.id }
    approvals.carry(messageId, plan, () => {
      for (const request of waiting.length > 0 ? waiting : [own])
        this.#answer(request.id, request, 'accepted', { actor: request.actor, authoriser: user.id })
    })
  }

  refuse(user: Account, id: string, reason: string): void {
    const request = this.#waiting().find((each) => each.id === id)
    if (!request) throw new Refusal('request.over')
    this.#assertMayCarry(user, request.messageId)
    this.#answer(id, request, 'refused', { actor: user.id, reason }, { code: 'request.declined', params: { reason } })
  }

  /** Ends what nobody answered in time, sends new evidence, and says what needs a person. */
  review(): AlarmCondition[] {
    const { roster, requestLog } = this.#needs
    const now = performance.now()
    const isEvidenceDue = now >= this.#evidenceDueAt
    if (isEvidenceDue) this.#evidenceDueAt = now + EVIDENCE_MS
    for (const request of requestLog.openAt(roster.own.id)) {
      const { id, actor, answer } = request
      if (answer?.state === 'asking' && (this.#asking.get(id) ?? 0) < now)
        this.#answer(id, request, 'expired', { actor })
      if (answer?.state !== 'accepted' || !isEvidenceDue) continue
      if (this.#isReplacedHereAlone(request.messageId)) {
        this.#answer(id, request, 'refused', { actor }, { code: 'request.replacedThere' })
        continue
      }
      const states = (deliveries: Answer['deliveries']): string[] =>
        deliveries.map((each) => `${each.state} ${each.isFailing}`)
      if (!isDeepStrictEqual(states(answer.deliveries), states(this.#evidence(request.messageId))))
        this.#answer(id, request, 'accepted', { actor })
    }
    return requestConditions(this.#needs, this.#waiting(), (id) => this.isAwaited(id))
  }

  /** Whether a message written here goes beyond this station's territory, so that the others refuse its record. */
  staysHere({ id, followsId, elsewhere }: AlertMessage): boolean {
    const { roster, messages, territory } = this.#needs
    if (elsewhere) return false
    const previous = followsId === null ? undefined : messages.content(followsId)
    return territory.overreachReplacing(roster.own, messages.content(id), previous).length > 0
  }

  /** The asker will never hold the message that replaced its own, so only an answer can tell it. */
  #isReplacedHereAlone(messageId: string): boolean {
    const { messages } = this.#needs
    const latest = messages.latest(messages.get(messageId).alertId)
    return latest?.followsId === messageId && this.staysHere(latest)
  }

  #waiting(): RequestRecord[] {
    const { roster, messages, requestLog } = this.#needs
    return requestLog
      .openAt(roster.own.id)
      .filter(({ id, messageId }) => performance.now() < (this.#asking.get(id) ?? 0) && messages.find(messageId))
  }

  #assertMayCarry(who: Pick<Account, 'jurisdiction'>, messageId: string): void {
    const { messages, territory } = this.#needs
    if (messages.get(messageId).state !== 'issued') throw new Refusal('request.superseded')
    const [overreach] = territory.overreach(who, messages.content(messageId))
    if (overreach) throw Refusal.of(overreach)
  }

  #answer(id: string, asked: Asked, outcome: Answer['state'], author: Author, cause: Message | null = null): void {
    if (outcome !== 'asking') this.#asking.delete(id)
    const deliveries = outcome === 'accepted' ? this.#evidence(asked.messageId) : []
    this.#needs.requestLog.answer(id, asked, { state: outcome, cause, deliveries }, author)
  }

  #evidence(messageId: string): Answer['deliveries'] {
    return this.#needs.outbox.deliveries
      .ofMessage(messageId)
      .map(({ channel, label, state: reached, failures, evidence }) => ({
        channel,
        label,
        state: reached,
        isFailing: failures > 0,
        evidence: evidence.at(-1) ?? null,
      }))
  }

  #hashOf(messageId: string): string {
    return hash('sha256', this.#needs.messages.issued(messageId).xml)
  }
}
