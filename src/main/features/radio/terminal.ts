import {
  isRegistered,
  isRetryableError,
  PeiReader,
  sendCommand,
  SERVICE,
  serviceCommand,
  type Pdu,
  type PeiEvent,
} from '../../../protocols/tetra/pei.ts'
import { readSds } from '../../../protocols/tetra/read.ts'
import type { Report, Sds } from '../../../protocols/tetra/sds.ts'
import type { SdsText } from '../../../protocols/tetra/split.ts'
import { writeAck, writeTransfer, type Transfer } from '../../../protocols/tetra/write.ts'
import type { TerminalSettings } from '../../../shared/channels/radio.ts'
import type { Message } from '../../../shared/messages/index.ts'
import type { Evidence, Health, LinkCounters } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import { Link, type LinkHost } from '../../platform/links/link.ts'
import { Replies } from '../../platform/links/replies.ts'
import { Turns, type Urgency } from '../../platform/links/turns.ts'
import { DeviceFailure } from '../../platform/outbox/channel.ts'
import { explainError, TerminalFailure } from './failures.ts'
import { GIVE_BACK, SetUp, type Answer } from './set-up.ts'

const FAREWELL_MS = 500
/** Shorter than any radio takes to restart, so the service chosen for the last message still holds. */
const REMEMBERED_MS = 100
const SILENT_PERIODS = 2
/** Makes a terminal drop a message whose end it never got. */
const ESCAPE = { bytes: '\x1b\r', answerMs: 300 }

export type Heard = Extract<PeiEvent, { kind: 'message' }> & { sds: Sds }
type Line = Exclude<PeiEvent, { kind: 'message' }> | Heard

export interface TerminalListener {
  health(health: Health): void
  heard(message: Heard): void
}

export interface TextOptions extends Pick<Transfer, 'wantsReceived' | 'wantsRead' | 'immediate'> {
  urgency: Urgency
  /** Called just before each part is written, for its reference. It throws to stop the text. */
  nextPart(index: number): number
}

/** The dialogue with one TETRA terminal over its PEI, one command at a time. */
export class Terminal {
  readonly setUp = new SetUp()
  /** Messages that it did not transmit. */
  errors = 0
  hasCoverage = true
  readonly #link: Link
  readonly #settings: TerminalSettings
  readonly #listener: TerminalListener
  readonly #replies: Replies<Line>
  readonly #turns = new Turns()
  readonly #stopProbing: () => void
  readonly #log: LinkHost['log']
  #reader = new PeiReader()
  /** Why nothing can be sent, until the terminal has been set up. */
  #notReady: Message | undefined = { code: 'radio.silent', params: { command: 'AT' } }
  #silentPeriods = 0
  #isMidMessage = false
  #service: number | undefined
  #sentAt = -Infinity
  #checking: Promise<Evidence> | undefined

  /** With no `captureName`, its traffic is not kept. */
  constructor(host: LinkHost, captureName: string | null, settings: TerminalSettings, listener: TerminalListener) {
    this.#settings = settings
    this.#listener = listener
    this.#log = host.log
    this.#replies = new Replies(host.clock)
    this.#link = new Link(host, captureName, settings.link, {
      opened: () => {
        this.#reader = new PeiReader()
        this.#inBackground(this.check())
      },
      received: (chunk) => {
        for (const event of this.#reader.push(chunk)) this.#handle(event)
      },
      closed: (cause) => {
        this.#notReady = cause
        this.#service = undefined
        this.setUp.forget()
        this.#replies.rejectAll(new DeviceFailure(cause))
        listener.health({ state: 'down', cause })
      },
    })
    this.#stopProbing = host.clock.every(settings.probeSeconds * SECOND, () => this.#inBackground(this.check()))
  }

  get counters(): LinkCounters {
    return this.#link.counters
  }

  /** Set up, and it answered its last probe. */
  get isAnswering(): boolean {
    return !this.#notReady && this.#silentPeriods === 0
  }

  /** Asks who it is and whether it has coverage, and sets it up if it has forgotten. */
  check(): Promise<Evidence> {
    return (this.#checking ??= this.#probe().finally(() => (this.#checking = undefined)))
  }

  /** Resolves when the last part has left. An alert keeps its turn throughout; anything else gives way between parts. */
  sendText(to: number, { coding, parts, numbered }: SdsText, options: TextOptions): Promise<Evidence> {
    const sendParts = async (inTurn: (task: () => Promise<string>) => Promise<string>): Promise<Evidence> => {
      let id: number | undefined
      let raw = ''
      for (const [index, text] of parts.entries())
        raw = await inTurn(() =>
          this.#transmit(to, SERVICE.sds, () => {
            const reference = options.nextPart(index)
            id ??= reference
            const part = parts.length > 1 && !numbered ? { id, total: parts.length, number: index + 1 } : undefined
            return { reference, pdu: writeTransfer({ ...options, reference, coding, text, part }) }
          }),
        )
      return { code: 'radio.accepted', raw }
    }
    return options.urgency === 'alert'
      ? this.#turns.take('alert', () => sendParts((task) => task()))
      : sendParts((task) => this.#turns.take('routine', task))
  }

  /** For what has no reference of its own: a report, a position request. */
  async send(to: number, pdu: Pdu): Promise<Evidence> {
    const raw = await this.#turns.take('routine', () => this.#transmit(to, pdu.service, () => ({ pdu })))
    return { code: 'radio.accepted', raw }
  }

  /** Sends once and does not wait: a radio that misses its report asks again. */
  tell(to: number, pdu: Pdu): void {
    this.#inBackground(this.send(to, pdu))
  }

  /** The first final report on this reference, or undefined when the time runs out. */
  expectReport(from: number, reference: number, timeoutMs: number, signal: AbortSignal): Promise<Heard | undefined> {
    return this.#replies.expect(
      (line) => (line.kind === 'message' && isFinalReport(line, from, reference) ? line : undefined),
      timeoutMs,
      signal,
    )
  }

  async close(): Promise<void> {
    this.#stopProbing()
    const giveBack = async (): Promise<void> => {
      this.#notReady = { code: 'output.off' }
      for (const command of GIVE_BACK) await this.#exchange(`${command}\r`, command, FAREWELL_MS)
    }
    if (this.isAnswering) await this.#turns.take('alert', giveBack).catch(() => undefined)
    await this.#link.close()
  }

  async #probe(): Promise<Evidence> {
    const registration = await this.#interrogate().catch((error: unknown) => {
      const isSilence = error instanceof DeviceFailure && error.evidence.code === 'radio.silent'
      if (isSilence && (this.#notReady || ++this.#silentPeriods >= SILENT_PERIODS)) this.#link.reset(error.evidence)
      throw error
    })
    this.#silentPeriods = 0
    // Messages are still tried: in direct mode a terminal transmits with no network.
    this.hasCoverage = !registration || isRegistered(registration.state)
    if (!this.hasCoverage) {
      this.#listener.health({ state: 'down', cause: { code: 'radio.noCoverage' } })
      throw new DeviceFailure({ code: 'radio.noCoverage', raw: registration?.line })
    }
    this.#listener.health({ state: 'up' })
    return { code: registration ? 'radio.tested' : 'radio.answers', raw: registration?.line }
  }

  async #interrogate(): Promise<Extract<Line, { kind: 'registration' }> | undefined> {
    if (this.#isMidMessage) await this.#turns.take('routine', () => this.#escape())
    const registration = await this.setUp.renew((command) =>
      this.#turns.take('routine', () => this.#exchange(`${command}\r`, command)),
    )
    this.#notReady = undefined
    return registration
  }

  async #escape(): Promise<void> {
    const ignored = this.#replies.expect(() => undefined, ESCAPE.answerMs)
    await this.#link.write(ESCAPE.bytes)
    await ignored
    this.#isMidMessage = false
  }

  /** One message. The next command has to wait for the late line; some terminals never send it, and a report says as much. */
  async #transmit(to: number, service: number, prepare: () => { pdu: Pdu; reference?: number }): Promise<string> {
    if (this.#notReady) throw new DeviceFailure(this.#notReady)
    const { encryption, transmitSeconds } = this.#settings
    const isAssumed = this.#service === service && performance.now() - this.#sentAt < REMEMBERED_MS
    const finished = new AbortController()
    try {
      const encrypted = encryption === 'radio' ? undefined : encryption === 'on'
      if (!isAssumed) await this.#order(serviceCommand(service, encrypted), 'AT+CTSDS')
      this.#service = service
      const { pdu, reference } = prepare()
      let lateError: Extract<Line, { kind: 'error' }> | undefined
      const ending = this.#replies.expect(
        (line) => {
          if (line.kind === 'error') lateError = line
          if (line.kind === 'message') return isFinalReport(line, to, reference) ? line : undefined
          if (line.kind !== 'transmission') return undefined
          return reference === undefined || line.references.length === 0 || line.references.includes(reference)
            ? line
            : undefined
        },
        transmitSeconds * SECOND,
        finished.signal,
      )
      this.#isMidMessage = true
      await this.#order(sendCommand(to, pdu), 'AT+CMGS')
      const end = await ending
      if (end) this.#sentAt = performance.now()
      if (end?.kind === 'transmission' ? end.succeeded : (end ?? !lateError)) return end?.line ?? 'OK'
      const raw = [lateError?.line, end?.line].filter(Boolean).join(' ')
      throw new TerminalFailure({ code: 'radio.notTransmitted', raw }, lateError?.code ?? null, 'soon')
    } catch (error) {
      this.#service = undefined
      if (error instanceof DeviceFailure) this.errors++
      throw error
    } finally {
      finished.abort(null)
    }
  }

  /** A command that must succeed. */
  async #order(bytes: string, name: string): Promise<void> {
    const { result } = await this.#exchange(bytes, name).catch((error: unknown) => {
      // A late answer would be taken for the next command's, so the dialogue starts again.
      if (error instanceof DeviceFailure) this.#link.reset(error.evidence)
      throw error
    })
    this.#isMidMessage = false
    if (result.kind === 'ok') return
    const retry = isRetryableError(result.code) ? 'soon' : 'later'
    throw new TerminalFailure(explainError(result.code, result.line), result.code, retry)
  }

  async #exchange(bytes: string, name: string, timeoutMs = this.#settings.commandSeconds * SECOND): Promise<Answer> {
    const lines: Line[] = []
    const reply = this.#replies.expect(
      (line) => (line.kind === 'ok' || line.kind === 'error' ? line : void lines.push(line)),
      timeoutMs,
    )
    await this.#link.write(bytes)
    const result = await reply
    if (!result) throw new DeviceFailure({ code: 'radio.silent', params: { command: name } })
    return { result, lines }
  }

  #handle(event: PeiEvent): void {
    if (event.kind === 'damaged') this.counters.damaged++
    // Echo was switched off, so the radio has restarted.
    if (event.kind === 'echo' && event.line.startsWith('AT+CTSDS') && !this.setUp.ignoresEchoOff)
      this.#inBackground(this.check())
    if (event.kind === 'damaged' && event.beginning)
      this.#tellHeard({
        ...event,
        ...event.beginning,
        kind: 'message',
        sds: { kind: 'unreadable', cause: 'cut-short' },
      })
    if (event.kind !== 'message') return this.#replies.offer(event)
    const message = { ...event, sds: readSds(event) }
    const { from, sds } = message
    if (sds.kind === 'unreadable') this.counters.damaged++
    if (sds.kind === 'report' && sds.wantsAck && sds.protocol !== null && from !== null)
      this.tell(from, writeAck({ ...sds, protocol: sds.protocol }))
    this.#replies.offer(message)
    this.#tellHeard(message)
  }

  #tellHeard(message: Heard): void {
    try {
      this.#listener.heard(message)
    } catch (error) {
      this.#log.error(error, 'A radio message could not be handled')
    }
  }

  /** A device's failure has reached its health already. */
  #inBackground(work: Promise<unknown>): void {
    work.catch(
      (error: unknown) => error instanceof DeviceFailure || this.#log.error(error, 'The TETRA dialogue failed'),
    )
  }
}

function isFinalReport(
  message: Heard,
  from: number,
  reference: number | undefined,
): message is Heard & { sds: Report } {
  const { sds } = message
  return message.from === from && sds.kind === 'report' && sds.reference === reference && sds.outcome !== 'pending'
}
