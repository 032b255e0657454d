import type { CapReference } from '../../../protocols/cap/model.ts'
import type { Source } from '../../../shared/sources.ts'
import { isPinned, type PinnedKeys } from '../signatures/index.ts'
import { ends } from './chains.ts'
import type { Received, Stored } from './records.ts'
import type { Summary } from './summary.ts'

export interface Inbound extends Stored {
  summary: Summary
  /** `notice` is a message that only acts on others, or tells of something past. */
  standing: 'live' | 'notice' | 'expired' | 'replaced' | 'cancelled'
  endedById: string | null
  isOurs: boolean
  /** Its signature failed, or is not the one expected of its sender or its source. */
  isDoubtful: boolean
  /** Sent by this very station, and come back through a feed. */
  isEcho: boolean
}

type Readable = Stored & { summary: Summary }

/** Works out where messages stand at one moment. None of it is stored, so a key pinned later counts for them too. */
export class Judge {
  readonly #received: Received
  readonly #context: { pins: PinnedKeys; sources: Source[]; ownSender: string; now: number }

  constructor(received: Received, context: { pins: PinnedKeys; sources: Source[]; ownSender: string; now: number }) {
    this.#received = received
    this.#context = context
  }

  /** What cannot be read is left out. */
  all(messages: Stored[]): Inbound[] {
    return this.#withTrust(messages).map((message) => this.#judge(message))
  }

  /** What a chain of updates has come to since the message of this name, if anything has ended that one. */
  successorOf({ sender, identifier, sent }: CapReference): Inbound | undefined {
    const message = this.all(this.#received.named(sender, identifier)).find(
      ({ summary, endedById }) => summary.sent === sent && endedById,
    )
    if (!message) return undefined
    const visited = new Set<string>()
    let latest = message
    while (latest.endedById !== null && !visited.has(latest.id)) {
      visited.add(latest.id)
      latest = this.all([this.#received.find(latest.endedById) ?? latest])[0] ?? latest
    }
    return latest
  }

  #withTrust(messages: Stored[]): Readable[] {
    return messages.flatMap(({ summary, ...message }) => {
      if ('problem' in summary) return []
      const { signature } = summary
      if (!('key' in signature)) return { ...message, summary }
      const state = this.#context.pins.get(message.sender)?.includes(signature.key) ? 'trusted' : 'intact'
      return { ...message, summary: { ...summary, signature: { state, key: signature.key } } }
    })
  }

  #judge(message: Readable): Inbound {
    const { pins, ownSender, now } = this.#context
    const { sender, summary, sourceIds, expiresAt } = message
    const [ender] = this.#withTrust(this.#received.referringTo(message, summary.sentAt))
      .filter((later) => ends(later, message) && !this.#isMutual(later, message))
      .sort((a, b) => (b.summary.sentAt ?? 0) - (a.summary.sentAt ?? 0) || a.identifier.localeCompare(b.identifier))
    const sources = this.#context.sources.filter(({ id }) => sourceIds.includes(id))
    const { state } = summary.signature
    const isTelling = summary.danger === 'none' || summary.danger === 'over'
    const own = expiresAt <= now ? 'expired' : isTelling ? 'notice' : 'live'
    return {
      ...message,
      standing: ender ? (ender.summary.msgType === 'Cancel' ? 'cancelled' : 'replaced') : own,
      endedById: ender?.id ?? null,
      isOurs: this.#isOurs(message, new Set()),
      isDoubtful:
        state === 'failed' ||
        (state !== 'trusted' && (isPinned(pins, sender) || sources.some(({ onlyTrusted }) => onlyTrusted))),
      isEcho: sender === ownSender && state === 'trusted',
    }
  }

  /** One that gives no area of its own is about what the messages before it were. */
  #isOurs({ id, sender, sourceIds, summary: { placing } }: Readable, visited: Set<string>): boolean {
    if (placing !== 'unplaced') return placing !== 'elsewhere'
    if (visited.has(id)) return false
    visited.add(id)
    return (
      this.#context.sources.some((source) => source.isNational && sourceIds.includes(source.id)) ||
      this.#withTrust(this.#received.referredToBy(id)).some(
        (earlier) => earlier.sender === sender && this.#isOurs(earlier, visited),
      )
    )
  }

  /** Two that name each other, or one name given twice to messages that name it, would leave no warning at all. */
  #isMutual(later: Readable, earlier: Readable): boolean {
    return (
      ends(earlier, later) &&
      this.#received.referringTo(later, later.summary.sentAt).some(({ id }) => id === earlier.id)
    )
  }
}
