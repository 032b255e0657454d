import { v7 as uuid } from 'uuid'
import { mayCarry } from '../../../shared/outputs.ts'
import { NO_ALERT, type Delivery } from '../../platform/outbox/deliveries.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Equipment } from '../equipment/index.ts'
import type { MailPayload } from './channel.ts'

/** Letters that are not alerts. They leave by a mail output and through the outbox, with its retries and evidence. */
export class Post {
  readonly #platform: Platform
  readonly #outbox: Outbox
  readonly #equipment: Equipment

  constructor({ platform, outbox, equipment }: { platform: Platform; outbox: Outbox; equipment: Equipment }) {
    this.#platform = platform
    this.#outbox = outbox
    this.#equipment = equipment
  }

  /** Returns the outbox's thread, or undefined when there is no relay to take it. */
  send(to: string[], letter: MailPayload, exercise: boolean, validMs: number): string | undefined {
    const now = this.#platform.clock.now()
    const relays = this.#equipment.outputs
      .all()
      .filter((output) => output.channel === 'mail' && mayCarry(output, exercise, now))
    const relay = relays.find((output) => this.#equipment.status(output).health.state === 'up') ?? relays[0]
    if (!relay) return undefined
    const threadId = uuid()
    const common = { threadId, messageId: NO_ALERT, outputId: relay.id, outputMode: relay.mode, channel: 'mail' }
    this.#outbox.replace(
      threadId,
      to.map((target) => ({
        ...common,
        target,
        label: target,
        payload: letter,
        exercise,
        isCorrection: false,
        expiresAt: now + validMs,
      })),
    )
    return threadId
  }

  deliveries(threadId: string): Delivery[] {
    return this.#outbox.deliveries.ofThread(threadId)
  }
}
