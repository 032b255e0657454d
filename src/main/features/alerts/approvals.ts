import { may, type Account } from '../../../shared/accounts.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { WATCH, type Author } from '../../platform/journal/entry.ts'
import type { NewDelivery } from '../../platform/outbox/deliveries.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Documents } from './documents.ts'
import { messageDiscarded, messageIssued, messageReturned, messageSubmitted } from './entries.ts'
import type { AlertMessage, Messages } from './messages.ts'
import { withoutPayloads, type Plan, type Planner, type ShownOutput } from './planner.ts'
import type { Territory } from './territory.ts'

interface Needs {
  platform: Platform
  outbox: Outbox
  profile: Profile
  alarms: Alarms
  messages: Messages
  territory: Territory
  planner: Planner
  documents: Documents
}

export interface Approval {
  id: string
  /** Of the plan that the approver saw. */
  digest: string
  /** Why there is nobody else to approve. */
  overrideReason?: string | undefined
}

/** The two-person rule, and the one place from which anything reaches the public. */
export class Approvals {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  submit(author: Account, id: string, revision: number): void {
    const message = this.#visible(author, id)
    if (message.state !== 'draft') throw new Refusal('alert.notEditable')
    if (message.revision !== revision) throw new Refusal('draft.staleRevision')
    const { content } = this.#soundPlan(author, message)
    this.#commit(author, id, () =>
      this.#needs.platform.journal.record(
        messageSubmitted,
        id,
        { message: { ...message, authorId: author.id }, content },
        { actor: author.id },
      ),
    )
  }

  /** By an approver, with a comment, or by the author, to edit it again. */
  sendBack(user: Account, id: string, comment: string | undefined): void {
    const message = this.#visible(user, id)
    if (message.state !== 'submitted') throw new Refusal('alert.notPending')
    if (message.authorId !== user.id) {
      this.#assertMayJudge(user, message)
      if (comment === undefined) throw new Refusal('input.reason', undefined, 'comment')
    }
    this.#commit(user, id, () =>
      this.#needs.platform.journal.record(messageReturned, id, null, { actor: user.id, reason: comment }),
    )
  }

  discard(user: Account, id: string): void {
    const message = this.#visible(user, id)
    if (message.state === 'issued') throw new Refusal('alert.notPending')
    if (message.authorId !== user.id) this.#assertMayJudge(user, message)
    this.#commit(user, id, () => this.#needs.platform.journal.record(messageDiscarded, id, null, { actor: user.id }))
  }

  /** Freezes the bytes and queues every delivery in one transaction, then sends. */
  approve(approver: Account, { id, digest, overrideReason }: Approval): void {
    const message = this.#visible(approver, id)
    if (message.state !== 'submitted') throw new Refusal('alert.notPending')
    const isOwn = message.authorId === approver.id
    if (isOwn && overrideReason === undefined) throw new Refusal('alert.ownApproval')
    const plan = this.#soundPlan(approver, message)
    if (plan.digest !== digest) throw new Refusal('alert.changed')

    const author = { actor: message.authorId, authoriser: approver.id, reason: isOwn ? overrideReason : undefined }
    this.#commit(approver, id, () => this.#issue(message, plan, author))
    this.#needs.outbox.dispatch()
  }

  /**
   * For a message whose text and area `authoriser` approved when arming a buoy. `write` makes its draft, and records
   * the evidence, in the transaction that issues it.
   */
  issuePreApproved(authoriser: string, write: () => AlertMessage): AlertMessage {
    const { platform, outbox } = this.#needs
    const issued = platform.store.transaction(() => {
      const message = write()
      const plan = this.#soundPlan({ jurisdiction: null }, message)
      platform.journal.record(messageSubmitted, message.id, { message, content: plan.content }, { actor: WATCH })
      this.#issue(message, plan, { actor: WATCH, authoriser })
      return message
    })
    outbox.dispatch()
    return issued
  }

  /** What this station's outputs would carry of a message that another station issued. */
  planCarrying(id: string, channels: string[]): Plan {
    const { platform, outbox, messages, planner } = this.#needs
    const message = messages.get(id)
    if (message.state !== 'issued' || messages.latest(message.alertId)?.id !== id)
      throw new Refusal('request.superseded')
    if ((message.expiresAt ?? 0) <= platform.clock.now()) throw new Refusal('request.alertExpired')
    const earlier = outbox.deliveries.ofThread(message.alertId)
    const leaving = earlier.filter(({ messageId }) => messageId === id).map(({ channel }) => channel)
    // Whoever heard the alert from here must hear what became of it.
    const owed = messages.hasLeftHere(id) ? [] : earlier.map(({ channel }) => channel)
    const wanted = [...channels, ...owed].filter((channel) => !leaving.includes(channel))
    if (wanted.length === 0) throw new Refusal('request.carried')
    const plan = planner.plan({ jurisdiction: null }, message, wanted)
    if (owed.length === 0 && plan.outputs.every(({ targets }) => targets.length === 0))
      throw new Refusal('request.noOutput')
    return plan
  }

  /** Sends another station's message as it was signed. `record` journals who decided so, in the same transaction. */
  carry(id: string, plan: Plan, record: () => void): void {
    const { platform, outbox, messages } = this.#needs
    const message = messages.get(id)
    platform.store.transaction(() => {
      this.#queue(message, plan, message.expiresAt ?? 0)
      record()
    })
    platform.changes.announce('alerts')
    outbox.dispatch()
  }

  /** For a draft of the watch, once another message has made it needless. */
  withdrawProposal(id: string, { evenIfTakenOver = false } = {}): void {
    const { platform, messages } = this.#needs
    const { state, authorId } = messages.get(id)
    if ((state !== 'draft' && state !== 'submitted') || (authorId !== WATCH && !evenIfTakenOver)) return
    platform.journal.record(messageDiscarded, id, null, { actor: WATCH })
    platform.changes.announce('alerts')
  }

  #issue(message: AlertMessage, plan: Plan, author: Author): void {
    const { platform, profile, messages, documents } = this.#needs
    const { id, alertId } = message
    const document = documents.freeze(message, plan.content, plan.notice.infos)
    const number = messages.numberOf(alertId) ?? messages.nextNumber(profile.get().prefix)
    platform.journal.record(messageIssued, id, { ...document, alertId, number }, author)
    this.#queue(message, plan, document.expiresAt)
  }

  #queue(message: AlertMessage, plan: Plan, expiresAt: number): void {
    const { outbox } = this.#needs
    const { store } = this.#needs.platform
    const deliveries = deliveriesOf(message, plan, expiresAt)
    const shown = plan.outputs.map(withoutPayloads)
    const before = store.get<{ outputs: string }>(
      'SELECT outputs FROM alert_dispatches WHERE message_id = ?',
      message.id,
    )
    const kept = (JSON.parse(before?.outputs ?? '[]') as ShownOutput[]).filter(
      ({ id }) => !shown.some((each) => each.id === id),
    )
    store.run('INSERT OR REPLACE INTO alert_dispatches VALUES (?, ?)', message.id, JSON.stringify([...kept, ...shown]))
    // More channels for a message that is already leaving must not withdraw it from the others.
    if (before) outbox.add(deliveries)
    else outbox.replace(message.alertId, deliveries)
  }

  #visible(user: Account, id: string): AlertMessage {
    return this.#needs.territory.assertShows(user, this.#needs.messages.get(id))
  }

  #assertMayJudge(user: Account, message: AlertMessage): void {
    if (!may(user, 'alerts.approve')) throw new Refusal('access.denied')
    const [overreach] = this.#needs.territory.overreach(user, this.#needs.messages.content(message.id))
    if (overreach) throw Refusal.of(overreach)
  }

  #soundPlan(user: Pick<Account, 'jurisdiction'>, message: AlertMessage): Plan {
    const plan = this.#needs.planner.plan(user, message)
    const [problem] = plan.problems
    if (problem) throw Refusal.of(problem)
    return plan
  }

  /** Makes a change together with the alarms that call for an approver. Acting on a message acknowledges its alarm. */
  #commit(user: Account, id: string, change: () => void): void {
    const { platform, alarms, messages } = this.#needs
    platform.store.transaction(() => {
      alarms.acknowledge(user, alarmKey(id))
      change()
      alarms.reconcile(
        'approvals',
        messages
          .unissued()
          .filter(({ state }) => state === 'submitted')
          .map(awaitingApproval),
      )
    })
    platform.changes.announce('alerts')
  }
}

function deliveriesOf({ id, alertId, kind, exercise }: AlertMessage, plan: Plan, expiresAt: number): NewDelivery[] {
  return plan.outputs.flatMap((output) =>
    output.targets.map(({ target, label, payload }) => ({
      threadId: alertId,
      messageId: id,
      outputId: output.id,
      outputMode: output.mode,
      channel: output.channel,
      target,
      label,
      payload,
      exercise,
      isCorrection: isClosing(kind),
      expiresAt,
    })),
  )
}

function alarmKey(messageId: string): string {
  return `approval ${messageId}`
}

function awaitingApproval({ id, exercise, summary }: AlertMessage): AlarmCondition {
  return {
    key: alarmKey(id),
    priority: exercise ? 'low' : 'high',
    message: { code: exercise ? 'alarm.exerciseApproval' : 'alarm.approval', params: { headline: summary.headline } },
    areaIds: summary.areaIds,
    page: `/alerts/${id}`,
  }
}
