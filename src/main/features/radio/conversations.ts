import type { Account } from '../../../shared/accounts.ts'
import { isWithin } from '../../../shared/areas.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Evidence } from '../../../shared/outputs.ts'
import type { Peer, SendingState } from '../../../shared/radio.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Gateway } from './gateway.ts'
import type { RadioMessage } from './traffic.ts'

const PAGE = 60

export interface Line extends Pick<
  RadioMessage,
  'id' | 'at' | 'exercise' | 'kind' | 'sender' | 'author' | 'text' | 'unread'
> {
  senderName: string
  listName: string
  choices: string[] | null
  isWithdrawn: boolean
  /** How many of its radios are in each state. */
  states: Partial<Record<SendingState, number>>
  /** How many gave each choice; for an open question, one count of all who answered. */
  answers: number[]
  /** For a message to one radio. */
  evidence: Evidence | null
  repeats: number
}

export interface RecipientRow {
  ssi: number
  name: string
  /** Null for one that answered a question sent to its talk group. */
  state: SendingState | null
  changedAt: number
  terminal: string
  repeats: number
  evidence: Evidence | null
  answer: { text: string; choice: number | null; at: number } | null
}

/** The traffic as operators read it. */
export class Conversations {
  readonly #platform: Platform
  readonly #gateway: Gateway

  constructor(platform: Platform, gateway: Gateway) {
    this.#platform = platform
    this.#gateway = gateway
  }

  /** By SSI. */
  unread(): { ssi: number; total: number }[] {
    return this.#platform.store.all(
      'SELECT sender AS ssi, count(*) AS total FROM radio_messages WHERE unread GROUP BY sender',
    )
  }

  /** The latest `pages`, oldest first. A list's has what was sent to it and, from then on, what its radios wrote. */
  of(user: Account, peer: Peer, pages: number): { lines: Line[]; hasMore: boolean } {
    const { fleet, traffic } = this.#gateway
    const limit = PAGE * pages + 1
    const latest = (source: string): string => `SELECT * FROM (${source} ORDER BY 1 DESC LIMIT @limit)`
    const sources =
      'ssi' in peer
        ? [
            'SELECT id FROM radio_messages WHERE sender = @ssi',
            'SELECT message_id FROM radio_sendings WHERE ssi = @ssi',
          ]
        : [
            'SELECT id FROM radio_messages WHERE list_id = @listId',
            `SELECT id FROM radio_messages WHERE sender IN (SELECT value FROM json_each(@members)) AND kind IN ('text', 'parts')
               AND id > (SELECT min(id) FROM radio_messages WHERE list_id = @listId)`,
          ]
    const members = 'listId' in peer && fleet.members(fleet.lists.get(peer.listId)).map(({ ssi }) => ssi)
    const messages = traffic.messages(
      `WHERE id IN (${sources.map(latest).join(' UNION ')}) ORDER BY id DESC LIMIT @limit`,
      {
        ...peer,
        members: JSON.stringify(members),
        limit,
      },
    )
    return {
      hasMore: messages.length === limit,
      lines: messages
        .slice(0, limit - 1)
        .filter((message) => isVisible(user, message))
        .map((message) => this.#line(message, 'ssi' in peer ? peer.ssi : null))
        .reverse(),
    }
  }

  message(user: Account, id: number): RadioMessage {
    const [message] = this.#gateway.traffic.messages('WHERE id = ?', id)
    if (!message || !isVisible(user, message)) throw new Refusal('record.missing')
    return message
  }

  /** Radio by radio: how it went, and what each answered. */
  recipients(user: Account, messageId: number): RecipientRow[] {
    const { fleet, traffic } = this.#gateway
    const { id } = this.message(user, messageId)
    const answers = this.#platform.store.all<{ ssi: number } & NonNullable<RecipientRow['answer']>>(
      'SELECT ssi, text, choice, at FROM radio_answers WHERE message_id = ? ORDER BY at',
      id,
    )
    const sendings = traffic.sendings('WHERE message_id = ? ORDER BY id', id)
    const throughGroup = answers
      .filter((answer) => !sendings.some(({ ssi }) => ssi === answer.ssi))
      .map(({ ssi, at }) => ({ ssi, state: null, changedAt: at, terminal: '', repeats: 0, evidence: null }))
    return [...sendings, ...throughGroup].map(({ ssi, state, changedAt, terminal, repeats, evidence }) => ({
      ...{ ssi, state, changedAt, terminal, repeats, evidence },
      name: fleet.nameOf(ssi),
      answer: answers.find((answer) => answer.ssi === ssi) ?? null,
    }))
  }

  /** Only those that were on the operator's screen. */
  markRead(ids: number[]): void {
    const { traffic } = this.#gateway
    this.#gateway.markRead(
      traffic.messages('WHERE id IN (SELECT value FROM json_each(?)) AND unread', JSON.stringify(ids)),
    )
  }

  #line(message: RadioMessage, ssi: number | null): Line {
    const { store } = this.#platform
    const { fleet, traffic } = this.#gateway
    const { id, at, exercise, kind, sender, author, text, unread, listId, details } = message
    const own = 'message_id = @id AND (@ssi IS NULL OR ssi = @ssi)'
    const counts = store.all<{ state: SendingState; total: number; repeats: number }>(
      `SELECT state, count(*) AS total, sum(repeats) AS repeats FROM radio_sendings INDEXED BY radio_sendings_by_message
       WHERE ${own} GROUP BY state`,
      { id, ssi },
    )
    const isSingle = counts.length === 1 && counts[0]?.total === 1
    const given =
      details.choices &&
      store.all<{ choice: number | null }>(`SELECT choice FROM radio_answers WHERE ${own}`, { id, ssi })
    const tally = details.choices?.map((_, index) => given?.filter(({ choice }) => choice === index).length ?? 0) ?? []
    return {
      ...{ id, at, exercise, kind, sender, author, text, unread },
      senderName: sender === null ? '' : fleet.nameOf(sender),
      listName: listId === null ? '' : fleet.lists.get(listId).name,
      choices: details.choices ?? null,
      isWithdrawn: details.isWithdrawn ?? false,
      states: Object.fromEntries(counts.map(({ state, total }) => [state, total])),
      answers: given && tally.length === 0 ? [given.length] : tally,
      evidence: (isSingle ? traffic.sendings(`WHERE ${own}`, { id, ssi })[0]?.evidence : null) ?? null,
      repeats: counts.reduce((all, { repeats }) => all + repeats, 0),
    }
  }
}

function isVisible({ jurisdiction }: Account, { areaPath }: RadioMessage): boolean {
  return areaPath === null || isWithin(areaPath, jurisdiction)
}
