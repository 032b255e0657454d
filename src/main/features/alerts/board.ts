import type { Account } from '../../../shared/accounts.ts'
import { alertState, type AlertState } from '../../../shared/alerts/lifecycle.ts'
import { progressOf, type ChannelProgress } from '../../../shared/alerts/progress.ts'
import { SECOND } from '../../../shared/time.ts'
import { WATCH } from '../../platform/journal/entry.ts'
import type { Delivery } from '../../platform/outbox/deliveries.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Accounts } from '../accounts/index.ts'
import { messageIssued } from './entries.ts'
import type { AlertMessage, Messages } from './messages.ts'
import type { ShownOutput } from './planner.ts'
import type { Territory } from './territory.ts'

interface Needs {
  platform: Platform
  outbox: Outbox
  accounts: Accounts
  messages: Messages
  territory: Territory
}

export interface MessageRow extends AlertMessage {
  number: string | null
  author: string
  /** Where its alert stands, for a message that is the alert's latest. */
  standing: AlertState | null
}

export interface AlertSummary extends MessageRow {
  progress: ChannelProgress[]
}

export interface MessageView extends MessageRow {
  thread: MessageRow[]
  history: { type: string; at: number; by: string; reason: string | null; isOverride: boolean }[]
  carried: ShownOutput[]
  deliveries: Omit<Delivery, 'payload'>[]
}

/** What consoles show of alerts, within each viewer's jurisdiction. */
export class Board {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
    // Expiry changes no row, so consoles have to be told.
    let count = this.#onAirMessages().length
    needs.platform.repeat(SECOND, () => {
      const current = this.#onAirMessages().length
      if (current !== count) needs.platform.changes.announce('alerts')
      count = current
    })
  }

  /** Unissued messages and the latest message of each alert, newest first. */
  list(viewer: Account): MessageRow[] {
    const { messages, territory } = this.#needs
    return [...messages.latestOfEach(), ...messages.unissued()]
      .filter((message) => territory.shows(viewer, message))
      .map((message) => this.#row(message))
      .reverse()
  }

  /** What the public is being told now: live alerts, and corrections that are still showing. With no viewer, all. */
  onAir(viewer?: Account): AlertSummary[] {
    const { outbox, territory } = this.#needs
    return this.#onAirMessages()
      .filter((message) => !viewer || territory.shows(viewer, message))
      .map((message) => ({
        ...this.#row(message, true),
        progress: progressOf(outbox.deliveries.ofMessage(message.id)),
      }))
      .reverse()
      .sort(
        (a, b) =>
          Number(a.exercise) - Number(b.exercise) || Number(b.standing === 'active') - Number(a.standing === 'active'),
      )
  }

  view(viewer: Account, id: string): MessageView {
    const { platform, outbox, accounts, messages, territory } = this.#needs
    const message = territory.assertShows(viewer, messages.get(id))
    const dispatch = platform.store.get<{ outputs: string }>(
      'SELECT outputs FROM alert_dispatches WHERE message_id = ?',
      id,
    )
    return {
      ...this.#row(message),
      thread: messages
        .ofAlert(message.alertId)
        .filter((each) => territory.shows(viewer, each))
        .map((each) => this.#row(each)),
      history: platform.journal.history(id).map(({ type, at, actor, authoriser, reason }) => ({
        type: type === messageIssued.type && actor === WATCH ? 'alert.issued-by-watch' : type,
        at,
        by: accounts.nameOf(authoriser ?? actor),
        reason,
        isOverride: authoriser === actor,
      })),
      carried: dispatch ? (JSON.parse(dispatch.outputs) as ShownOutput[]) : [],
      deliveries: outbox.deliveries.ofMessage(id).map(({ payload, ...delivery }) => delivery),
    }
  }

  #onAirMessages(): AlertMessage[] {
    const { platform, messages } = this.#needs
    const now = platform.clock.now()
    const latest = messages.latestOfEach(now).filter(({ kind }) => kind !== 'cancel')
    return [...latest, ...messages.warningsLeavingHere(now).filter(({ id }) => !latest.some((each) => each.id === id))]
  }

  #row(message: AlertMessage, isOnAir = false): MessageRow {
    const { platform, accounts, messages } = this.#needs
    const stands = isOnAir || (message.state === 'issued' && messages.latest(message.alertId)?.id === message.id)
    return {
      ...message,
      number: messages.numberOf(message.alertId),
      author: accounts.nameOf(message.authorId),
      standing: stands ? alertState(message.kind, message.expiresAt ?? 0, platform.clock.now()) : null,
    }
  }
}
