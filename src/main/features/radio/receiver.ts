import { fits, joinParts, type Parts } from '../../../protocols/tetra/join.ts'
import { REASON } from '../../../protocols/tetra/lip.ts'
import { SERVICE } from '../../../protocols/tetra/pei.ts'
import { DELIVERY, EMERGENCY_STATUS, type TextMessage } from '../../../protocols/tetra/sds.ts'
import { writeReport } from '../../../protocols/tetra/write.ts'
import { NETWORK_ANSWERS, NO_SSI } from '../../../shared/radio.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Fleet } from './fleet.ts'
import type { Queue } from './queue.ts'
import type { Content } from './services.ts'
import type { Heard } from './terminal.ts'
import type { OpenTerminal, Terminals } from './terminals.ts'
import type { Tracker } from './tracker.ts'
import type { RadioMessage, Traffic } from './traffic.ts'

export interface Origin {
  sender: number
  exercise: boolean
}

interface Needs {
  platform: Platform
  fleet: Fleet
  terminals: Terminals
  traffic: Traffic
  tracker: Tracker
  queue: Queue
  emergency(origin: Origin, isPressed: boolean): void
  deliver(origin: Origin, content: Content): void
}

/** A radio that gets no answer sends again, and several terminals may hear one message to a group. */
const REPEAT_MS = { status: 30 * SECOND, answer: 5 * SECOND, simpleText: 5 * SECOND, text: 10 * MINUTE }
/** After this, a text is shown with its gaps. A part that comes later still fills its own. */
const JOIN_MS = 2 * MINUTE

/** What radios send: stored, then reported, then handed to the services. */
export class Receiver {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
    needs.platform.repeat(SECOND, () => this.#stopWaitingForParts())
  }

  heard(via: OpenTerminal, message: Heard): void {
    const { platform, tracker, traffic, queue, terminals } = this.#needs
    const { sds, line, service, bits, hex } = message
    const origin = { sender: message.from ?? NO_SSI, exercise: via.output.mode === 'rehearsal' }
    const { sender, exercise } = origin
    if (sds.kind === 'status') return this.#status(origin, sds.status)
    if (sds.kind === 'position') {
      tracker.located(sender, exercise, sds)
      if (sds.reason === REASON.emergency) platform.store.transaction(() => this.#needs.emergency(origin, false))
      const position = sds.fix && ([sds.fix.lon, sds.fix.lat] as [number, number])
      return this.#needs.deliver(origin, { kind: 'position', position, reason: sds.reason })
    }
    if (sds.kind === 'report')
      return platform.store.repeatableTransaction(() => {
        queue.reported(origin, sds, line)
        // The network, not the radio, reports a failure.
        if (sds.outcome === 'received' || sds.outcome === 'read') tracker.heard(sender, exercise)
      })
    tracker.heard(sender, exercise)
    if (sds.kind === 'data') this.#needs.deliver(origin, { kind: 'data', service, bits, hex })
    // One of our terminals hears what another sends to a group.
    const isOurEcho = terminals.isOwn(sender) && message.to !== via.terminal.setUp.ssi
    if (sds.kind === 'text' && !isOurEcho) this.#text(via, message, origin, sds)
    // A position or a report that is cut short is soon made up for. A text may not be.
    if (sds.kind === 'unreadable' && service === SERVICE.sds && /^(0[29]|8[29A]0)/.test(hex))
      traffic.add({ ...origin, kind: 'unreadable', text: hex, unread: true })
  }

  /** Tells each sender that asked. */
  markRead(messages: RadioMessage[]): void {
    const { platform, traffic, terminals } = this.#needs
    platform.store.transaction(() => {
      for (const message of messages)
        traffic.rewrite({ ...message, unread: false, details: { ...message.details, owed: [] } })
    })
    for (const { sender, details } of messages)
      for (const { outputId, ...report } of details.owed ?? [])
        terminals.get(outputId)?.terminal.tell(sender ?? NO_SSI, writeReport({ ...report, status: DELIVERY.read }))
  }

  #status(origin: Origin, value: number): void {
    const { platform, fleet, tracker, traffic } = this.#needs
    if (NETWORK_ANSWERS.includes(value)) return
    const now = platform.clock.now()
    const last = tracker.stateOf(origin.sender, origin.exercise)?.status
    // The same key after a message from us is an answer to that message.
    const [latest] = traffic.sendings('WHERE ssi = ? ORDER BY message_id DESC LIMIT 1', origin.sender)
    const isAnswer = last && latest?.inDoubt && latest.changedAt > last.at
    const isRepeat = last?.value === value && Math.abs(now - last.at) < (isAnswer ? REPEAT_MS.answer : REPEAT_MS.status)
    const { name, meaning } = fleet.status(value)
    const isEmergency = value === EMERGENCY_STATUS || meaning === 'emergency'
    platform.store.transaction(() => {
      tracker.heard(origin.sender, origin.exercise, isRepeat ? {} : { status: { value, at: now } })
      if (isEmergency) this.#needs.emergency(origin, true)
      if (isRepeat) return
      if (!isEmergency) traffic.add({ ...origin, kind: 'status', text: name, details: { status: value } })
      this.#needs.deliver(origin, { kind: 'status', value, name, meaning })
    })
  }

  #text({ output, terminal }: OpenTerminal, { from, to }: Heard, origin: Origin, sds: TextMessage): void {
    const { platform, fleet, traffic } = this.#needs
    const { protocol, reference, text, part } = sds
    const group = fleet.talkGroup(to)
    const isForUs = from !== null && !group
    const owed = isForUs && sds.wantsRead && reference !== null ? [{ outputId: output.id, protocol, reference }] : []
    const [now, repeatMs] = [platform.clock.now(), reference === null ? REPEAT_MS.simpleText : REPEAT_MS.text]
    const earlier = traffic
      .messages('WHERE sender = ? ORDER BY id DESC LIMIT 50', origin.sender)
      .filter(({ at, exercise }) => Math.abs(now - at) <= repeatMs && exercise === origin.exercise)
      .find((each) =>
        part
          ? each.details.joinId === part.id && fits(each.details.parts ?? [], part, text)
          : each.details.reference === reference && each.text === text,
      )
    const isRepeat = earlier && (!part || earlier.details.parts?.[part.number - 1] !== null)

    platform.store.transaction(() => {
      if (isRepeat) return
      const message =
        earlier ??
        traffic.add({
          ...origin,
          kind: 'parts',
          listId: group?.id ?? null,
          details: part ? { joinId: part.id } : { reference },
        })
      const parts: Parts = message.details.parts ?? new Array<null>(part?.total ?? 1).fill(null)
      parts[(part?.number ?? 1) - 1] = text
      const isWhole = !parts.includes(null)
      traffic.rewrite({
        ...message,
        kind: isWhole ? 'text' : message.kind,
        text: joinParts(parts),
        unread: true,
        details: { ...message.details, ...(part && { parts }), owed: [...(message.details.owed ?? []), ...owed] },
      })
      if (isWhole) this.#needs.deliver(origin, { kind: 'text', text: joinParts(parts), isWhole })
    })
    // Only now, so that nothing is reported received and then lost. A repeat means that the last report was.
    if (isForUs && sds.wantsReceived && reference !== null)
      terminal.tell(from, writeReport({ protocol, reference, status: DELIVERY.received }))
  }

  #stopWaitingForParts(): void {
    const { platform, traffic } = this.#needs
    for (const message of traffic.messages("WHERE kind = 'parts' AND at <= ?", platform.clock.now() - JOIN_MS))
      platform.store.transaction(() => {
        const { sender, exercise, text } = message
        traffic.rewrite({ ...message, kind: 'text' })
        this.#needs.deliver({ sender: sender ?? NO_SSI, exercise }, { kind: 'text', text, isWhole: false })
      })
  }
}
